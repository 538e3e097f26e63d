package bench

import (
	"flag"
	"os"
	"testing"

	"gatehouse/cmd/demo/sample"
	"gatehouse/cmd/rig"
)

// referenceOwners is the size that the large demo's pages are compared with.
const referenceOwners = 10_000

var (
	owners = flag.Int("owners", sample.MaxOwners, "how many owners the large demo has")
	keep   = flag.String("dir", "", "keep the demos in this folder for the next run")
)

func TestMain(m *testing.M) {
	// Each benchmark takes its own samples, so it runs once.
	_ = flag.Set("test.benchtime", "1x")
	// The binary is built as a release is.
	_ = os.Setenv("CGO_ENABLED", "0")
	rig.Main(m)
}
