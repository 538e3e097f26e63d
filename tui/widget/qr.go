package widget

import (
	"strings"

	"github.com/skip2/go-qrcode"

	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
)

// QR is a QR code. Make it once, and draw it in each frame.
type QR struct{ dark [][]bool }

// NewQR encodes text. Text too long for a code gives one that never fits.
func NewQR(text string) QR {
	code, err := qrcode.New(text, qrcode.Low)
	if err != nil {
		return QR{}
	}
	code.DisableBorder = true
	return QR{dark: code.Bitmap()}
}

// Size returns the modules along one side.
func (q QR) Size() int { return len(q.dark) }

// View draws the code with as much of a margin as fits, or says that the window is too small for it.
func (q QR) View(c *screen.Context, width, height int) []draw.Line {
	for margin := 2; margin > 0 && q.dark != nil; margin-- {
		if lines := q.lines(margin, c.ASCII()); len(lines) <= height && draw.Widest(lines) <= width {
			return lines
		}
	}
	return draw.Muted.Wrap(c.T("widget.qr_too_large"), width)
}

// lines inks the light modules, so that the code also reads without colour on a dark terminal.
func (q QR) lines(margin int, ascii bool) []draw.Line {
	size := len(q.dark)
	light := func(x, y int) int {
		if x >= 0 && y >= 0 && x < size && y < size && q.dark[y][x] {
			return 0
		}
		return 1
	}
	ink := draw.Style{FG: draw.White, BG: draw.Black}
	var lines []draw.Line
	if ascii {
		modules := []draw.Line{ink.Text("  "), ink.With(draw.Style{Reverse: true}).Text("  ")}
		for y := -margin; y < size+margin; y++ {
			var line draw.Line
			for x := -margin; x < size+margin; x++ {
				line = append(line, modules[light(x, y)]...)
			}
			lines = append(lines, line)
		}
		return lines
	}
	halves := []rune(" ▄▀█")
	for y := -margin; y < size+margin; y += 2 {
		var row strings.Builder
		for x := -margin; x < size+margin; x++ {
			row.WriteRune(halves[2*light(x, y)+light(x, y+1)])
		}
		lines = append(lines, ink.Text(row.String()))
	}
	return lines
}
