//go:build unix

package e2e

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"gatehouse/cmd/rig"
	"gatehouse/domain"
)

// Each script gets a community, signed in as its Super Admin, and these variables:
// $AGENT is a Support Agent's token, $OWNER an active owner's address, $APPLICANT a
// waiting applicant's, and $U a word that no other script has.
func TestScripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			c := rig.Shared(t).Community(t)
			for name, value := range map[string]string{
				"PATH": filepath.Dir(rig.Binary(t)) + ":" + os.Getenv("PATH"), "HOME": env.WorkDir, "GORACE": "atexit_sleep_ms=0",
				"GATEHOUSE_SERVER": c.World.URL, "GATEHOUSE_TOKEN": c.Super.Token, "ME": c.Super.Email, "U": rig.Unique(),
				"AGENT": c.Admin(supportAgent).Token, "OWNER": c.Owner("田中 太郎").Email, "APPLICANT": apply(c, "Aoi", domain.Place{Name: "North"}).Email,
			} {
				env.Setenv(name, value)
			}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"gatehouse": func(ts *testscript.TestScript, _ bool, args []string) {
				exits(ts, false, append([]string{"0"}, args...))
			},
			"exits": exits,
			// expand puts the variables into a file.
			"expand": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(os.Expand(ts.ReadFile(args[0]), ts.Getenv)), 0o600))
			},
		},
	})
}

// exits runs gatehouse with all but the first argument, which is the exit code that it must have.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code, err := 0, ts.Exec("gatehouse", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}
