//go:build unix

package console

import (
	"os"
	"os/exec"
	"os/signal"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

// startOnLine starts the process on a new pseudo-terminal and returns the terminal's
// end. That end does not block, or closing it would wait for a pending read and so
// never hang up.
func startOnLine(process *exec.Cmd, size *pty.Winsize) (*os.File, error) {
	// Under nohup the program would inherit a deaf ear for hang-ups. A handler is not inherited.
	if signal.Ignored(unix.SIGHUP) {
		signal.Notify(make(chan os.Signal, 1), unix.SIGHUP)
	}
	blocking, err := pty.StartWithSize(process, size)
	if err != nil {
		return nil, err
	}
	defer blocking.Close()
	fd, err := unix.FcntlInt(blocking.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	if err := unix.SetNonblock(fd, true); err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(fd), blocking.Name()), nil
}

// Resize changes the size of the terminal's window.
func (c *Console) Resize(width, height int) *Console {
	c.t.Helper()
	c.mu.Lock()
	c.emulator.Resize(width, height)
	c.mu.Unlock()
	if err := pty.Setsize(c.line, size(width, height)); err != nil {
		c.fail("cannot resize: %v", err)
	}
	return c
}

// HangUp drops the line, as a lost SSH connection does.
func (c *Console) HangUp() *Console {
	_ = c.line.Close()
	return c
}

// Scribble writes on the screen behind the program's back.
func (c *Console) Scribble(text string) *Console {
	c.mu.Lock()
	defer c.mu.Unlock()
	_, _ = c.emulator.WriteString(text)
	return c
}
