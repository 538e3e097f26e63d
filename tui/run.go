// Package tui is the console's frame: the header, tabs and footer, help, the
// palette, toasts, gating and the pulse that keeps screens live. It knows no
// screen; each is a screen.Screen that Run is given.
package tui

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	tea "charm.land/bubbletea/v2"
	"golang.org/x/term"

	"gatehouse/domain"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
)

// Options are what the console is made of.
type Options struct {
	Connection screen.Connection
	// Screens are the tabs, in order.
	Screens  []screen.Screen
	Exports  screen.Exports
	Language domain.Language
	ASCII    bool
	// Getenv gives NO_COLOR, GATEHOUSE_THEME and COLORFGBG.
	Getenv func(string) string
	// Copy, if set, is a way to the clipboard besides OSC 52, such as tmux's.
	Copy func(ctx context.Context, value string) error
}

// heapGrowth spends some 10 MB on fewer collections. The console keeps only about 3 MB,
// so Go's default would collect every twenty keys, at three times the cost of a key.
const heapGrowth = 400

// Run shows the console on the process's terminal until the operator quits, the
// terminal goes or ctx ends. It restores the terminal even after a panic.
func Run(ctx context.Context, options Options) error {
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP)
	defer stop()
	go watchTerminal(ctx, stop)
	defer debug.SetGCPercent(debug.SetGCPercent(heapGrowth))
	f, out := newFrame(ctx, options), newTerminal(os.Stdout)
	f.show = out.show
	f.Spawn(func() { out.keepPainting(ctx) })
	_, err := tea.NewProgram(f, tea.WithContext(ctx), tea.WithOutput(out)).Run()
	if errors.Is(err, tea.ErrProgramPanic) {
		return err
	}
	if ctx.Err() != nil || errors.Is(err, tea.ErrInterrupted) {
		return nil
	}
	return err
}

// watchTerminal notices a terminal that closed without a hang-up signal, as under nohup or setsid.
func watchTerminal(ctx context.Context, gone func()) {
	out := int(os.Stdout.Fd())
	if !term.IsTerminal(out) {
		return
	}
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
			if !term.IsTerminal(out) {
				gone()
			}
		}
	}
}

// themeOf also reports whether the operator chose light or dark; otherwise the terminal is asked.
func themeOf(options Options) (theme draw.Theme, chosen bool) {
	theme.ASCII = options.ASCII
	if options.Getenv == nil {
		return theme, false
	}
	theme.NoColor = options.Getenv("NO_COLOR") != ""
	choice, colors := options.Getenv("GATEHOUSE_THEME"), options.Getenv("COLORFGBG")
	theme.Light = choice == "light" || (choice != "dark" && (strings.HasSuffix(colors, ";15") || strings.HasSuffix(colors, ";7")))
	return theme, choice == "light" || choice == "dark"
}
