package account

import (
	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// sessions lists the admin's own signed-in devices.
type sessions struct {
	*widget.Table[domain.Session]
	Account
	c *screen.Context
}

func (a Account) sessions(c *screen.Context) screen.Page {
	return &sessions{Account: a, c: c, Table: widget.Sessions(c, widget.From(op.ListMySessions, func(string) op.None { return op.None{} }))}
}

func (s *sessions) Actions() []screen.Action {
	return append([]screen.Action{
		s.On(screen.Action{Keys: "d", Label: "account.end_session", Op: &op.EndMySession.Spec}, s.end),
		{Keys: "O", Label: "account.sign_out_all", Op: &op.SignOut.Spec, Run: func() { s.signOutEverywhere(s.c) }},
	}, s.Table.Actions()...)
}

func (s *sessions) View(width, height int) []draw.Line {
	title := draw.Spaced(2, draw.Bold.Text(" "+s.c.T("account.sessions_title")), draw.Muted.Text(s.c.Me().Email))
	return append([]draw.Line{title, nil}, s.Table.View(width, height-2)...)
}

func (s *sessions) end(session domain.Session) {
	c := s.c
	if session.Current {
		widget.Confirm(c, widget.Question{Title: c.T("account.end_this"), Label: "account.sign_out"}, func() { s.signOut(c, false) })
		return
	}
	question := widget.Question{Title: c.T("account.end_title", "address", session.Address), Body: session.Client, Label: "account.end_session"}
	widget.Confirm(c, question, func() {
		screen.Call(c, op.EndMySession, op.ByID{ID: session.ID}, func(op.None) { c.Toast(c.T("account.session_ended")) })
	})
}
