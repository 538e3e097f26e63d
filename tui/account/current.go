package account

import (
	"context"
	"errors"

	"gatehouse/domain/signin"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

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
