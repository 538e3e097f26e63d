package admins

import (
	"gatehouse/domain"
	"gatehouse/domain/op"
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
	source := widget.From(op.ListAdminSessions, func(string) op.ByID { return op.ByID{ID: d.admin.ID} })
	return &sessions{c: c, admin: &d.admin, Table: widget.Sessions(c, source)}
}

func (s *sessions) Actions() []screen.Action {
	end := s.On(screen.Action{Keys: "d", Label: "admins.sessions.end", Op: &op.EndAdminSession.Spec}, s.end)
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
