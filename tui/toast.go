package tui

import (
	"context"
	"time"

	tea "charm.land/bubbletea/v2"

	"gatehouse/domain/op"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
)

const (
	toastLife = 6 * time.Second
	// toastRead is how long a toast is safe from a key that was already on its way.
	toastRead    = 1500 * time.Millisecond
	copyDeadline = 3 * time.Second
)

// toast is a few words above the footer.
type toast struct {
	sign, text string
	style      draw.Style
	since      time.Time
}

func (f *frame) Toast(text string) { f.expire(f.say("✓", text, draw.Good)) }
func (f *frame) Warn(text string)  { f.expire(f.say("!", text, draw.Warn)) }

// Fail stays until a key is pressed, since the operator may have looked away.
func (f *frame) Fail(err error) { f.say("✗", f.c.Err(err), draw.Bad) }

// Copy stays too: where the terminal ignores OSC 52, the value is selected by hand.
func (f *frame) Copy(value string) {
	f.CopyShown(value)
	f.say("✓", f.c.T("frame.copied", "value", value), draw.Good)
}

func (f *frame) CopyShown(value string) {
	f.commands = append(f.commands, tea.SetClipboard(value))
	if copyAlso := f.options.Copy; copyAlso != nil {
		screen.Do(f.c, copyDeadline, func(ctx context.Context) (op.None, error) {
			return op.None{}, copyAlso(ctx, value)
		}, func(_ op.None, err error) {
			if err != nil && f.toast != nil {
				f.say("!", f.toast.text+" "+f.c.T("frame.copy_doubtful"), draw.Warn)
			} else if err != nil {
				f.Warn(f.c.T("frame.copy_doubtful"))
			}
		})
	}
}

func (f *frame) say(sign, text string, style draw.Style) *toast {
	f.toast = &toast{sign: sign, text: text, style: style, since: time.Now()}
	return f.toast
}

func (f *frame) expire(shown *toast) {
	f.c.After(toastLife, func() {
		if f.toast == shown {
			f.toast = nil
		}
	})
}

func (f *frame) dismissToast() {
	if f.toast != nil && time.Since(f.toast.since) > toastRead {
		f.toast = nil
	}
}

// toastLines take the place of the rule above the footer, and grow upwards.
func (f *frame) toastLines() []draw.Line {
	if f.toast == nil {
		return nil
	}
	lead := draw.Join(draw.Rule(1), f.toast.style.Text(" "+f.toast.sign+" "))
	lines := draw.Hang(lead, f.toast.style.Wrap(f.toast.text, f.width-lead.Width()-1))
	if most := f.height / 3; len(lines) > most {
		lines = append(lines[:most-1], f.toast.style.Text("    …"))
	}
	lines[0] = draw.Join(lines[0], draw.Space(1), draw.Rule(f.width-lines[0].Width()-1))
	return lines
}
