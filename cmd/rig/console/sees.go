//go:build unix

package console

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

// patience only bounds a failure: a check returns as soon as its condition holds.
const patience = 20 * time.Second

// Until waits for a condition on what the program has written. what completes "never saw".
func (c *Console) Until(what string, holds func() bool) *Console {
	c.t.Helper()
	deadline := time.After(patience)
	for !holds() {
		select {
		case <-c.changed:
		case <-c.drained:
			if !holds() {
				c.fail("the program ended, and never saw %s", what)
			}
		case <-deadline:
			c.fail("never saw %s", what)
		}
	}
	return c
}

// Sees waits until all the texts are on the screen at once.
func (c *Console) Sees(texts ...string) *Console {
	c.t.Helper()
	return c.Until(fmt.Sprintf("%q", texts), func() bool { return containsAll(c.Screen(), texts) })
}

// SeesRow waits until one row has all the texts.
func (c *Console) SeesRow(texts ...string) *Console {
	c.t.Helper()
	return c.Until(fmt.Sprintf("a row with %q", texts), func() bool {
		return slices.ContainsFunc(c.Lines(), func(row string) bool { return containsAll(row, texts) })
	})
}

// SeesNo waits until none of the texts is on the screen. A blank screen passes, so
// a Sees of what should be there comes first.
func (c *Console) SeesNo(texts ...string) *Console {
	c.t.Helper()
	return c.Until(fmt.Sprintf("a screen without %q", texts), func() bool {
		screen := c.Screen()
		return !slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(screen, text) })
	})
}

// Find waits for a regular expression to match the screen, and returns its last
// group, or the whole match if it has none.
func (c *Console) Find(pattern string) string {
	c.t.Helper()
	expression := regexp.MustCompile(pattern)
	var match []string
	c.Until("a match for "+pattern, func() bool {
		match = expression.FindStringSubmatch(c.Screen())
		return match != nil
	})
	return match[len(match)-1]
}

// Copied waits until the clipboard holds text.
func (c *Console) Copied(text string) *Console {
	c.t.Helper()
	return c.Until(fmt.Sprintf("%q on the clipboard", text), func() bool { return c.lastCopy() == text })
}

// Clipboard waits until it holds something. The screen may say so a moment before it does.
func (c *Console) Clipboard() string {
	c.t.Helper()
	return c.Until("a copy", func() bool { return c.lastCopy() != "" }).lastCopy()
}

// Exits waits for the program to end, and returns its exit code: -1 if a signal killed it.
func (c *Console) Exits() int {
	c.t.Helper()
	deadline := time.After(patience)
	for _, done := range []chan struct{}{c.exited, c.drained} {
		select {
		case <-done:
		case <-deadline:
			c.fail("the program is still running")
		}
	}
	return c.process.ProcessState.ExitCode()
}

func (c *Console) fail(format string, args ...any) {
	c.t.Helper()
	c.t.Fatalf("%s\n│%s", fmt.Sprintf(format, args...), strings.Join(c.Lines(), "\n│"))
}

func containsAll(text string, parts []string) bool {
	return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(text, part) })
}
