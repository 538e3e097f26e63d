package matrix

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// review shows what a save would change. Its plan stands still while it is open,
// so that Enter saves what was read, or is refused as stale.
type review struct {
	*widget.Form
	c      *screen.Context
	g      *grid
	plan   plan
	reason *widget.Field
	scroll widget.Scroll
}

func (g *grid) review() {
	g.c.Push(func(c *screen.Context) screen.Page {
		r := &review{c: c, g: g, plan: g.draft.plan(g.live.Value), reason: widget.Text("reason", g.reason).Optional()}
		r.reason.Input.OnChange = func() { g.reason = r.reason.Value() }
		r.Form = widget.NewForm(c, widget.FormOf{Fields: []*widget.Field{r.reason}, Submit: r.save})
		return r
	})
}

func (r *review) save(form *widget.Form) {
	form.Begin()
	request := op.With[op.MatrixSave]{Body: op.MatrixSave{Roles: r.plan.roles, Reason: r.reason.Value()}}
	screen.Try(r.c, op.SaveMatrix, request, func(saved domain.Matrix, err error) {
		switch {
		case err == nil:
			r.g.draft.saved(saved)
			r.g.reason = ""
			r.g.live.Set(saved)
			r.c.Close()
			r.c.Toast(r.c.N("matrix.saved", len(r.plan.mine)))
		case (errors.Is(err, domain.Stale) || errors.Is(err, domain.NotFound)) && !r.c.Closed():
			r.askAgain()
		default:
			form.End(err)
		}
	})
}

// askAgain lays the draft on the matrix as it now is.
func (r *review) askAgain() {
	screen.Try(r.c, op.GetMatrix, op.None{}, func(matrix domain.Matrix, err error) {
		if err != nil {
			r.End(err)
			return
		}
		r.g.live.Set(matrix)
		r.plan, r.scroll = r.g.draft.plan(matrix), widget.Scroll{}
		if r.End(domain.Stale); len(r.plan.mine) == 0 {
			r.g.draft = draft{}
			r.c.Close()
			r.c.Warn(r.c.T("matrix.overtaken"))
		}
	})
}

func (r *review) Heading() screen.Heading {
	where := strings.ToUpper(r.c.Profile().Name)
	return screen.Heading{Title: r.c.N("review.title", len(r.plan.mine), "where", cmp.Or(where, r.c.Me().Community.Name)), Width: 72}
}

func (r *review) Actions() []screen.Action {
	actions := r.Form.Actions()
	actions[0].Op = &op.SaveMatrix.Spec
	return slices.Concat(r.scroll.Actions()[:4], actions, []screen.Action{{Keys: "esc", Label: "matrix.keep_draft", Run: r.c.Close}})
}

func (r *review) View(width, height int) []draw.Line {
	var lines []draw.Line
	if len(r.plan.theirs)+len(r.plan.gone) > 0 {
		lines = widget.Caution(r.c.T("review.theirs"), width)
		lines = append(lines, draw.Indent(2, r.changes(r.plan.theirs, width-2, false))...)
		for _, name := range r.plan.gone {
			lines = append(lines, draw.Indent(2, draw.Plain.Wrap(r.c.T("review.gone", "role", name), width-2))...)
		}
		lines = append(lines, nil, draw.Bold.Text(r.c.T("review.mine")))
	}
	lines = append(lines, r.changes(r.plan.mine, width, true)...)
	if len(r.plan.blind) > 0 {
		lines = append(lines, nil)
	}
	for _, blind := range r.plan.blind {
		warning := r.c.T("review.blind", "role", blind.Role, "key", string(blind.Key), "view", string(blind.Key.View()))
		lines = append(lines, widget.Caution(warning, width)...)
	}
	form := r.Form.View(width, height/2)
	return slices.Concat(r.scroll.View(r.c, lines, height-len(form)-1), []draw.Line{nil}, form)
}

func (r *review) changes(changes []domain.KeyChange, width int, withEffect bool) []draw.Line {
	var roles, keys, effects []draw.Line
	for _, change := range changes {
		key, effect := draw.Bad.Text("- "+string(change.Key)), "review.lose"
		if change.Granted {
			key, effect = draw.Good.Text("+ "+string(change.Key)), "review.gain"
		}
		roles, keys = append(roles, draw.Text(change.Role)), append(keys, key)
		if role, _ := r.plan.matrix.Role(change.RoleID); withEffect {
			effects = append(effects, draw.Muted.Text(r.c.N(effect, role.Admins)))
		}
	}
	for i := range roles {
		roles[i] = roles[i].Cut(max(10, width-draw.Widest(keys)-draw.Widest(effects)-6))
	}
	return draw.Beside(3, roles, keys, effects)
}
