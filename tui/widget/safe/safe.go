// Package safe makes text from users harmless on a terminal, and measures it in
// cells. The console and the commands both show such text through it.
package safe

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Line returns text that can only print on one line. Line breaks and tabs become
// spaces; other controls, bidi overrides and invalid bytes become U+FFFD, so that
// a reader sees that something was there.
func Line(text string) string {
	if printableASCII(text) {
		return text
	}
	return strings.Map(harmless, strings.ReplaceAll(text, "\r\n", " "))
}

// Text is Line for text that keeps its line breaks, each as "\n".
func Text(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Line(strings.TrimSuffix(line, "\r"))
	}
	return strings.Join(lines, "\n")
}

func harmless(r rune) rune {
	switch {
	case r == '\n', r == '\r', r == '\t', r == '\u2028', r == '\u2029':
		return ' '
	case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
		return utf8.RuneError
	}
	return r
}

func printableASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}
