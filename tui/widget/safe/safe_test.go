package safe

import (
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

func FuzzTextStaysText(f *testing.F) {
	for _, seed := range []string{"田中\x1b]52;c;eA==\a", "\u009b2J\u202eabc\r\n", "👨‍👩‍👧🇯🇵👍🏽", "ｶﾞe\u0301\u00ad", "\xe3\x81", "❤️1️⃣"} {
		f.Add(seed, uint8(5))
	}
	f.Fuzz(func(t *testing.T, text string, width uint8) {
		acts := func(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }
		cell := Cell(text)
		if all := Line(text) + cell + strings.ReplaceAll(Text(text), "\n", ""); !utf8.ValidString(all) || strings.ContainsFunc(all, acts) {
			t.Fatalf("%q came out as %q", text, all)
		}
		if padded := Pad(cell, int(width)); Width(padded) != int(width) {
			t.Fatalf("%q is %d cells, not %d", padded, Width(padded), width)
		}
		if Width(cell) != ansi.StringWidthWc(cell) {
			t.Fatalf("terminals would disagree on the width of %q", cell)
		}
	})
}
