package owners

import (
	"strconv"
	"strings"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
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
		Key:    func(entry row) string { return strconv.FormatInt(entry.Seq, 10) },
		Empty:  "activity.empty", Follow: true, Open: a.show,
	},
		widget.Column[row]{Label: "label.at", Width: 11, Cell: func(e row) draw.Line { return draw.Text(c.Relative(e.At)) }},
		widget.Column[row]{Label: "label.actor", Width: 8, Max: 14, Cell: func(e row) draw.Line { return draw.Muted.Text(shortName(e.Actor)) }},
		widget.Column[row]{Label: "activity.what", Width: 30, Max: 160, Cell: a.summary},
	)
	return a
}

func (a *activity) Actions() []screen.Action {
	return append([]screen.Action{{Keys: "n", Label: "activity.note", Op: op.AddNote.Spec, Run: a.note}}, a.Table.Actions()...)
}

func (a *activity) summary(entry domain.Entry) draw.Line {
	what := a.c.T("action." + string(entry.Action))
	switch {
	case entry.Denied != "":
		return draw.Join(draw.Bad.Text("✗ "+what), draw.Muted.Text("  "+a.c.T("activity.denied")))
	case entry.Action == op.AddNote.Name:
		return draw.Join(draw.Accent.Text("» "), draw.Text(entry.Reason))
	}
	return draw.Spaced(2, draw.Text(what), draw.Muted.Text(entry.Reason), draw.Muted.Text(strings.Join(changes(entry), ", ")))
}

func changes(entry domain.Entry) []string {
	var all []string
	for _, name := range entry.FieldNames() {
		values := entry.Before[name] + entry.After[name]
		if entry.Before[name] != "" && len(entry.After) > 0 {
			values = entry.Before[name] + " → " + entry.After[name]
		}
		all = append(all, name+": "+values)
	}
	return all
}

func (a *activity) show(entry domain.Entry) {
	c := a.c
	widget.Show(c, screen.Heading{Title: c.T("action." + string(entry.Action))}, func(width int) []draw.Line {
		return widget.Facts(c, width,
			widget.Fact{Label: "label.at", Value: widget.Moment(c, &entry.At)},
			widget.Fact{Label: "label.actor", Value: entry.Actor},
			widget.Fact{Label: "label.reason", Value: entry.Reason},
			widget.Fact{Label: "label.change", Value: strings.Join(changes(entry), "\n")},
		)
	})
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
