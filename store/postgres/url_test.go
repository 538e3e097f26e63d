package postgres

import (
	"errors"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5/pgconn"

	"gatehouse/domain"
)

func TestABadURLIsExplainedWithoutItsPassword(t *testing.T) {
	const good = "postgres://me:s3cret@db.example.com:5432/postgres"
	for url, want := range map[string]string{
		good + "?sslmode=verify-full&sslrootcert=/nowhere/ca.crt": "/nowhere/ca.crt: no such file",
		good + "?sslmode=yes":                            "wrong option",
		good + "?pool_max_conns=0":                       "wrong option",
		"postgres://me:s3cret%@db.example.com/postgres":  "percent-encoding",
		"postgres://me:s3cret/x@db.example.com/postgres": "percent-encoding",
	} {
		if _, err := configOf(url); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "s3cret") {
			t.Errorf("%s: %v", url, err)
		}
	}
}

func TestOtherDriversOptionsDoNotReachPostgres(t *testing.T) {
	config, err := configOf("postgres://me@db.example.com:6543/postgres?pgbouncer=true&connection_limit=1&supa=base-pooler.x&application_name=ours")
	if err != nil {
		t.Fatal(err)
	}
	if sent := config.ConnConfig.RuntimeParams; len(sent) != 1 || sent["application_name"] != "ours" {
		t.Fatalf("would send %v", sent)
	}
}

func TestAPoolersLastWordsMeanAnOutage(t *testing.T) {
	for _, code := range []string{"", "XX000"} {
		if err := translate(&pgconn.PgError{Severity: "FATAL", Code: code}); !errors.Is(err, domain.DatabaseUnavailable) {
			t.Errorf("%q became %v", code, err)
		}
	}
}
