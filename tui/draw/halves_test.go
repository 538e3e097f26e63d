package draw

import (
	"bytes"
	"strings"
	"testing"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
	"pgregory.net/rapid"
)

// Whatever frames follow each other, what the renderer makes of their halves must leave the terminal showing the last.
func TestHalvedFramesReachTheTerminalWhole(t *testing.T) {
	const width, height = 24, 4
	rapid.Check(t, func(t *rapid.T) {
		var sent bytes.Buffer
		renderer, terminal, theme := uv.NewTerminalRenderer(&sent, []string{"TERM=" + rapid.SampledFrom([]string{"xterm", "tmux", "screen"}).Draw(t, "terminal")}), vt.NewEmulator(width, height), Theme{}
		renderer.SetFullscreen(true)
		renderer.SetScrollOptim(true)
		renderer.SetBackspace(true)
		renderer.SetTabStops(width)
		rows := make([][]Line, height)
		for range 12 {
			// Each frame is a small edit of the one before, which tempts the renderer to shift and skip cells.
			y, word := rapid.IntRange(0, height-1).Draw(t, "row"), rapid.StringMatching(`[山田あ a─😀]{0,4}`).Draw(t, "word")
			at := rapid.IntRange(0, len(rows[y])).Draw(t, "at")
			rest := rows[y][min(len(rows[y]), at+rapid.IntRange(0, 1).Draw(t, "replaced")):]
			rows[y] = append(append(rows[y][:at:at], rapid.SampledFrom([]Style{Plain, Bold}).Draw(t, "style").Text(word)), rest...)
			if rapid.IntRange(0, 4).Draw(t, "scroll") == 0 {
				rows = append(rows[1:], rows[0])
			}
			var lines, halved []Line
			for _, row := range rows {
				lines = append(lines, Join(row...).Cut(width))
				halved = append(halved, lines[len(lines)-1].Halved(width))
			}
			screen := uv.NewScreenBuffer(width, height)
			screen.Touched = nil
			for y := range height {
				screen.TouchLine(0, y, width)
			}
			uv.NewStyledString(theme.Render(halved, width)).Draw(screen, screen.Bounds())
			renderer.Render(screen.RenderBuffer)
			if err := renderer.Flush(); err != nil {
				t.Fatal(err)
			}
			_, _ = terminal.WriteString(Rejoin(string(sent.Next(sent.Len()))))
			for y, shown := range strings.Split(terminal.String(), "\n") {
				if want := lines[y].String(); strings.TrimRight(shown, " ") != strings.TrimRight(want, " ") {
					t.Fatalf("row %d shows %q, not %q", y, shown, want)
				}
			}
		}
	})
}

func TestAnUnchangedRowOfWideCharactersCostsNothing(t *testing.T) {
	var sent bytes.Buffer
	renderer, screen := uv.NewTerminalRenderer(&sent, nil), uv.NewScreenBuffer(20, 2)
	for _, frame := range []string{"1", "2"} {
		sent.Reset()
		screen.Clear()
		uv.NewStyledString(new(Theme).Render([]Line{Text("山田 太郎").Halved(20), Text(frame)}, 20)).Draw(screen, screen.Bounds())
		renderer.Render(screen.RenderBuffer)
		if err := renderer.Flush(); err != nil {
			t.Fatal(err)
		}
	}
	if second := Rejoin(sent.String()); strings.Contains(second, "山") || !strings.Contains(second, "2") {
		t.Fatalf("the second frame sent %q", second)
	}
}
