//go:build unix

package console_test

import (
	"testing"

	"gatehouse/cmd/rig/console"
)

func shell(t *testing.T, script string) *console.Console {
	t.Parallel()
	return console.Start(t, console.Options{Binary: "sh", Args: []string{"-c", script}})
}

func TestKeysGoInAndTheScreenComesOut(t *testing.T) {
	c := shell(t, `printf 'name? '; read name; printf '\033[2J\033[Hhello %s\n' "$name"; exit 3`)
	c.Sees("name?").Type("田中x").Press("backspace", "enter").SeesRow("hello", "田中").SeesNo("name?", "x")
	if code := c.Exits(); code != 3 {
		t.Errorf("exit code %d, want 3", code)
	}
}

func TestTheProgramLearnsOfAResize(t *testing.T) {
	shell(t, `stty size; read _; stty size`).Sees("24 80").Resize(120, 40).Press("enter").Sees("40 120")
}

func TestTheClipboardTakesOSC52(t *testing.T) {
	shell(t, `printf '\033]52;c;c2VjcmV0\007'`).Copied("secret")
}

func TestAHangUpEndsTheProgram(t *testing.T) {
	c := shell(t, `trap 'exit 7' HUP; echo ready; while :; do read _; done`)
	if code := c.Sees("ready").Resize(90, 30).HangUp().Exits(); code != 7 {
		t.Errorf("exit code %d, want the 7 of the trap", code)
	}
}
