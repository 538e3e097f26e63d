package account

import (
	"context"

	"gatehouse/domain"
	"gatehouse/tui/screen"
	signinui "gatehouse/tui/signin"
	"gatehouse/tui/widget"
)

func (a Account) changePassword(c *screen.Context) {
	current := widget.Password("current_password")
	password, again := signinui.NewPasswordFields()
	widget.OpenForm(c, widget.FormOf{
		Title: c.T("account.password_title"), Body: c.T("account.password_body"),
		Fields: []*widget.Field{current, password, again},
		Submit: func(form *widget.Form) {
			old, first, second := current.Value(), password.Value(), again.Value()
			if old == "" {
				form.End(domain.Required.With("field", current.Name))
				return
			}
			form.Begin()
			perform(c, func(ctx context.Context) error { return a.Door.Flow.ChangePassword(ctx, old, first, second) }, func(err error) {
				if form.End(err); err == nil {
					form.Close()
					c.Toast(c.T("account.password_changed"))
				}
			})
		},
	})
}

func (a Account) enrol(c *screen.Context) {
	c.Push(func(own *screen.Context) screen.Page {
		return signinui.NewEnrolment(own, a.Door.Flow, "enrol.optional", func(_ domain.Me, err error) {
			own.Close()
			announce(c, "account.enrolled")(err)
		})
	})
}

func (a Account) unenrol(c *screen.Context) {
	body := "account.unenrol_body"
	if c.Me().Community.RequireMFA {
		body = "account.unenrol_required"
	}
	question := widget.Question{Title: c.T("account.unenrol_title", "email", c.Me().Email), Body: c.T(body), Label: "account.remove"}
	widget.Confirm(c, question, func() { perform(c, a.Door.Flow.Unenrol, announce(c, "account.unenrolled")) })
}
