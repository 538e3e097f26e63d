package account

import (
	"context"
	"errors"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/domain/signin"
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
	type column = widget.Column[domain.Session]
	return &sessions{Account: a, c: c, Table: widget.NewTable(c,
		widget.ListOf[domain.Session]{
			Source: widget.From(op.ListMySessions, func(string) op.None { return op.None{} }),
			Key:    func(s domain.Session) string { return s.ID.String() },
			Empty:  "account.no_sessions",
		},
		column{Label: "label.from", Width: 15, Max: 24, Cell: func(s domain.Session) draw.Line { return draw.Text(s.Address) }},
		column{Label: "label.client", Width: 18, Max: 60, Cell: func(s domain.Session) draw.Line { return draw.Text(s.Client) }},
		column{Label: "label.last_active_at", Width: 12, Cell: func(s domain.Session) draw.Line {
			if s.Current {
				return draw.Good.Text("● " + c.T("account.this_session"))
			}
			return draw.Text(c.Relative(s.LastActiveAt))
		}},
		column{Label: "label.started_at", Width: 11, Optional: true, Cell: func(s domain.Session) draw.Line {
			return draw.Muted.Text(c.Relative(s.StartedAt))
		}},
	)}
}

func (s *sessions) Actions() []screen.Action {
	return append([]screen.Action{
		s.On(screen.Action{Keys: "x", Label: "account.end_session", Op: op.EndMySession.Spec}, s.end),
		{Keys: "O", Label: "account.sign_out_all", Op: op.SignOut.Spec, Run: func() { s.signOutEverywhere(s.c) }},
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

func (a Account) signOutEverywhere(c *screen.Context) {
	question := widget.Question{Title: c.T("account.sign_out_all_title", "email", c.Me().Email), Label: "account.sign_out"}
	widget.Confirm(c, question, func() { a.signOut(c, true) })
}

func (a Account) signOut(c *screen.Context, everywhere bool) {
	c.AfterDrafts(func() {
		c.Toast(c.T("account.signing_out"))
		perform(c, func(ctx context.Context) error { return a.Door.Flow.SignOut(ctx, everywhere) }, func(err error) {
			if a.Door.Flow.Email() == "" {
				c.SignedOut()
			}
			switch {
			case errors.Is(err, signin.SignedOutHereOnly):
				c.Warn(c.Err(err))
			case err != nil:
				c.Fail(err)
			case everywhere:
				c.Toast(c.T("logout.all"))
			default:
				c.Toast(c.T("logout.done"))
			}
		})
	})
}

// keepInFile is the one way in which the console writes a token to disk unless a flag or the profile says so.
func (a Account) keepInFile(c *screen.Context) {
	question := widget.Question{Title: c.T("account.to_file_title"), Body: c.T("account.to_file_body"), Label: "widget.save"}
	widget.Confirm(c, question, func() {
		perform(c, func(ctx context.Context) error { return a.Door.Keep(ctx, signin.File) }, func(err error) {
			if err == nil {
				a.Door.MovedTo(signin.File)
			}
			announce(c, "account.in_file")(err)
		})
	})
}
