//go:build unix

package console

import (
	"fmt"
	"html"
	"image/color"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"
)

const (
	cellWidth, cellHeight, margin = 9, 18, 12
	background, foreground        = "#16161e", "#d8d8de"
)

// SVG draws the screen as a picture. Each character is placed by its cell, so any monospace font keeps the columns.
func (c *Console) SVG() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	var fills, letters strings.Builder
	for y := range c.emulator.Height() {
		for x := 0; x < c.emulator.Width(); {
			style, start := c.emulator.CellAt(x, y).Style, x
			var text, places []string
			for ; x < c.emulator.Width() && c.emulator.CellAt(x, y).Style.Equal(&style); x += max(1, c.emulator.CellAt(x, y).Width) {
				if content := strings.TrimSpace(c.emulator.CellAt(x, y).Content); content != "" {
					text, places = append(text, content), append(places, fmt.Sprint(margin+x*cellWidth))
				}
			}
			ink, paper, weight := paint(style)
			if paper != background {
				fmt.Fprintf(&fills, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n",
					margin+start*cellWidth, margin+y*cellHeight, (x-start)*cellWidth, cellHeight, paper)
			}
			if text != nil {
				fmt.Fprintf(&letters, "<text x=\"%s\" y=\"%d\" fill=\"%s\"%s>%s</text>\n",
					strings.Join(places, " "), margin+y*cellHeight+14, ink, weight, html.EscapeString(strings.Join(text, "")))
			}
		}
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15">
<rect width="100%%" height="100%%" rx="8" fill="%s"/>
%s%s</svg>
`, c.emulator.Width()*cellWidth+2*margin, c.emulator.Height()*cellHeight+2*margin, background, fills.String(), letters.String())
}

func paint(style uv.Style) (ink, paper, weight string) {
	ink, paper = hex(style.Fg, foreground), hex(style.Bg, background)
	if style.Attrs&uv.AttrReverse != 0 {
		ink, paper = paper, ink
	}
	if style.Attrs&uv.AttrBold != 0 {
		weight = ` font-weight="bold"`
	}
	return ink, paper, weight
}

func hex(shade color.Color, otherwise string) string {
	if shade == nil {
		return otherwise
	}
	r, g, b, _ := shade.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}
