package draw

import (
	"cmp"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"
)

// Theme turns lines into what a terminal is sent.
type Theme struct {
	Light, NoColor, ASCII bool

	// starts remembers each style's escape sequence, since Lip Gloss is too slow to ask per cell.
	starts map[look]string
}

type look struct {
	Style
	light, noColor bool
}

// The palettes are of the 256 colours, which cost half the bytes of true colour.
var (
	onDark  = map[Color]Color{muted: "246", faint: "240", accent: "75", good: "78", warn: "221", bad: "210", highlight: "237"}
	onLight = map[Color]Color{muted: "241", faint: "248", accent: "25", good: "28", warn: "130", bad: "160", highlight: "254"}
)

// Render returns the lines as one string, none of them wider than width.
func (t *Theme) Render(lines []Line, width int) string {
	var out strings.Builder
	out.Grow(len(lines) * (width + 32))
	for y, line := range lines {
		if y > 0 {
			out.WriteByte('\n')
		}
		current := ""
		for _, part := range line.Cut(width) {
			if start := t.start(part.style); start != current {
				if current != "" {
					out.WriteString(ansi.ResetStyle)
				}
				out.WriteString(start)
				current = start
			}
			if t.ASCII {
				part.text = plainSigns(part.text)
			}
			out.WriteString(part.text)
		}
		if current != "" {
			out.WriteString(ansi.ResetStyle)
		}
	}
	return out.String()
}

func (t *Theme) start(style Style) string {
	if style == Plain {
		return ""
	}
	key := look{style, t.Light, t.NoColor}
	start, known := t.starts[key]
	if !known {
		start, _, _ = strings.Cut(t.gloss(style).Render("x"), "x")
		if t.starts == nil {
			t.starts = map[look]string{}
		}
		t.starts[key] = start
	}
	return start
}

func (t *Theme) gloss(style Style) lipgloss.Style {
	gloss := lipgloss.NewStyle().Bold(style.Bold).Underline(style.Underline).Reverse(style.Reverse)
	if t.NoColor {
		return gloss.Reverse(style.Reverse || style.BG == highlight)
	}
	palette := onDark
	if t.Light {
		palette = onLight
	}
	if style.FG != "" {
		gloss = gloss.Foreground(lipgloss.Color(string(cmp.Or(palette[style.FG], style.FG))))
	}
	if style.BG != "" {
		gloss = gloss.Background(lipgloss.Color(string(cmp.Or(palette[style.BG], style.BG))))
	}
	return gloss
}
