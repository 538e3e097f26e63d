package widget

import (
	"cmp"

	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
)

// Question asks before something is done. Its Title names the target.
type Question struct {
	Title, Body string
	// Label names what Yes does, as in "delete".
	Label string
	// Harmless makes Yes the default, for what destroys nothing.
	Harmless bool
	// No, if set, runs when the dialog closes without a Yes.
	No func()
}

// Confirm asks a question, and runs yes if that is the answer. It defaults to No.
func Confirm(c *screen.Context, question Question, yes func()) {
	question.Label = cmp.Or(question.Label, "widget.yes")
	c.Push(func(c *screen.Context) screen.Page {
		d := &confirmation{c: c, question: question, yes: question.Harmless}
		agreed := false
		d.agree = func() {
			agreed = true
			c.Close()
			yes()
		}
		c.OnClose(func() {
			if !agreed && question.No != nil {
				question.No()
			}
		})
		return d
	})
}

type confirmation struct {
	c        *screen.Context
	question Question
	yes      bool
	agree    func()
}

func (d *confirmation) Heading() screen.Heading {
	return screen.Heading{Title: d.question.Title, Danger: !d.question.Harmless}
}

func (d *confirmation) Actions() []screen.Action {
	return yesOrNo(&d.yes, d.question.Label, d.agree, d.c.Close)
}

func (d *confirmation) View(width, height int) []draw.Line {
	lines := draw.Plain.Wrap(d.question.Body, width)
	if room := max(1, height-2); len(lines) > room {
		lines = append(lines[:room-1], draw.Muted.Text("…"))
	}
	if len(lines) > 0 {
		lines = append(lines, nil)
	}
	return append(lines, buttons(d.c, d.question.Label, d.yes, true))
}

func yesOrNo(yes *bool, label string, agree, decline func()) []screen.Action {
	chosen := decline
	if *yes {
		chosen = agree
	}
	return []screen.Action{
		{Keys: "y", Label: label, Run: agree},
		{Keys: "n esc", Label: "widget.cancel", Run: decline},
		{Keys: "enter", Label: "widget.choose", Show: screen.HelpOnly, Run: chosen},
		{Keys: "left right h l tab", Label: "widget.change", Show: screen.HelpOnly, Run: func() { *yes = !*yes }},
	}
}

func buttons(c *screen.Context, label string, yes, focused bool) draw.Line {
	button := func(text string, on bool) draw.Line {
		if on && focused {
			return draw.Join(Pointer(true), draw.Bold.Text(text+" ")).With(draw.Selected)
		}
		return draw.Muted.Text("  " + text + " ")
	}
	agree := c.T("widget.yes_do", "verb", c.T(label))
	if label == "widget.yes" {
		agree = c.T("widget.yes_plain")
	}
	return draw.Spaced(2, button(c.T("widget.no"), !yes), button(agree, yes))
}
