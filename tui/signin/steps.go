package signin

import (
	"context"

	"gatehouse/domain"
	"gatehouse/domain/signin"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// proceed takes the outcome of a way in, or of a step, to whatever comes next.
func (p *page) proceed(me domain.Me, err error) {
	form := p.form()
	form.End(nil)
	switch code := domain.CodeOf(err); {
	case err == nil:
		p.enter(me)
	case code == domain.MFARequired:
		p.askCode()
	case code == domain.PasswordChangeRequired:
		p.askPassword()
	case code == domain.MFAEnrolmentRequired:
		p.c.Push(func(c *screen.Context) screen.Page {
			return NewEnrolment(c, p.Flow, "enrol.required", p.step(c))
		})
	case code == domain.EmailNotConfirmed && p.founding:
		p.register.mailed = p.email
	default:
		wait := domain.AsError(err).RetryAfter
		if p.countDown(wait); code != domain.RateLimited || wait == 0 {
			form.End(err)
		}
	}
}

// step returns what ends the step on a page. To leave it any other way is to give up the sign-in.
func (p *page) step(c *screen.Context) func(domain.Me, error) {
	passed := false
	c.OnClose(func() {
		if !passed && !p.c.Closed() {
			p.c.Spawn(func() { p.Flow.Abandon(context.Background()) })
			p.askWays()
		}
	})
	return func(me domain.Me, err error) {
		passed = true
		c.Close()
		p.askWays()
		p.proceed(me, err)
	}
}

// try sends a step's form. A failure that another try could mend stays on it.
func try(form *widget.Form, work func(context.Context) (domain.Me, error), end func(domain.Me, error)) {
	form.Begin()
	screen.Do(form.Context(), screen.Deadline, work, func(me domain.Me, err error) {
		if err == nil || signin.Unfinished(err) || domain.CodeOf(err).EndsSession() {
			end(me, err)
		} else {
			form.End(err)
		}
	})
}

func (p *page) askCode() {
	var end func(domain.Me, error)
	code := codeField()
	end = p.step(widget.OpenForm(p.c, widget.FormOf{
		Title: p.c.T("login.code"), Body: p.c.T("signin.code_body", "email", p.Flow.Email()),
		Fields: []*widget.Field{code}, Label: "signin.sign_in",
		Submit: func(form *widget.Form) {
			typed := takeCode(code)
			try(form, func(ctx context.Context) (domain.Me, error) { return p.Flow.Code(ctx, typed) }, end)
		},
	}).Context())
}

func codeField() *widget.Field {
	field := widget.Text("code", "").Labelled("signin.code")
	field.Input.Placeholder = "000000"
	return field
}

// takeCode empties the field, since no code is worth sending twice.
func takeCode(field *widget.Field) string {
	defer field.Input.Set("")
	return field.Value()
}

// NewPasswordFields returns the two fields in which a new password is typed.
func NewPasswordFields() (password, again *widget.Field) {
	return widget.Password("password").Labelled("login.new_password"), widget.Password("again").Labelled("login.again")
}

func (p *page) askPassword() {
	var end func(domain.Me, error)
	password, again := NewPasswordFields()
	end = p.step(widget.OpenForm(p.c, widget.FormOf{
		Title: p.c.T("signin.choose_password"), Body: p.c.T("login.initial_password"),
		Fields: []*widget.Field{password, again},
		Submit: func(form *widget.Form) {
			first, second := password.Value(), again.Value()
			try(form, func(ctx context.Context) (domain.Me, error) { return p.Flow.ReplaceInitialPassword(ctx, first, second) }, end)
		},
	}).Context())
}

func (p *page) forgot() {
	address := widget.Text("email", p.address.Value())
	widget.OpenForm(p.c, widget.FormOf{
		Title: p.c.T("signin.forgot_title"), Body: p.c.T("signin.forgot_body"),
		Fields: []*widget.Field{address}, Label: "signin.send_link",
		Submit: func(form *widget.Form) {
			email := domain.FoldEmail(address.Value())
			form.Begin()
			screen.Do(form.Context(), screen.Deadline,
				func(ctx context.Context) (string, error) { return email, p.Flow.Forgot(ctx, email) },
				func(email string, err error) {
					if form.End(err); err == nil {
						form.Close()
						p.address.Input.Set(email)
						p.signIn.End(nil)
						p.notice, p.mailed = nil, email
					}
				})
		},
	})
}
