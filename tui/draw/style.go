package draw

import (
	"cmp"

	"gatehouse/tui/widget/safe"
)

// Color is made by Indexed or Badge, or is one of the theme's own. Zero is the terminal's.
type Color uint32

// The colours that follow the terminal's background.
const (
	muted Color = iota + 1
	faint
	accent
	good
	warn
	bad
	highlight
)

// These bits say what the lower ones mean.
const (
	indexed Color = 1 << (24 + iota)
	rgb
)

// White and Black are the same in every terminal's scheme.
const (
	White = indexed | 231
	Black = indexed | 16
)

// Indexed returns one of the terminal's 256 colours.
func Indexed(n uint8) Color { return indexed | Color(n) }

// Style is how text looks. Colour is lost under NO_COLOR, so a state also needs a word or a sign.
type Style struct {
	FG, BG                   Color
	Bold, Underline, Reverse bool
}

// The console's styles, by meaning.
var (
	Plain  = Style{}
	Bold   = Style{Bold: true}
	Muted  = Style{FG: muted}
	Faint  = Style{FG: faint} // rules and borders, never words
	Accent = Style{FG: accent}
	Title  = Style{FG: accent, Bold: true}
	Good   = Style{FG: good}
	Warn   = Style{FG: warn}
	Bad    = Style{FG: bad}
	// Selected is laid over what the cursor is on, with Line.With.
	Selected = Style{BG: highlight}
)

// Text returns text in this style, made safe. In ASCII mode the theme replaces
// signs such as ✓ and ─ by itself.
func (s Style) Text(text string) Line {
	if text = safe.Cell(text); text == "" {
		return nil
	}
	return Line{{text: text, width: int32(safe.Width(text)), style: s}}
}

// With returns the style with another laid over it.
func (s Style) With(over Style) Style {
	return Style{
		FG: cmp.Or(over.FG, s.FG), BG: cmp.Or(over.BG, s.BG),
		Bold: s.Bold || over.Bold, Underline: s.Underline || over.Underline, Reverse: s.Reverse || over.Reverse,
	}
}

func (s Style) showsOnBlanks() bool { return s.BG != 0 || s.Underline || s.Reverse }
