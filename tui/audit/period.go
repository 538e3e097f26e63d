package audit

import (
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"gatehouse/domain"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// The ways in which a typed period can be wrong.
const (
	badMoment      domain.Code = "audit_bad_moment"
	backwardPeriod domain.Code = "audit_backward_period"
)

const momentLayout = "2006-01-02 15:04"

var periods = map[string]time.Duration{"hour": time.Hour, "day": 24 * time.Hour, "week": 7 * 24 * time.Hour, "month": 30 * 24 * time.Hour}

func (l *log) askPeriod(c *screen.Context, changed func()) {
	choices := append([]widget.Choice{{Text: c.T("widget.all")}}, widget.Choices(c, "audit.period.", []string{"hour", "day", "week", "month", "typed"})...)
	widget.Pick(c, c.T("widget.filter_by", "what", c.T("audit.by_time")), choices, l.period, func(picked string) {
		if picked == "typed" {
			l.askMoments(c, changed)
			return
		}
		l.query.Since, l.query.Until, l.period = time.Time{}, time.Time{}, picked
		if picked != "" {
			l.query.Since = c.Now().Add(-periods[picked])
		}
		changed()
	})
}

func (l *log) askMoments(c *screen.Context, changed func()) {
	from := widget.Text("since", moment(l.query.Since)).Labelled("audit.since").Optional()
	to := widget.Text("until", moment(l.query.Until)).Labelled("audit.until").Optional()
	now := c.Now().Local()
	widget.OpenForm(c, widget.FormOf{
		Title: c.T("widget.filter_by", "what", c.T("audit.by_time")), Label: "audit.apply", Fields: []*widget.Field{from, to},
		Body: c.T("audit.moment_hint", "example", moment(now), "zone", now.Format("MST")),
		Submit: func(form *widget.Form) {
			since, until, err := parsePeriod(from.Value(), to.Value(), time.Local)
			if form.End(err); err == nil {
				form.Close()
				l.query.Since, l.query.Until, l.period = since, until, ""
				changed()
			}
		},
	})
}

// parsePeriod reads two optional moments. An end that is only a date takes in that whole day.
func parsePeriod(from, to string, zone *time.Location) (since, until time.Time, err error) {
	since, _, ok := parseMoment(from, zone)
	if !ok {
		return since, until, badMoment.With("field", "since")
	}
	until, wholeDay, ok := parseMoment(to, zone)
	if !ok {
		return since, until, badMoment.With("field", "until")
	}
	if wholeDay {
		until = until.AddDate(0, 0, 1)
	}
	if !until.IsZero() && !until.After(since) {
		return since, until, backwardPeriod.With("field", "until")
	}
	return since, until, nil
}

func parseMoment(text string, zone *time.Location) (at time.Time, wholeDay, ok bool) {
	text = strings.NewReplacer("/", "-", "ー", "-", "T", " ").Replace(strings.TrimSpace(norm.NFKC.String(text)))
	if text == "" {
		return at, false, true
	}
	for i, layout := range []string{"2006-1-2", "2006-1-2 15:04", "2006-1-2 15:04:05"} {
		if at, err := time.ParseInLocation(layout, text, zone); err == nil {
			return at, i == 0, true
		}
	}
	return at, false, false
}

func moment(at time.Time) string {
	if at.IsZero() {
		return ""
	}
	return at.Local().Format(momentLayout)
}

func (l *log) periodText(c *screen.Context) string {
	switch {
	case l.period != "":
		return c.T("audit.period." + l.period)
	case l.query.Since.IsZero() && l.query.Until.IsZero():
		return ""
	}
	return strings.TrimSpace(moment(l.query.Since) + " → " + moment(l.query.Until))
}
