package widget

import (
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
)

// ShowSecret shows a value that can never be shown again, with a key to copy it.
// Only Esc closes the dialog, so that a second Enter cannot lose the value.
func ShowSecret(c *screen.Context, title, body, value string) {
	c.Push(func(c *screen.Context) screen.Page { return &secret{c: c, title: title, body: body, value: value} })
}

type secret struct {
	c                  *screen.Context
	title, body, value string
	copied             bool
}

func (s *secret) Heading() screen.Heading { return screen.Heading{Title: s.title} }

func (s *secret) Actions() []screen.Action {
	return []screen.Action{
		{Keys: "y", Label: "widget.copy", Run: func() {
			s.c.CopyShown(s.value)
			s.copied = true
		}},
		{Keys: "esc", Label: "widget.close", Run: s.c.Close},
	}
}

func (s *secret) View(width, _ int) []draw.Line {
	lines := append(draw.Plain.Wrap(s.body, width), nil)
	lines = append(lines, draw.Indent(4, draw.Title.Wrap(s.value, width-4))...)
	if last := len(lines) - 1; s.copied {
		lines[last] = draw.Join(lines[last], draw.Good.Text("   ✓ "+s.c.T("widget.copied")))
	}
	return append(append(lines, nil), Caution(s.c.T("widget.shown_once"), width)...)
}
