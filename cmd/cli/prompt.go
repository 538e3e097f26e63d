package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"golang.org/x/term"
	"golang.org/x/text/unicode/norm"

	"gatehouse/domain"
	"gatehouse/tui/widget/safe"
)

// The ways in which a question goes unanswered.
const (
	NeedsYes  domain.Code = "needs_yes"  // question
	CannotAsk domain.Code = "cannot_ask" // question
	Declined  domain.Code = "declined"
)

// Confirm returns nil if --yes was given or the person agrees. The default is No.
func (s *Shell) Confirm(ctx context.Context, question string) error {
	if s.Yes {
		return nil
	}
	if !s.CanAsk() {
		return Usage(NeedsYes.With("question", question))
	}
	answer, err := s.Ask(ctx, question+" [y/N]")
	if err != nil {
		return err
	}
	// An input method may be on, which makes "y" full-width.
	if !slices.Contains([]string{"y", "yes", "はい"}, strings.ToLower(norm.NFKC.String(answer))) {
		return Declined
	}
	return nil
}

// Ask reads one line, trimmed. Without a terminal it fails instead of waiting.
func (s *Shell) Ask(ctx context.Context, question string) (string, error) {
	answer, err := s.prompt(ctx, question, func() (string, error) { return readLine(s.In) })
	return strings.TrimSpace(answer), err
}

// AskSecret is Ask without echo or trimming.
func (s *Shell) AskSecret(ctx context.Context, question string) (string, error) {
	keyboard, ok := s.In.(*os.File)
	if !ok || !s.CanAsk() {
		return "", Usage(CannotAsk.With("question", question))
	}
	fd := int(keyboard.Fd())
	before, err := term.GetState(fd)
	if err != nil {
		return "", err
	}
	// An interrupt leaves ReadPassword waiting, with echo still off.
	defer func() { _ = term.Restore(fd, before) }()
	return s.prompt(ctx, question, func() (string, error) {
		secret, err := term.ReadPassword(fd)
		fmt.Fprintln(s.Err)
		return string(secret), err
	})
}

func (s *Shell) prompt(ctx context.Context, question string, read func() (string, error)) (string, error) {
	if !s.CanAsk() {
		return "", Usage(CannotAsk.With("question", question))
	}
	fmt.Fprint(s.Err, safe.Line(question), " ")
	var answer string
	done := make(chan error, 1)
	go func() {
		var err error
		answer, err = read()
		done <- err
	}()
	select {
	case <-ctx.Done():
		fmt.Fprintln(s.Err)
		return "", ctx.Err()
	case err := <-done:
		if errors.Is(err, io.EOF) {
			fmt.Fprintln(s.Err)
			return "", Declined
		}
		return answer, err
	}
}

// readLine reads no further than the line's end, so the next question gets the rest.
func readLine(in io.Reader) (string, error) {
	var line []byte
	for next := make([]byte, 1); ; line = append(line, next[0]) {
		if _, err := io.ReadFull(in, next); err != nil || next[0] == '\n' {
			return string(line), err
		}
	}
}
