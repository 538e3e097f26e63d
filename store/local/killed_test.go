//go:build unix

package local_test

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"gatehouse/store/local"
	"gatehouse/store/local/localtest"
)

const victimVariable = "GATEHOUSE_TEST_VICTIM"

// With victimVariable set, the test binary runs a stack until it is killed.
func TestMain(m *testing.M) {
	if os.Getenv(victimVariable) == "" {
		m.Run()
		return
	}
	stack, err := local.Start(context.Background(), localtest.Options())
	if err != nil {
		fmt.Println(err)
		return
	}
	defer stack.Close()
	fmt.Println(stack.Dir)
	_, _ = io.Copy(io.Discard, os.Stdin)
}

// living maps each process that is not a zombie to its parent.
func living(t *testing.T) map[int]int {
	listing, err := exec.Command("ps", "-A", "-o", "pid=", "-o", "ppid=", "-o", "stat=").Output()
	succeeds(t, err)
	parents := map[int]int{}
	for line := range strings.Lines(string(listing)) {
		if fields := strings.Fields(line); !strings.HasPrefix(fields[2], "Z") {
			pid, _ := strconv.Atoi(fields[0])
			parents[pid], _ = strconv.Atoi(fields[1])
		}
	}
	return parents
}

func TestNothingSurvivesKillNine(t *testing.T) {
	t.Parallel()
	victim := exec.Command(os.Args[0])
	victim.Env = append(os.Environ(), victimVariable+"=1")
	victim.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	stdin, err := victim.StdinPipe()
	succeeds(t, err)
	defer stdin.Close()
	stdout, err := victim.StdoutPipe()
	succeeds(t, err)
	succeeds(t, victim.Start())
	dir, _ := bufio.NewReader(stdout).ReadString('\n')
	if dir = strings.TrimSpace(dir); !filepath.IsAbs(dir) {
		t.Fatal(dir)
	}
	var family []int
	parents := living(t)
	for pid, parent := range parents {
		if parent == victim.Process.Pid || parents[parent] == victim.Process.Pid {
			family = append(family, pid)
		}
	}
	if len(family) < 3 {
		t.Fatalf("found only %v", family)
	}

	succeeds(t, syscall.Kill(-victim.Process.Pid, syscall.SIGKILL))
	_ = victim.Wait()
	deadline := time.Now().Add(time.Minute)
	for _, pid := range family {
		for living(t)[pid] != 0 {
			if time.Now().After(deadline) {
				t.Fatalf("process %d is still running", pid)
			}
			time.Sleep(50 * time.Millisecond)
		}
	}
	if _, err := os.Stat(dir); err == nil {
		t.Error("the folder was left behind")
	}
}
