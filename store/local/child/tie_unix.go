//go:build unix

package child

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
)

// watchdog reads the child's pid, then waits for a second line. The pipe closes
// without one only if the parent has died, which even kill -9 cannot hide.
// SIGQUIT makes Postgres take its own children with it, at once.
const watchdog = `read -r pid || exit
read -r _ && exit
kill -QUIT "$pid"
[ -n "$LITTER" ] || exit
tries=0
while kill -0 "$pid" && [ $((tries += 1)) -lt 10 ]; do sleep 0.1; done
rm -rf -- "$LITTER"`

// startTied puts the child and its watchdog in process groups of their own, so
// that Ctrl-C reaches only the parent, which then stops things in order.
func startTied(cmd *exec.Cmd, litter string) (untie func(), err error) {
	guard := exec.Command("/bin/sh", "-c", watchdog)
	guard.Dir, guard.Env = "/", []string{"PATH=/usr/bin:/bin:" + os.Getenv("PATH"), "LITTER=" + litter}
	guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := guard.StdinPipe()
	if err != nil {
		return nil, err
	}
	if err := guard.Start(); err != nil {
		return nil, fmt.Errorf("start the watchdog: %w", err)
	}
	release := func() {
		_ = lifeline.Close()
		_ = guard.Wait() // Its exit status says nothing.
	}
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{}
	}
	cmd.SysProcAttr.Setpgid = true
	if err := cmd.Start(); err != nil {
		release()
		return nil, err
	}
	fmt.Fprintln(lifeline, cmd.Process.Pid)
	return func() {
		fmt.Fprintln(lifeline, "gone")
		release()
	}, nil
}
