//go:build unix

package rig

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"sync"
	"testing"

	"gatehouse/store/local/localtest"
)

var (
	// scratch lasts as long as the test binary.
	scratch string
	closers []func()
)

// Main is a package's TestMain.
func Main(m *testing.M) {
	m.Run()
	for _, closer := range slices.Backward(closers) {
		closer()
	}
	localtest.Close()
	if scratch != "" {
		_ = os.RemoveAll(scratch)
	}
}

// AtExit runs stop when all the tests are done, for a process that several of them share.
func AtExit(stop func()) { closers = append(closers, stop) }

// build uses the race detector if the tests do.
var build = sync.OnceValues(func() (binary string, err error) {
	if scratch, err = os.MkdirTemp("", "gatehouse-rig-"); err != nil {
		return "", err
	}
	binary = filepath.Join(scratch, "gatehouse")
	args := []string{"build", "-buildvcs=false", "-o", binary}
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		args = append(args, "-race")
	}
	if output, err := exec.Command("go", append(args, "gatehouse")...).CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, output)
	}
	return binary, nil
})

// Binary returns the path of gatehouse, built once from this tree.
func Binary(t testing.TB) string {
	t.Helper()
	binary, err := build()
	Must(t, err)
	return binary
}

// Environment is a bare one for the binary, with more added.
func Environment(home string, more ...string) []string {
	return append([]string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + home, "LANG=en_US.UTF-8", "TZ=UTC", "GORACE=halt_on_error=1 atexit_sleep_ms=0",
	}, more...)
}
