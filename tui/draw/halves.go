package draw

import (
	"slices"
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
// These are private-use characters, which the sanitiser lets nobody else write.
const (
	leftHalves  = 0xF0000
	rightHalves = 0x100000
	// rowEnd is a space that the renderer does not know for one. In a row that ends in
	// blanks it would insert and delete cells, and so could cut a character in two.
	rowEnd = leftHalves + ' '
	// Wide characters beyond these, such as most emoji, are left whole.
	firstWide, lastWide = 0x3000, 0xFFE6
)

// Halved returns a row of the screen with its wide characters split. Rejoin must follow.
func (l Line) Halved(width int) Line {
	if !slices.ContainsFunc(l, func(part span) bool { return strings.ContainsFunc(part.text, mayHalve) }) {
		return l
	}
	l = l.Fit(width)
	last := 0
	for i, part := range l {
		if l[i].text = halve(part.text); part.width > 0 {
			last = i
		}
	}
	if text, blank := strings.CutSuffix(l[last].text, " "); blank {
		l[last].text = text + string(rune(rowEnd))
	}
	return l
}

func mayHalve(r rune) bool { return r >= firstWide && r <= lastWide }

func halve(text string) string {
	var out []byte
	done := 0
	for at, r := range text {
		if !mayHalve(r) {
			continue
		}
		end := at + utf8.RuneLen(r)
		if next, _ := utf8.DecodeRuneInString(text[end:]); ansi.StringWidth(text[at:end]) == 2 && !unicode.In(next, unicode.M) {
			out = utf8.AppendRune(utf8.AppendRune(append(out, text[done:at]...), leftHalves+r), rightHalves+r)
			done = end
		}
	}
	if done == 0 {
		return text
	}
	return string(out) + text[done:]
}

// Rejoin undoes Halved in what the renderer writes. A half that comes alone, as when the
// renderer moves by writing what is already there, still moves the cursor by one cell.
func Rejoin(written string) string {
	var out strings.Builder
	var before rune
	for at, r := range written {
		switch {
		case r == rowEnd:
			out.WriteByte(' ')
		case r >= rightHalves && before != r-rightHalves+leftHalves:
			out.WriteString(ansi.CursorForward(1))
		case r >= rightHalves:
		case r >= leftHalves:
			out.WriteRune(r - leftHalves)
			if next, _ := utf8.DecodeRuneInString(written[at+utf8.RuneLen(r):]); next < rightHalves {
				out.WriteByte('\b')
			}
		default:
			out.WriteRune(r)
		}
		before = r
	}
	return out.String()
}
