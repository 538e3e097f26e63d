package draw

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Bubble Tea sends every row that has a wide character again in every frame, for fear
// that the terminal measures it differently. A list of Japanese names would cost 5 kB
// a key. Our text has only characters on whose width terminals agree (see safe.Cell),
// so the renderer is shown each wide one as two narrow halves, which it compares like
// any other cells, and they are joined again on their way to the terminal.
//
// The halves are private-use characters, which the sanitiser lets nobody else write.
const (
	leftHalves  = 0xF0000
	rightHalves = 0x100000
	// Wide characters beyond these, such as most emoji, are left whole.
	firstWide, lastWide = 0x3000, 0xFFE6
)

// Halve returns a frame with its wide characters split.
func Halve(frame string) string {
	var out strings.Builder
	out.Grow(len(frame) + len(frame)/2)
	done := 0
	for at, r := range frame {
		if r < firstWide || r > lastWide {
			continue
		}
		end := at + utf8.RuneLen(r)
		if next, _ := utf8.DecodeRuneInString(frame[end:]); ansi.StringWidth(frame[at:end]) == 2 && !unicode.In(r, unicode.M) && !unicode.In(next, unicode.M) {
			out.WriteString(frame[done:at])
			out.WriteRune(leftHalves + r)
			out.WriteRune(rightHalves + r)
			done = end
		}
	}
	out.WriteString(frame[done:])
	return out.String()
}

// Rejoin undoes Halve in what the renderer writes. Both halves of a character
// change together, so the renderer never writes one without the other.
func Rejoin(r rune) rune {
	switch {
	case r >= rightHalves:
		return -1
	case r >= leftHalves:
		return r - leftHalves
	}
	return r
}
