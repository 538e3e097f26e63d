// Package child runs a server process that cannot outlive this one, however this one ends.
package child

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const (
	pollEvery = 10 * time.Millisecond
	// stopPatience covers Postgres's last checkpoint after a large load.
	stopPatience = time.Minute
)

// Process is a running child.
type Process struct {
	cmd    *exec.Cmd
	log    string
	exited chan struct{}
}

// Start runs cmd with its output in the file log. If this process dies before
// the child, the child is ended and the folder litter, unless it is "", removed.
func Start(cmd *exec.Cmd, log, litter string) (*Process, error) {
	output, err := os.OpenFile(log, os.O_CREATE|os.O_WRONLY|os.O_TRUNC|os.O_APPEND, 0o600)
	if err != nil {
		return nil, err
	}
	defer output.Close()
	cmd.Stdout, cmd.Stderr = output, output
	untie, err := startTied(cmd, litter)
	if err != nil {
		return nil, err
	}
	p := &Process{cmd: cmd, log: log, exited: make(chan struct{})}
	go func() {
		_ = cmd.Wait() // Await reports an early exit, from the log.
		untie()
		close(p.exited)
	}()
	return p, nil
}

// PID returns the child's process id.
func (p *Process) PID() int { return p.cmd.Process.Pid }

// Await returns once ready does. If the child exits or ctx ends first, the
// child is gone and the error says why.
func (p *Process) Await(ctx context.Context, ready func() bool) error {
	for !ready() {
		select {
		case <-p.exited:
			return fmt.Errorf("%s stopped: %s", filepath.Base(p.cmd.Path), p.lastWords())
		case <-ctx.Done():
			p.Stop()
			return errors.Join(ctx.Err(), errors.New(p.lastWords()))
		case <-time.After(pollEvery):
		}
	}
	return nil
}

// Stop interrupts the child and waits until it is gone. It may be called twice.
func (p *Process) Stop() {
	patience := stopPatience
	if p.cmd.Process.Signal(os.Interrupt) != nil {
		patience = time.Second // Windows has no interrupt to send.
	}
	select {
	case <-p.exited:
	case <-time.After(patience):
		_ = p.cmd.Process.Kill() // It may have gone meanwhile.
		<-p.exited
	}
}

func (p *Process) lastWords() string {
	text, _ := os.ReadFile(p.log) // Without a log there is nothing to add.
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	return strings.Join(lines[max(0, len(lines)-4):], "; ")
}

// Listen opens a loopback port: the preferred one if it is free, otherwise any.
func Listen(preferred int) (net.Listener, error) {
	if listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", preferred)); err == nil {
		return listener, nil
	}
	return net.Listen("tcp", "127.0.0.1:0")
}

// Port returns the port of a listener from Listen.
func Port(listener net.Listener) int { return listener.Addr().(*net.TCPAddr).Port }

// FreePort returns a loopback port that was free a moment ago, as Listen chooses one.
func FreePort(preferred int) (int, error) {
	listener, err := Listen(preferred)
	if err != nil {
		return 0, err
	}
	return Port(listener), listener.Close()
}
