package signin

import (
	"context"
	"strings"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/draw"
	"gatehouse/tui/widget"
)

// registration is the form of the second tab.
type registration struct {
	*widget.Form
	name, code *widget.Field
	// mailed is the address that has to be confirmed first, if one does.
	mailed string
}

func newRegistration(p *page) *registration {
	r := &registration{name: widget.Text("name", "").Labelled("register.name"), code: widget.Text("invitation_code", "")}
	address, password := widget.Text("email", ""), widget.Password("password")
	fields := []*widget.Field{r.name, address, password}
	if p.ways.Registration == domain.RegistrationCode {
		fields = []*widget.Field{r.name, r.code, address, password}
	}
	r.Form = widget.NewForm(p.c, widget.FormOf{
		Fields: fields,
		Label:  "register.submit",
		Below: func(width int) []draw.Line {
			if r.mailed == domain.FoldEmail(address.Value()) && r.mailed != "" {
				return widget.Caution(p.c.T("register.confirm", "email", r.mailed), width)
			}
			return draw.Indent(2, draw.Muted.Wrap(p.c.T("register.about"), width-2))
		},
		Submit: func(*widget.Form) {
			community, email, secret := r.community(p), address.Value(), password.Value()
			r.mailed, p.email = "", domain.FoldEmail(email)
			p.submit(func(ctx context.Context) (domain.Me, error) { return p.Flow.Register(ctx, community, email, secret) })
		},
	})
	return r
}

// community writes its mail in the language that its founder works in.
func (r *registration) community(p *page) op.NewCommunity {
	return op.NewCommunity{
		Name: r.name.Value(), InvitationCode: strings.TrimSpace(r.code.Value()), MailLanguage: p.c.Words().Language,
	}
}
