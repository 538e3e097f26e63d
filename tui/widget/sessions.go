package widget

import (
	"gatehouse/domain"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
)

// Sessions is a table of the devices on which someone is signed in.
func Sessions(c *screen.Context, source Source[domain.Session]) *Table[domain.Session] {
	type row = domain.Session
	return NewTable(c, ListOf[row]{Source: source, Key: func(s row) string { return s.ID.String() }, Empty: "widget.no_sessions"},
		Column[row]{Label: "label.from", Width: 15, Max: 39, Cell: func(s row) draw.Line { return draw.Text(s.Address) }},
		Column[row]{Label: "label.client", Width: 22, Max: 60, Cell: func(s row) draw.Line { return draw.Text(s.Client) }},
		Column[row]{Label: "label.last_active_at", Width: 12, Cell: func(s row) draw.Line {
			if s.Current {
				return draw.Good.Text("● " + c.T("widget.this_session"))
			}
			return draw.Text(c.Relative(s.LastActiveAt))
		}},
		Column[row]{Label: "label.started_at", Width: 11, Optional: true, Cell: func(s row) draw.Line { return draw.Muted.Text(c.Relative(s.StartedAt)) }},
	)
}
