package widget

import (
	"maps"
	"slices"

	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
)

// Table is a List drawn in columns. It is a page by itself; a screen embeds it and adds actions.
type Table[Row any] struct {
	*List[Row]
	// Markable lets Space mark rows for an action on several.
	Markable bool
	// Note is shown at the right of the bar.
	Note draw.Line

	columns []Column[Row]
	marked  map[string]Row
	// drawn has the last frame's rows, which stand if nothing but the cursor has moved since.
	drawn map[int]draw.Line
	moved bool
}

// NewTable starts to read a table.
func NewTable[Row any](c *screen.Context, of ListOf[Row], columns ...Column[Row]) *Table[Row] {
	return &Table[Row]{List: NewList(c, of), columns: columns, marked: map[string]Row{}, drawn: map[int]draw.Line{}}
}

// Marked returns the marked rows, which stay marked from one search to the next.
func (t *Table[Row]) Marked() []Row {
	var rows []Row
	for _, key := range slices.Sorted(maps.Keys(t.marked)) {
		rows = append(rows, t.marked[key])
	}
	return rows
}

// Unmark clears the marks.
func (t *Table[Row]) Unmark() {
	clear(t.marked)
	clear(t.drawn)
}

func (t *Table[Row]) mark(row Row) {
	key := t.of.Key(row)
	if _, marked := t.marked[key]; marked {
		delete(t.marked, key)
	} else {
		t.marked[key] = row
	}
	t.Move(1)
}

func (t *Table[Row]) step(by int) {
	t.Move(by)
	t.moved = true
}

// Actions implements screen.Page.
func (t *Table[Row]) Actions() []screen.Action {
	actions := t.List.Actions()
	if t.typing {
		return append(actions, Motions(t.step, t.pager.room)[:2]...)
	}
	if len(t.marked) > 0 {
		actions = slices.Insert(actions, 0, screen.Action{Keys: "esc", Label: "widget.unmark", Run: t.Unmark})
	}
	if t.Markable {
		actions = append(actions, t.On(screen.Action{Keys: "space", Label: "widget.mark"}, t.mark))
	}
	return append(actions, Motions(t.step, t.pager.room)...)
}

// View implements screen.Page.
func (t *Table[Row]) View(width, height int) []draw.Line {
	if !t.moved || len(t.drawn) > 2*height {
		clear(t.drawn)
	}
	t.moved = false
	lines := make([]draw.Line, 0, height)
	var marks draw.Line
	if len(t.marked) > 0 {
		marks = draw.Accent.Text(t.c.N("widget.marked", len(t.marked)))
	}
	if t.of.Search != "" || len(t.of.Filters) > 0 || t.Markable || t.Len() >= height {
		lines = append(lines, t.Bar(width, marks, t.Note))
	}
	first, end := t.Window(1, height-len(lines)-1)
	if blank := t.Blank(width, height-len(lines)); blank != nil {
		return append(lines, blank...)
	}
	fitted := layOut(t.c, t.columns, width-4)
	lines = append(lines, draw.Join(draw.Space(3), fitted.heading()))
	for index := first; index < end; index++ {
		lines = append(lines, t.line(fitted, index, width))
	}
	return lines
}

func (t *Table[Row]) line(fitted layout[Row], index, width int) draw.Line {
	if line, ok := t.drawn[index]; ok && index != t.Cursor() {
		return line
	}
	row, loaded := t.At(index)
	pointer, mark := draw.Space(1), draw.Space(2)
	if index == t.Cursor() {
		pointer = draw.Title.Text("▸")
	}
	if !loaded {
		return draw.Join(pointer, mark, draw.Muted.Text("…"))
	}
	if len(t.marked) > 0 {
		if _, marked := t.marked[t.of.Key(row)]; marked {
			mark = draw.Title.Text("● ")
		}
	}
	if index != t.Cursor() {
		t.drawn[index] = draw.Join(pointer, mark, fitted.row(row))
		return t.drawn[index]
	}
	// A move redraws what is highlighted, twice, so only the first column is: that keeps it to a few bytes.
	first := fitted[0]
	lead := draw.Join(pointer, mark, first.Cell(row).Fit(first.Width).With(draw.Bold), draw.Space(1))
	return draw.Join(lead.With(draw.Selected), draw.Space(columnGap-1), fitted[1:].row(row)).Cut(width)
}
