package tui

import (
	"cmp"
	"image"
	"slices"
	"strconv"

	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

const (
	minWidth, minHeight = 60, 14
	dialogWidth         = 68
	// dialogHeight is what a dialog is placed by, so that a message in it does not move it.
	dialogHeight = 13
	// leastMargin is the least of the page that is worth showing beside a dialog. Less is only scraps of words.
	leastMargin = 12
)

func (f *frame) tooSmall() bool { return f.width > 0 && (f.width < minWidth || f.height < minHeight) }

func (f *frame) render() draw.Picture {
	lines, caretFrom, caretTo := f.compose()
	picture := draw.Picture{Rows: lines, Width: f.width, Theme: f.theme}
	for y := caretFrom; y < caretTo; y++ {
		if x, ok := lines[y].CaretAt(); ok && x < f.width {
			picture.Caret = &image.Point{X: x, Y: y}
		}
	}
	return picture
}

// compose returns the whole screen, and the rows of the page that has the keyboard.
func (f *frame) compose() (lines []draw.Line, from, to int) {
	if f.width == 0 {
		return nil, 0, 0
	}
	if f.tooSmall() {
		size := func(width, height int) string { return strconv.Itoa(width) + "×" + strconv.Itoa(height) }
		note := f.c.T("frame.too_small", "have", size(f.width, f.height), "need", size(minWidth, minHeight))
		return draw.Fill(widget.Notice(note, f.width, f.height), f.height), 0, 0
	}
	visible, head := f.visible(), f.header()
	room := f.height - len(head) - 2
	lines = slices.Concat(head, draw.Fill(visible[0].Page.View(f.width, room), room), []draw.Line{draw.Rule(f.width), nil})
	from, to = len(head), len(head)+room
	if top := visible[len(visible)-1]; len(visible) > 1 {
		from, to = f.overlayDialog(lines, top, len(head))
	} else {
		lines[f.height-1] = f.footer(top)
	}
	toast := f.toastLines()
	copy(lines[f.height-1-len(toast):], toast)
	return lines, from, to
}

// overlayDialog fades the page and lays a dialog on it. A tall one may cover all but the first row.
func (f *frame) overlayDialog(lines []draw.Line, layer *screen.Layer, bodyTop int) (from, to int) {
	dialog, _ := layer.Page.(screen.Dialog)
	heading := dialog.Heading()
	width := min(cmp.Or(heading.Width, dialogWidth), f.width-6)
	box := draw.Box{Title: draw.Title.Text(heading.Title), Style: draw.Accent}
	if heading.Danger {
		box = draw.Box{Title: draw.Bad.With(draw.Bold).Text(heading.Title), Style: draw.Bad}
	}
	var inside []draw.Line
	if box.Title.Width() > width-1 { // a title names what is at stake, so it is never cut
		inside, box.Title = append(draw.Bold.Wrap(heading.Title, width), nil), nil
		inside = inside[:min(len(inside), f.height/3)]
	}
	room := f.height - 5 - len(inside)
	body := dialog.View(width, room)
	inside = append(inside, body[:min(len(body), room)]...)
	inside = append(inside, nil, f.hints(f.usable(f.pageActions(layer)), width).Right(width))

	boxed := box.Around(inside, width+4)
	page := f.height - bodyTop - 2
	from = min(bodyTop+max(0, min((page-dialogHeight)/3, page-len(boxed))), f.height-len(boxed))
	to = from + len(boxed)
	for y := min(from, bodyTop); y < f.height; y++ {
		inBox := y >= from && y < to
		// Without colour the page may not fade, so a clear band sets the dialog off.
		if inBox && f.width-width-6 < 2*leastMargin || f.theme.Colorless() && y >= from-1 && y <= to {
			lines[y] = nil
		}
		if inBox {
			lines[y] = lines[y].Over((f.width-width-6)/2, draw.Join(draw.Space(1), boxed[y-from], draw.Space(1)))
		} else {
			lines[y] = draw.Faint.Text(lines[y].String())
		}
	}
	return from, to
}

func (f *frame) footer(top *screen.Layer) draw.Line {
	global := f.globalActions(top)
	var always []draw.Line
	switch {
	case f.signIn != nil:
		always = append(always, widget.Hint("ctrl+c", f.c.T("frame.quit")))
	case global != nil:
		always = append(always, widget.Hint("?", f.c.T("frame.help")))
	}
	actions, right := f.usable(slices.Concat(f.pageActions(top), global)), draw.Spaced(2, always...)
	left := f.hints(actions, f.width-right.Width()-4)
	// The frame's other keys are told only where there is room to spare.
	more := draw.Spaced(2, widget.Hint(":", f.c.T("frame.palette")), right, widget.Hint("q", f.c.T("frame.quit")))
	if f.signIn == nil && global != nil && left.Width()+more.Width()+6 <= f.width {
		right = more
	}
	return draw.Ends(draw.Join(draw.Space(1), left), draw.Join(right, draw.Space(1)), f.width)
}

// hints lists as many of the prominent actions as fit. The way out is never the one left off.
func (f *frame) hints(actions []screen.Action, width int) draw.Line {
	var hints []draw.Line
	var back draw.Line
	for _, action := range actions {
		if action.Show != screen.Everywhere {
			continue
		}
		if key := f.keyNames(action)[0]; key == "esc" {
			back = widget.Hint(key, f.label(action))
		} else {
			hints = append(hints, widget.Hint(key, f.label(action)))
		}
	}
	line := draw.Spaced(3, draw.Spaced(3, hints...), back)
	for n, more := len(hints), draw.Line(nil); line.Width() > width && n >= 0; n, more = n-1, draw.Muted.Text("…") {
		line = draw.Spaced(2, draw.Spaced(2, hints[:n]...), more, back)
	}
	return line
}
