//go:build unix

package cluster

import (
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

// nobody runs Postgres when we are root, which Postgres refuses to be.
const nobody = 65534

func handOver(path string) error {
	if os.Geteuid() != 0 {
		return nil
	}
	return os.Chown(path, nobody, nobody)
}

// unprivileged makes cmd run as an account that Postgres accepts, and returns
// the path by which that account reaches dir.
func unprivileged(cmd *exec.Cmd, dir string) (path string, release func(), err error) {
	cmd.Dir = "/"
	if os.Geteuid() != 0 {
		return dir, func() {}, nil
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	if err := handOver(dir); err != nil || runtime.GOOS != "linux" {
		return dir, func() {}, err
	}
	// The folders above dir, such as /root, are usually closed to other accounts.
	// An inherited descriptor leads to this one folder without opening those.
	folder, err := os.Open(dir)
	if err != nil {
		return "", nil, err
	}
	cmd.ExtraFiles = []*os.File{folder}
	return "/proc/self/fd/3", func() { _ = folder.Close() }, nil
}
