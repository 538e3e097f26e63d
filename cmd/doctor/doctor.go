// Package doctor checks what Gatehouse depends on, and says how to mend what fails.
package doctor

import (
	"context"
	"time"

	"gatehouse/domain/words"
)

// State is how a check went.
type State string

// A warning does not stop Gatehouse from working.
const (
	OK      State = "ok"
	Warning State = "warning"
	Failed  State = "failed"
)

// Finding is the outcome of one check.
type Finding struct {
	Check  string `json:"check"`
	State  State  `json:"state"`
	Detail string `json:"detail"`
	Fix    string `json:"fix,omitempty"`
}

// Doctor collects findings. A check that cannot run after an earlier failure is left out.
type Doctor struct {
	Words    words.Words
	Getenv   func(string) string
	Findings []Finding
}

const (
	patience = 5 * time.Second
	// maxSkew is well inside the 30 seconds for which a two-factor code holds.
	maxSkew = 10 * time.Second
)

// ok records a check that passed, in the catalogue's words for it.
func (d *Doctor) ok(check string, pairs ...string) {
	d.Findings = append(d.Findings, Finding{Check: check, State: OK, Detail: d.Words.T("doctor."+check+".ok", pairs...)})
}

func (d *Doctor) note(state State, check, detail, fix string) {
	d.Findings = append(d.Findings, Finding{Check: check, State: state, Detail: detail, Fix: d.Words.T(fix)})
}

// judge records a check by its error, and reports whether it passed.
func (d *Doctor) judge(check string, err error, pairs ...string) bool {
	if err == nil {
		d.ok(check, pairs...)
	} else {
		d.note(Failed, check, d.Words.Err(err), "doctor."+check+".fix")
	}
	return err == nil
}

// try is judge for a check that waits on something outside.
func (d *Doctor) try(ctx context.Context, check string, run func(context.Context) error, pairs ...string) bool {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	return d.judge(check, run(ctx), pairs...)
}

func (d *Doctor) compareClocks(check string, theirs time.Time) {
	if skew := time.Until(theirs).Abs().Round(time.Second); skew > maxSkew {
		d.note(Failed, check, d.Words.T("doctor.skew", "skew", skew.String()), "doctor.clock.fix")
		return
	}
	d.ok(check)
}
