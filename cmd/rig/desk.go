//go:build unix

package rig

import (
	"os/exec"
	"strings"
	"testing"

	"gatehouse/cmd/rig/console"
)

// Desk is an operator's machine: a home folder and an environment.
type Desk struct {
	T    testing.TB
	Home string
	Env  []string
}

// NewDesk returns a machine on which gatehouse has never run.
func NewDesk(t testing.TB, env ...string) *Desk { return &Desk{T: t, Home: t.TempDir(), Env: env} }

// Result is how a command ended.
type Result struct {
	Code     int
	Out, Err string
}

// Try runs a command with no terminal.
func (d *Desk) Try(stdin string, args ...string) Result {
	d.T.Helper()
	var out, errs strings.Builder
	command := exec.CommandContext(d.T.Context(), Binary(d.T), args...)
	command.Dir, command.Env = d.Home, Environment(d.Home, d.Env...)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(stdin), &out, &errs
	if err := command.Run(); command.ProcessState == nil {
		d.T.Fatal(err)
	}
	return Result{command.ProcessState.ExitCode(), out.String(), errs.String()}
}

// Run runs a command that must succeed, and returns its output.
func (d *Desk) Run(args ...string) string {
	d.T.Helper()
	result := d.Try("", args...)
	if result.Code != 0 {
		d.T.Fatalf("gatehouse %s: %+v", strings.Join(args, " "), result)
	}
	return result.Out
}

// Fails runs a command that must end with a code, and returns what it complained of.
func (d *Desk) Fails(code int, args ...string) string {
	d.T.Helper()
	result := d.Try("", args...)
	if result.Code != code {
		d.T.Fatalf("gatehouse %s: %+v, want exit code %d", strings.Join(args, " "), result, code)
	}
	return result.Err
}

// Login runs `gatehouse login` for a caller.
func (d *Desk) Login(as *Caller, args ...string) *Desk {
	d.T.Helper()
	args = append([]string{"login", "--server", as.World.URL, "--email", as.Email, "--password-stdin"}, args...)
	if result := d.Try(as.Password+"\n", args...); result.Code != 0 {
		d.T.Fatalf("login: %+v", result)
	}
	return d
}

// Open runs the binary on a terminal of 100×30.
func (d *Desk) Open(args ...string) *console.Console {
	d.T.Helper()
	return console.Start(d.T, console.Options{
		Binary: Binary(d.T), Args: args, Env: Environment(d.Home, d.Env...), Dir: d.Home, Width: 100, Height: 30,
	})
}

// Script returns a machine that works with the caller's token, as a runbook does.
func (c *Caller) Script() *Desk {
	return NewDesk(c.T, "GATEHOUSE_SERVER="+c.World.URL, "GATEHOUSE_TOKEN="+c.Token)
}

// Console opens a console and signs the caller in through its form.
func (c *Caller) Console(args ...string) *console.Console {
	c.T.Helper()
	return c.SignInAt(NewDesk(c.T, "GATEHOUSE_SERVER="+c.World.URL).Open(args...)).Sees(" 1 ")
}

// SignInAt fills in a console's sign-in form.
func (c *Caller) SignInAt(at *console.Console) *console.Console {
	c.T.Helper()
	at.Find(`E-mail|メール`)
	return at.Type(c.Email).Press("enter").Type(c.Password).Press("enter")
}
