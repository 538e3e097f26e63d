package postgres

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

const (
	defaultPoolSize = 10
	connectTimeout  = 5 * time.Second
)

// Supabase puts these into the URLs that it gives to other drivers. pgx would pass them
// on as settings, for which Postgres refuses the connection.
var othersOptions = []string{"pgbouncer", "connection_limit", "supa"}

func configOf(url string) (*pgxpool.Config, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		return nil, badURL(url, err)
	}
	for _, option := range othersOptions {
		delete(config.ConnConfig.RuntimeParams, option)
	}
	config.ConnConfig.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe
	if config.ConnConfig.ConnectTimeout == 0 {
		config.ConnConfig.ConnectTimeout = connectTimeout
	}
	if !strings.Contains(url, "pool_max_conns") {
		config.MaxConns = defaultPoolSize
	}
	return config, nil
}

// badURL names the cause without the parser's own message, which may quote the password.
func badURL(url string, err error) error {
	if file, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("the database URL names a file that cannot be read: %w", file)
	}
	// A "?" before the last "@" is a password's.
	if base, options, _ := strings.Cut(url, "?"); options != "" && !strings.Contains(options, "@") {
		if _, err := pgxpool.ParseConfig(base); err == nil {
			return errors.New("the database URL has a wrong option after its \"?\", such as an unknown sslmode")
		}
	}
	return errors.New("the database URL is not of the form postgres://user:password@host:port/database; signs in the password need percent-encoding")
}
