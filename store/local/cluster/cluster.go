// Package cluster runs a real Postgres on a loopback port, with the roles and
// grants of a hosted Supabase project.
package cluster

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"gatehouse/store/local/child"
)

// Role is a database role that can sign in.
type Role string

// The roles that sign in, named as on hosted Supabase.
const (
	// App is no superuser, but has CREATEROLE and BYPASSRLS.
	App       Role = "postgres"
	AuthAdmin Role = "supabase_auth_admin"
	Superuser Role = "supabase_admin"
)

// Options say where a cluster lives.
type Options struct {
	// Dir must exist. The cluster is made in it if it is not there yet.
	Dir string
	// Passwords has one for each Role, the same on every start.
	Passwords map[Role]string
	// Port is used if it is free.
	Port int
	// Throwaway turns off fsync, and has Dir removed if this process is killed.
	Throwaway bool
	// Downloading is told how many bytes of Postgres have come, if it must be fetched.
	Downloading func(done, total int64)
}

// Cluster is a Postgres server that dies with this process.
type Cluster struct {
	// Port stays the same across Stop and Start.
	Port    int
	options Options
	bin     string
	process *child.Process
}

// Open finds Postgres, makes the cluster if need be, and starts it.
func Open(ctx context.Context, options Options) (*Cluster, error) {
	c := &Cluster{options: options}
	version, err := os.ReadFile(filepath.Join(c.home(), "data", "PG_VERSION"))
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	if c.bin, err = findBinaries(ctx, strings.TrimSpace(string(version)), options.Downloading); err != nil {
		return nil, err
	}
	if version == nil {
		if err := c.create(ctx); err != nil {
			return nil, err
		}
	}
	// Another process can take the port first, and the server of a run that
	// was killed just now may still be on its way out.
	for try := range 4 {
		time.Sleep(time.Duration(try) * 300 * time.Millisecond)
		if c.Port, err = child.FreePort(options.Port); err != nil {
			return nil, err
		}
		if err = c.Start(ctx); err == nil || ctx.Err() != nil {
			break
		}
	}
	if err != nil {
		return nil, err
	}
	if err := c.makeRoles(ctx); err != nil {
		c.Stop()
		return nil, err
	}
	return c, nil
}

// URL returns the address at which role signs in.
func (c *Cluster) URL(role Role) string {
	return fmt.Sprintf("postgres://%s@127.0.0.1:%d/postgres?sslmode=disable",
		url.UserPassword(string(role), c.options.Passwords[role]), c.Port)
}

// Start starts a stopped cluster, and returns once it takes connections.
func (c *Cluster) Start(ctx context.Context) error {
	settings := []string{
		"port=" + strconv.Itoa(c.Port), "listen_addresses=127.0.0.1", "unix_socket_directories=",
		"max_connections=200", "timezone=UTC", "lc_messages=C", "log_checkpoints=off",
		// As on hosted Supabase, which runs on SSDs.
		"jit=off", "random_page_cost=1.1",
		// Containers often have a /dev/shm too small for parallel queries.
		"min_dynamic_shared_memory=32MB",
	}
	litter := ""
	if c.options.Throwaway {
		litter = c.options.Dir
		settings = append(settings, "fsync=off", "synchronous_commit=off", "full_page_writes=off", "shared_buffers=64MB")
	} else {
		settings = append(settings, "shared_buffers=512MB", "max_wal_size=2GB", "wal_level=minimal", "max_wal_senders=0")
	}
	cmd, home, release, err := c.command("postgres")
	if err != nil {
		return err
	}
	defer release()
	cmd.Args = append(cmd.Args, "-D", filepath.Join(home, "data"))
	for _, setting := range settings {
		cmd.Args = append(cmd.Args, "-c", setting)
	}
	if c.process, err = child.Start(cmd, filepath.Join(c.options.Dir, "postgres.log"), litter); err != nil {
		return fmt.Errorf("start Postgres: %w", err)
	}
	return c.process.Await(ctx, c.ready)
}

// ready reads the state that the server writes for pg_ctl, since a connection
// could be answered by whoever else has the port.
func (c *Cluster) ready() bool {
	text, _ := os.ReadFile(filepath.Join(c.home(), "data", "postmaster.pid")) // It is absent at first.
	lines := strings.Split(string(text), "\n")
	return len(lines) > 7 && lines[0] == strconv.Itoa(c.process.PID()) && strings.TrimSpace(lines[7]) == "ready"
}

// Stop drops every connection and waits for the server to exit. The data stays.
func (c *Cluster) Stop() {
	if c.process == nil {
		return
	}
	if runtime.GOOS == "windows" {
		// If this fails the server is killed, and recovers on the next start.
		_ = exec.Command(filepath.Join(c.bin, "pg_ctl"), "stop", "-m", "fast", "-D", filepath.Join(c.home(), "data")).Run()
	}
	c.process.Stop()
	c.process = nil
}

// Exec runs a script as role, in one transaction.
func (c *Cluster) Exec(ctx context.Context, role Role, script string) error {
	conn, err := pgx.Connect(ctx, c.URL(role))
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	_, err = conn.Exec(ctx, script)
	return err
}

// home is the one folder that the server's account owns.
func (c *Cluster) home() string { return filepath.Join(c.options.Dir, "postgres") }
