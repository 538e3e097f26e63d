// Package audit is the Audit screen: the log under filters, each entry's diff, and the way to revert a matrix save.
package audit

import (
	"slices"
	"strconv"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
	"gatehouse/tui/widget/entry"
)

// Screen is the Audit tab.
var Screen = screen.Screen{
	Name: "audit", Needs: domain.AuditView, Open: open,
	Inner: []screen.Part{{Title: "audit.entry", Open: openEntry(domain.Entry{})}},
}

type log struct {
	*widget.Table[domain.Entry]
	c     *screen.Context
	query op.AuditQuery
	// period is the choice that set the query's times, or "" if they were typed.
	period string
}

func open(c *screen.Context) screen.Page {
	l := &log{c: c}
	l.Table = widget.NewTable(c, widget.ListOf[domain.Entry]{
		Source:  widget.From(op.ListAudit, func(string) op.AuditQuery { return l.query }),
		Key:     func(e domain.Entry) string { return strconv.FormatInt(e.Seq, 10) },
		Filters: l.filters(), Empty: "audit.empty", Follow: true,
		Open: func(e domain.Entry) { c.Push(openEntry(e)) },
	}, columns(c)...)
	return l
}

func columns(c *screen.Context) []widget.Column[domain.Entry] {
	return []widget.Column[domain.Entry]{
		{Label: "label.at", Width: 11, Cell: func(e domain.Entry) draw.Line { return draw.Muted.Text(c.Relative(e.At)) }},
		{Label: "label.actor", Width: 10, Max: 30, Cell: func(e domain.Entry) draw.Line {
			e.Actor = widget.Who(c, e.Actor)
			return draw.Text(entry.Actor(c, e))
		}},
		{Label: "label.action", Width: 27, Max: 30, Cell: func(e domain.Entry) draw.Line { return entry.Deed(c, e) }},
		{Label: "label.target", Width: 22, Max: 32, Cell: func(e domain.Entry) draw.Line { return draw.Text(entry.Target(e)) }},
		{Label: "label.detail", Width: 30, Max: 120, Optional: true, Cell: func(e domain.Entry) draw.Line { return draw.Muted.Text(entry.Summary(c, e)) }},
	}
}

// Actions implements screen.Page.
func (l *log) Actions() []screen.Action {
	current, ok := l.Current()
	about := entryActions(l.c, current)
	for i := range about {
		if !ok {
			about[i].Unavailable = "widget.no_row"
		}
	}
	table := l.Table.Actions()
	return slices.Concat(table[:1], about, table[1:], []screen.Action{
		widget.Export(l.c, op.ExportAudit.Spec, "audit", l.c.Exports().Audit, l.query),
		{Keys: "V", Label: "audit.verify", Op: &op.VerifyAudit.Spec, Show: screen.NotInFooter, Run: func() { verify(l.c) }},
	})
}

// Visit implements screen.Visitor.
func (l *log) Visit(place screen.Place) {
	if filtered, ok := place.(screen.Audit); ok {
		l.query, l.period = filtered.Query, ""
		l.Reload()
	}
}

// View implements screen.Page.
func (l *log) View(width, height int) []draw.Line {
	if l.Cursor() == 0 && l.Len() > 0 && l.query.Until.IsZero() {
		l.Note = draw.Good.Text("● " + l.c.T("audit.following"))
	} else {
		l.Note = nil
	}
	return l.Table.View(width, height)
}
