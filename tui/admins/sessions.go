package admins

import (
	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// sessions is the tab of the devices on which an admin is signed in.
type sessions struct {
	*widget.Table[domain.Session]
	c     *screen.Context
	admin *domain.Admin
}

func (d *detail) openSessions(c *screen.Context) screen.Page {
	type row = domain.Session
	return &sessions{c: c, admin: &d.admin, Table: widget.NewTable(c, widget.ListOf[row]{
		Source: widget.From(op.ListAdminSessions, func(string) op.ByID { return op.ByID{ID: d.admin.ID} }),
		Key:    func(session row) string { return session.ID.String() }, Empty: "admins.sessions.empty",
	},
		widget.Column[row]{Label: "label.from", Width: 15, Max: 39, Cell: func(s row) draw.Line { return draw.Text(s.Address) }},
		widget.Column[row]{Label: "label.client", Width: 22, Max: 60, Cell: func(s row) draw.Line { return draw.Text(s.Client) }},
		widget.Column[row]{Label: "label.last_active_at", Width: 12, Cell: func(s row) draw.Line {
			if s.Current {
				return draw.Accent.Text(c.T("admins.sessions.this"))
			}
			return draw.Text(c.Relative(s.LastActiveAt))
		}},
		widget.Column[row]{Label: "label.started_at", Width: 11, Optional: true, Cell: func(s row) draw.Line { return draw.Muted.Text(c.Relative(s.StartedAt)) }},
	)}
}

func (s *sessions) Actions() []screen.Action {
	end := s.On(screen.Action{Keys: "d", Label: "admins.sessions.end", Op: op.EndAdminSession.Spec}, s.end)
	return append([]screen.Action{end}, s.Table.Actions()...)
}

func (s *sessions) end(session domain.Session) {
	c, args, body := s.c, []string{"name", s.admin.Name, "address", session.Address, "client", session.Client}, "admins.sessions.end.body"
	if session.Current {
		body = "admins.sessions.end.own"
	}
	widget.Confirm(c, widget.Question{Title: c.T("admins.sessions.end.title", args...), Body: c.T(body, args...), Label: "admins.sessions.end"}, func() {
		screen.Call(c, op.EndAdminSession, op.AdminSession{ID: s.admin.ID, SessionID: session.ID}, func(op.None) {
			c.Toast(c.T("admins.sessions.end.done", args...))
		})
	})
}
