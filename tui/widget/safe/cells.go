package safe

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/unicode/norm"
)

// Cell is Line for text that stands in a column. It also simplifies what
// terminals measure differently, such as a family emoji or a skin tone.
func Cell(text string) string {
	if printableASCII(text) {
		return text
	}
	text = Line(text)
	if !strings.ContainsFunc(text, joins) {
		return text
	}
	var steady strings.Builder
	for text != "" {
		cluster, _ := ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
		text = text[len(cluster):]
		if strings.ContainsFunc(cluster, joins) {
			cluster = simplify(cluster)
		}
		steady.WriteString(cluster)
	}
	return steady.String()
}

// joins reports whether r may combine with its neighbour. It errs towards yes.
func joins(r rune) bool {
	switch {
	case r < 0x300:
		return r == '\u00ad'
	case r >= 0x2010 && r <= 0x2027, r >= 0x2190 && r <= 0x27ff: // punctuation and symbols
		return false
	case kanaOrKanji(r):
		return false
	case r >= 0x3000 && r <= 0x3011, r >= 0xff01 && r <= 0xff5e: // their punctuation, and full-width forms
		return false
	}
	return true
}

func kanaOrKanji(r rune) bool {
	return r >= 0x3041 && r <= 0x3096 || r >= 0x30a0 && r <= 0x30ff || r >= 0x4e00 && r <= 0x9fff
}

// simplify returns the first form of a cluster that is as wide as its runes together.
func simplify(cluster string) string {
	first, _ := utf8.DecodeRuneInString(cluster)
	if first >= 0x1f1e6 && first <= 0x1f1ff { // a flag, spelt as its country's letters
		return strings.Map(func(r rune) rune {
			if r < 0x1f1e6 || r > 0x1f1ff {
				return -1
			}
			return r - 0x1f1e6 + 'A'
		}, cluster)
	}
	for _, form := range []string{cluster, norm.NFKC.String(cluster), string(first)} {
		if steady(form) {
			return form
		}
	}
	if Width(cluster) == 0 {
		return ""
	}
	return string(utf8.RuneError)
}

// steady also requires that the cluster leaves its neighbours alone.
func steady(cluster string) bool {
	const longest = 32
	sum := 0
	for _, r := range cluster {
		if unicode.Is(unicode.Cf, r) {
			return false
		}
		sum += ansi.StringWidthWc(string(r))
	}
	lead, _ := ansi.FirstGraphemeCluster("a"+cluster, ansi.GraphemeWidth)
	return len(cluster) <= longest && lead == "a" && sum > 0 && sum == Width(cluster) && Width(cluster+cluster+"a") == 2*sum+1
}

// Width returns the cells that safe text takes.
func Width(text string) int {
	// Nearly all of a screen is ASCII, rules and Japanese, which need no cutting into clusters.
	width := 0
	for _, r := range text {
		switch {
		case r >= ' ' && r <= '~', r >= '─' && r <= '╿':
			width++
		case kanaOrKanji(r):
			width += 2
		default:
			return ansi.StringWidth(text)
		}
	}
	return width
}

// Truncate shortens safe text to at most width cells, ending it with "…" if anything is lost.
func Truncate(text string, width int) string {
	if width <= 0 {
		return ""
	}
	return ansi.Truncate(text, width, "…")
}

// Pad makes safe text exactly width cells wide.
func Pad(text string, width int) string {
	text = Truncate(text, width)
	return text + strings.Repeat(" ", max(0, width-Width(text)))
}
