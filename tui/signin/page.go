package signin

import (
	"context"
	"slices"
	"time"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/domain/signin"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// page is the two tabs: signing in, and registering a community.
type page struct {
	*Door
	c    *screen.Context
	done func(domain.Me)

	wait *wait
	// notice is why the last session ended.
	notice error
	// mailed is the address for which a reset was asked.
	mailed string
	ways   signin.Ways
	// waysErr is why the server has not said what it offers.
	waysErr error
	asking  bool

	signIn             *widget.Form
	address, password  *widget.Field
	onAccounts         bool
	register           *registration
	founding, underway bool
	// notBefore is when a countdown ends.
	notBefore time.Time
}

func (p *page) build() {
	p.address, p.password = widget.Text("email", p.email), widget.Password("password")
	p.signIn = widget.NewForm(p.c, widget.FormOf{
		Fields: []*widget.Field{p.address, p.password},
		Label:  "signin.sign_in",
		Submit: func(*widget.Form) { p.signInAs(p.address.Value(), p.password.Value()) },
	})
	if p.email != "" {
		p.signIn.FocusOn(p.password)
	}
	p.onAccounts = len(p.Accounts) > 0 && (p.email == "" || p.email == p.Accounts[p.account].Email)
	if p.onAccounts {
		p.address.Input.Set("")
		p.signIn.FocusOn(p.address)
	}
}

// askWays learns what the server offers, and keeps asking while it cannot be reached.
func (p *page) askWays() {
	if p.asking {
		return
	}
	p.asking = true
	screen.Do(p.c, screen.Deadline, p.Flow.Ways, func(ways signin.Ways, err error) {
		p.ways, p.waysErr, p.asking = ways, err, err == nil
		if domain.CodeOf(err).Passing() {
			p.c.After(max(retryPause, domain.AsError(err).RetryAfter), p.askWays)
		}
	})
}

func (p *page) form() *widget.Form {
	if p.founding {
		return p.register.Form
	}
	return p.signIn
}

func (p *page) signInAs(email, password string) {
	p.submit(func(ctx context.Context) (domain.Me, error) { return p.Flow.Password(ctx, email, password) })
}

// submit tries a way in on behalf of the form in view.
func (p *page) submit(try func(context.Context) (domain.Me, error)) {
	if p.underway || time.Now().Before(p.notBefore) {
		return
	}
	p.underway, p.notice, p.mailed = true, nil, ""
	p.form().Begin()
	screen.Do(p.c, screen.Deadline, try, func(me domain.Me, err error) {
		p.underway = false
		p.proceed(me, err)
	})
}

// countDown keeps the forms shut for a while, redrawing each second.
func (p *page) countDown(wait time.Duration) {
	p.notBefore = time.Now().Add(wait)
	var tick func()
	tick = func() {
		if left := time.Until(p.notBefore); left > 0 {
			p.c.After(left%time.Second+time.Millisecond, tick)
		}
	}
	tick()
}

func (p *page) mayRegister() bool {
	open := p.ways.Registration == domain.RegistrationOpen || p.ways.Registration == domain.RegistrationCode
	return open && !p.c.Profile().ReadOnly
}

func (p *page) switchTab() {
	if p.register == nil {
		p.register = newRegistration(p)
	}
	p.founding = !p.founding
}

func (p *page) choosing() bool { return p.onAccounts && !p.founding }

// Focus implements screen.Typist.
func (p *page) Focus() screen.Editor {
	if p.wait != nil || p.choosing() {
		return nil
	}
	return p.form().Focus()
}

// Actions implements screen.Page.
func (p *page) Actions() []screen.Action {
	if p.wait != nil {
		return append(slices.Concat(p.wait.actions(), p.switchProfile(screen.Everywhere)), p.switchLanguage())
	}
	actions := p.form().Actions()
	if p.choosing() {
		actions = p.accountActions()
	} else if len(p.Accounts) > 0 && !p.founding {
		back := screen.Action{Keys: "esc", Label: "signin.demo_accounts", Run: func() { p.onAccounts = true }}
		if p.Focus() == p.address.Input {
			back.Keys = "esc up shift+tab"
		}
		actions = slices.Insert(actions, 0, back)
	}
	if p.mayRegister() {
		other := screen.Action{Keys: "ctrl+t", Label: "signin.to_register", Run: p.switchTab}
		if p.founding {
			other.Keys, other.Label = "ctrl+t esc", "signin.to_sign_in"
		}
		actions = append(actions, other.Unless(!p.underway, "widget.working"))
	}
	return append(slices.Concat(actions, p.otherWays()), p.switchLanguage())
}

// otherWays are listed under the form, which leaves the footer room for the rest.
func (p *page) otherWays() []screen.Action {
	var actions []screen.Action
	if providers := p.ways.Providers; len(providers) > 0 {
		name := p.c.T("signin.provider")
		if len(providers) == 1 {
			name = providerName(providers[0])
		}
		actions = append(actions, screen.Action{
			Keys: "ctrl+o", Label: "signin.with", Args: []string{"provider", name}, Show: screen.NotInFooter, Run: p.chooseProvider,
		}.Unless(!p.underway, "widget.working"))
	}
	if !p.founding {
		actions = append(actions, screen.Action{
			Keys: "ctrl+f", Label: "signin.forgot", Op: &op.ForgotPassword.Spec, Show: screen.NotInFooter, Run: p.forgot,
		})
	}
	return append(actions, p.switchProfile(screen.NotInFooter)...)
}

func (p *page) switchProfile(show screen.Prominence) []screen.Action {
	if p.SwitchProfile == nil {
		return nil
	}
	return []screen.Action{{Keys: "ctrl+p", Label: "signin.profile", Show: show, Run: func() { p.SwitchProfile(p.c) }}}
}

// switchLanguage has a key because a text field keeps the palette out of reach.
func (p *page) switchLanguage() screen.Action {
	other := domain.Japanese
	if p.c.Words().Language == other {
		other = domain.English
	}
	return screen.Action{Keys: "ctrl+g", Label: "language." + string(other), Run: func() { p.c.SetLanguage(other) }}
}
