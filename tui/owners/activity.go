package owners

import (
	"strconv"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
	"gatehouse/tui/widget/entry"
)

// activity is the tab of an owner's timeline: their audit entries, notes among them.
type activity struct {
	*widget.Table[domain.Entry]
	c     *screen.Context
	owner *domain.Owner
}

func (d *detail) openActivity(c *screen.Context) screen.Page {
	type row = domain.Entry
	a := &activity{c: c, owner: &d.owner}
	a.Table = widget.NewTable(c, widget.ListOf[row]{
		Source: widget.From(op.ListActivity, func(string) op.OwnerPaging { return op.OwnerPaging{ID: d.owner.ID} }),
		Key:    func(e row) string { return strconv.FormatInt(e.Seq, 10) },
		Empty:  "activity.empty", Follow: true, Open: a.show,
	},
		widget.Column[row]{Label: "label.at", Width: 11, Cell: func(e row) draw.Line { return draw.Text(c.Relative(e.At)) }},
		widget.Column[row]{Label: "label.actor", Width: 8, Max: 26, Cell: func(e row) draw.Line { return draw.Muted.Text(widget.Who(c, e.Actor)) }},
		widget.Column[row]{Label: "activity.what", Width: 30, Max: 160, Cell: a.summary},
	)
	return a
}

func (a *activity) Actions() []screen.Action {
	return append([]screen.Action{{Keys: "n", Label: "activity.note", Op: &op.AddNote.Spec, Run: a.note}}, a.Table.Actions()...)
}

func (a *activity) summary(e domain.Entry) draw.Line {
	if e.Action == op.AddNote.Name && e.Denied == "" {
		return draw.Join(draw.Accent.Text("» "), draw.Text(e.Reason))
	}
	return draw.Spaced(2, entry.Deed(a.c, e), draw.Muted.Text(entry.Summary(a.c, e)))
}

func (a *activity) show(e domain.Entry) {
	widget.Show(a.c, screen.Heading{Title: a.c.T("audit.entry")}, func(width int) []draw.Line { return entry.Lines(a.c, e, width) })
}

func (a *activity) note() {
	c, text := a.c, widget.Text("text", "")
	widget.OpenForm(c, widget.FormOf{
		Title: c.T("activity.note.title", "name", a.owner.Name), Body: c.T("activity.note.body"), Fields: []*widget.Field{text},
		Submit: func(form *widget.Form) {
			widget.Submit(form, op.AddNote, op.On[op.Note]{ID: a.owner.ID, Body: op.Note{Text: text.Value()}}, func(op.None) {
				a.Move(-a.Cursor())
				c.Toast(c.T("activity.noted"))
			})
		},
	})
}
