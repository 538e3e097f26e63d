//go:build unix

package e2e

import (
	"context"
	"os"
	"testing"
	"time"

	"gatehouse/cmd/rig"
	"gatehouse/cmd/rig/console"
	"gatehouse/domain"
	"gatehouse/tui"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
)

// panicVariable makes this test binary run a console that has a bug.
const panicVariable = "GATEHOUSE_TEST_PANIC"

// slowBug takes its time to describe itself, so a report that races the exit always loses.
type slowBug struct{}

func (slowBug) Error() string {
	time.Sleep(200 * time.Millisecond)
	return "a bug"
}

func bug() { panic(slowBug{}) }

type buggyPage struct{ c *screen.Context }

func (buggyPage) View(int, int) []draw.Line { return []draw.Line{draw.Text("so far so good")} }

func (p buggyPage) Actions() []screen.Action {
	return []screen.Action{{Keys: "l", Label: "on the loop", Run: bug}, {Keys: "o", Label: "off the loop", Run: func() { p.c.Spawn(bug) }}}
}

func runPanickingConsole() {
	signIn := func(c *screen.Context, _ error, _ func(domain.Me)) screen.Page { return buggyPage{c} }
	if tui.Run(context.Background(), tui.Options{Connection: screen.Connection{SignIn: signIn}}) != nil {
		os.Exit(1)
	}
	os.Exit(0)
}

func TestAPanicRestoresTheTerminalAndSaysWhere(t *testing.T) {
	t.Parallel()
	self, err := os.Executable()
	rig.Must(t, err)
	for _, key := range []string{"l", "o"} {
		c := console.Start(t, console.Options{Binary: self, Env: []string{panicVariable + "=1"}, Height: 100}).Sees("so far so good")
		rig.Equal(t, "full screen before", c.FullScreen(), true)
		rig.Equal(t, "exit code", c.Press(key).Exits(), 1)
		rig.Equal(t, "full screen after", c.Sees("a bug", "e2e.bug(").FullScreen(), false)
	}
}
