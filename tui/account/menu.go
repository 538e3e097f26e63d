package account

import (
	"unicode"

	"gatehouse/domain/signin"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

type menu struct {
	Account
	// outer outlives the menu, which closes before an entry runs.
	c, outer *screen.Context
	cursor   int
}

func (m *menu) Heading() screen.Heading {
	return screen.Heading{Title: m.c.T("account.title"), Width: 60}
}

func (m *menu) Actions() []screen.Action {
	entries := m.entries(m.outer)
	for i, entry := range entries {
		entries[i].Show = screen.HelpOnly
		entries[i].Run = func() {
			m.c.Close()
			entry.Run()
		}
	}
	last := len(entries) - 1
	m.cursor = min(m.cursor, last)
	move := func(by int) { m.cursor = max(0, min(m.cursor+by, last)) }
	return append(append(entries, widget.Motions(move, last)...),
		screen.Action{Keys: "enter", Label: "widget.choose", Run: entries[m.cursor].Run},
		screen.Action{Keys: "esc @ q", Label: "widget.close", Run: m.c.Close})
}

func (m *menu) View(width, height int) []draw.Line {
	c, me := m.c, m.c.Me()
	place := m.Door.Flow.Place()
	stored := widget.Fact{Label: "account.stored", Value: c.T("account.stored." + string(place))}
	if place == signin.Memory {
		stored.Style = draw.Warn
	}
	factor := widget.Fact{Label: "label.has_factor", Value: c.T("widget.off")}
	if me.HasFactor {
		factor.Value = c.T("widget.on")
	}
	lines := append(widget.Facts(c, width,
		widget.Fact{Label: "label.community", Value: me.Community.Name},
		widget.Fact{Label: "field.email", Value: me.Email},
		widget.Fact{Label: "label.role", Value: me.Role},
		factor,
		widget.Fact{Label: "label.server", Value: m.Door.Server},
		stored,
	), nil)

	entries := m.entries(m.outer)
	if spare := height - len(entries); len(lines) > spare {
		lines = lines[:max(0, spare)]
		if spare > 0 {
			lines[spare-1] = draw.Muted.Text("…")
		}
	}
	for i, entry := range entries {
		label := []rune(c.T(entry.Label))
		label[0] = unicode.ToUpper(label[0])
		lines = append(lines, widget.Item(draw.Spaced(2, draw.Title.Text(entry.Keys), draw.Text(string(label))), i == m.cursor, width))
	}
	return lines
}
