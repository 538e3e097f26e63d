package signin

import (
	"context"
	"net/url"
	"slices"
	"strings"

	"gatehouse/domain"
	"gatehouse/domain/signin"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

const (
	// textWidth is the least in which the instructions fit beside the code.
	textWidth = 36
	// littleSize is the most modules with which a code fits 80×24.
	littleSize = 33
	// roomy is the height from which it fits with any address.
	roomy = 26
)

type enrolment struct {
	c    *screen.Context
	flow *signin.Flow
	why  string
	form *widget.Form

	factor       domain.Enrolment
	err          error
	full, little widget.QR
}

// NewEnrolment returns the page that sets up a TOTP factor. why is the catalogue id
// of its first sentence. end gets what the server says of the admin afterwards.
func NewEnrolment(c *screen.Context, flow *signin.Flow, why string, end func(domain.Me, error)) screen.Page {
	e := &enrolment{c: c, flow: flow, why: why}
	code := codeField()
	e.form = widget.NewForm(c, widget.FormOf{
		Fields: []*widget.Field{code}, Label: "enrol.confirm",
		Submit: func(form *widget.Form) {
			factor, typed := e.factor, takeCode(code)
			try(form, func(ctx context.Context) (domain.Me, error) { return flow.Confirm(ctx, factor, typed) }, end)
		},
	})
	e.start()
	return e
}

func (e *enrolment) start() {
	e.err = nil
	screen.Do(e.c, screen.Deadline, e.flow.Enrol, func(factor domain.Enrolment, err error) {
		if e.factor, e.err = factor, err; err == nil {
			e.full, e.little = widget.NewQR(factor.URI), littleQR(factor, e.flow.Email())
		}
	})
}

// littleQR leaves out what every authenticator app assumes, and as much of the address as it must.
func littleQR(factor domain.Enrolment, email string) widget.QR {
	for label := []rune(email); ; label = label[:len(label)-1] {
		code := widget.NewQR("otpauth://totp/Gatehouse:" + url.PathEscape(string(label)) + "?secret=" + factor.Secret)
		if code.Size() <= littleSize || len(label) == 0 {
			return code
		}
	}
}

func (e *enrolment) Focus() screen.Editor {
	if e.factor.Secret == "" {
		return nil
	}
	return e.form.Focus()
}

func (e *enrolment) Actions() []screen.Action {
	switch {
	case e.err != nil:
		return []screen.Action{widget.Retry(e.err, e.start)}
	case e.factor.Secret == "":
		return nil
	}
	return append(e.form.Actions(), screen.Action{Keys: "ctrl+y", Label: "enrol.copy", Run: func() {
		e.c.CopyShown(e.factor.Secret)
		e.c.Toast(e.c.T("widget.copied"))
	}})
}

func (e *enrolment) View(width, height int) []draw.Line {
	if e.factor.Secret == "" {
		return widget.Pending(e.c, e.err, width, height)
	}
	code := e.little
	if height >= roomy && width >= 100 && !e.c.ASCII() {
		code = e.full
	}
	picture := code.View(e.c, width-textWidth-4, height)
	room := min(width-draw.Widest(picture)-4, 52)
	both := draw.Beside(2, picture, e.instructions(room, height))
	top := make([]draw.Line, max(0, height-max(len(picture), usualHeight))/3)
	return append(top, draw.Indent((width-draw.Widest(picture)-room-2)/2, both)...)
}

func (e *enrolment) instructions(width, height int) []draw.Line {
	var groups []string
	for group := range slices.Chunk([]byte(e.factor.Secret), 4) {
		groups = append(groups, string(group))
	}
	gap := []draw.Line{nil}
	lines := slices.Concat(
		[]draw.Line{draw.Title.Text(e.c.T("enrol.title"))},
		draw.Muted.Wrap(e.c.T(e.why), width), gap,
		draw.Plain.Wrap(e.c.T("enrol.scan"), width),
		draw.Indent(2, draw.Bold.Wrap(strings.Join(groups, " "), min(width-2, 19))), gap,
		draw.Plain.Wrap(e.c.T("enrol.enter"), width))
	return append(lines, e.form.View(width, height-len(lines))...)
}
