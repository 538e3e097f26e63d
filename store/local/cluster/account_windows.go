package cluster

import "os/exec"

// On Windows, Postgres runs as the user, who must not be in an elevated shell.

func handOver(string) error { return nil }

func unprivileged(_ *exec.Cmd, dir string) (path string, release func(), err error) {
	return dir, func() {}, nil
}
