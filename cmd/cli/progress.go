package cli

import (
	"fmt"
	"time"

	"github.com/charmbracelet/x/ansi"

	"gatehouse/domain/words"
	"gatehouse/tui/widget/safe"
)

// logEvery spaces the lines of progress that go to a log instead of a terminal.
const logEvery = 5 * time.Second

// Progress counts work on standard error: in place on a terminal, and otherwise
// in a line every few seconds.
type Progress struct {
	shell       *Shell
	label       string
	done, total int
	inPlace     bool
	logged      time.Time
}

// Progress starts a count towards total, which is 0 if unknown.
func (s *Shell) Progress(label string, total int) *Progress {
	return &Progress{shell: s, label: label, total: total, inPlace: IsTerminal(s.Err), logged: time.Now()}
}

// Set shows how much is done so far.
func (p *Progress) Set(done int) {
	p.done = done
	id := "cli.progress"
	if p.total == 0 {
		id = "cli.progress_open"
	}
	text := p.shell.Words.T(id, "label", p.label, "done", words.Number(p.done), "total", words.Number(p.total))
	switch {
	case p.inPlace:
		fmt.Fprint(p.shell.Err, "\r", safe.Line(text), ansi.EraseLineRight)
	case time.Since(p.logged) >= logEvery:
		p.logged = time.Now()
		p.shell.Note(text)
	}
}

// End clears the count from the terminal.
func (p *Progress) End() {
	if p.inPlace && p.done > 0 {
		fmt.Fprint(p.shell.Err, "\r", ansi.EraseLineRight)
	}
}
