package draw

import (
	"cmp"

	"gatehouse/tui/widget/safe"
)

// Color is "#rrggbb", an ANSI number such as "4", or one of the theme's own below.
type Color string

// The colours that follow the terminal's background.
const (
	muted     Color = "muted"
	faint     Color = "faint"
	accent    Color = "accent"
	good      Color = "good"
	warn      Color = "warn"
	bad       Color = "bad"
	highlight Color = "highlight"
)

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
	return Line{{text: text, width: safe.Width(text), style: s}}
}

// With returns the style with another laid over it.
func (s Style) With(over Style) Style {
	return Style{
		FG: cmp.Or(over.FG, s.FG), BG: cmp.Or(over.BG, s.BG),
		Bold: s.Bold || over.Bold, Underline: s.Underline || over.Underline, Reverse: s.Reverse || over.Reverse,
	}
}
