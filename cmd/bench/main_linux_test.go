package bench

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"gatehouse/cmd/demo/sample"
)

// referenceOwners is the size that the large demo's pages are compared with.
const referenceOwners = 10_000

var (
	owners = flag.Int("owners", sample.MaxOwners, "how many owners the large demo has")
	keep   = flag.String("dir", "", "keep the demos in this folder for the next run")

	// scratch lasts for this run, and so do the demos that closers stop.
	scratch string
	closers []func()
)

func TestMain(m *testing.M) {
	// Each benchmark takes its own samples, so it runs once.
	_ = flag.Set("test.benchtime", "1x")
	m.Run()
	for _, closer := range closers {
		closer()
	}
	if scratch != "" {
		_ = os.RemoveAll(scratch)
	}
}

var build = sync.OnceValues(func() (binary string, err error) {
	if scratch, err = os.MkdirTemp("", "gatehouse-bench-"); err != nil {
		return "", err
	}
	binary = filepath.Join(scratch, "gatehouse")
	command := exec.Command("go", "build", "-o", binary, "gatehouse")
	command.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := command.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, output)
	}
	return binary, nil
})

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}
