package local_test

import (
	"errors"
	"net/smtp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"gatehouse/domain"
	"gatehouse/store/local"
	"gatehouse/store/local/localtest"
	"gatehouse/store/local/mailbox"
	"gatehouse/store/supabase"
)

func succeeds(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func query(t *testing.T, url, sql string) (string, error) {
	conn, err := pgx.Connect(t.Context(), url)
	if err != nil {
		return "", err
	}
	defer conn.Close(t.Context())
	results, err := conn.PgConn().Exec(t.Context(), sql).ReadAll()
	if err != nil || len(results[len(results)-1].Rows) == 0 {
		return "", err
	}
	return string(results[len(results)-1].Rows[0][0]), nil
}

func TestPostgresIsSetUpLikeHostedSupabase(t *testing.T) {
	t.Parallel()
	stack := localtest.Own(t)
	for _, fact := range []string{
		`select not rolsuper and rolcreaterole and rolbypassrls from pg_roles where rolname = current_user`,
		`select current_setting('server_encoding') = 'UTF8'`,
		`select bool_and(relrowsecurity) from pg_class where oid = any('{auth.users,auth.sessions,auth.mfa_factors}'::regclass[])`,
		`select count(*) = 0 from auth.users, auth.sessions, auth.mfa_factors`,
		`select count(*) = 0 from pg_extension where extname = 'pg_trgm'`,
		`create extension pg_trgm schema extensions; select cardinality(show_trgm('山田太郎')) > 0`,
		`create table posts (author uuid references auth.users); select has_table_privilege('anon', 'posts', 'delete')`,
		`set role authenticated; select auth.uid() is null`,
	} {
		if got, err := query(t, stack.DatabaseURL, fact); got != "t" {
			t.Errorf("%s: %q, %v", fact, got, err)
		}
	}
	for _, denied := range []string{
		`delete from auth.sessions`, `update auth.users set email = ''`, `select from auth.refresh_tokens`,
		`create table auth.mine ()`, `set role authenticated; select from auth.users`, `set role supabase_admin`,
	} {
		if _, err := query(t, stack.DatabaseURL, denied); err == nil || !strings.Contains(err.Error(), "42501") {
			t.Errorf("%s: %v", denied, err)
		}
	}
	if _, err := query(t, strings.Replace(stack.DatabaseURL, "@", "x@", 1), `select 1`); err == nil {
		t.Error("a wrong password was accepted")
	}

	stack.Postgres.Stop()
	if _, err := query(t, stack.DatabaseURL, `select 1`); err == nil {
		t.Error("it answers while stopped")
	}
	succeeds(t, stack.Postgres.Start(t.Context()))
	_, err := query(t, stack.DatabaseURL, `select from posts`)
	succeeds(t, err)

	stack.Close()
	if _, err := os.Stat(stack.Dir); err == nil {
		t.Error("the folder was left behind")
	}
}

func TestAFolderKeepsTheStackUntilReset(t *testing.T) {
	t.Parallel()
	options := localtest.Options()
	options.Dir = filepath.Join(t.TempDir(), "a folder's 名前")
	var steps []local.Step
	options.Progress = func(progress local.Progress) { steps = append(steps, progress.Step) }
	first, err := local.Start(t.Context(), options)
	succeeds(t, err)
	defer first.Close()
	if len(steps) < 2 || steps[0] != local.StepPostgres {
		t.Errorf("steps: %v", steps)
	}
	user := domain.NewAuthUser{Email: "aiko@example.com", Password: "Passw0rd"}
	_, err = supabase.NewAdmin(first.Auth.URL, first.ServiceKey).CreateUser(t.Context(), user)
	succeeds(t, err)
	for _, subject := range []string{"older", "newer"} {
		succeeds(t, smtp.SendMail(strings.TrimPrefix(first.Mailbox.URL, "smtp://"), nil, user.Email, []string{user.Email},
			[]byte("Subject: "+subject+"\r\n\r\nHello\r\n")))
	}
	if _, err := local.Start(t.Context(), options); !errors.Is(err, local.ErrInUse) || !errors.Is(local.Reset(options.Dir), local.ErrInUse) {
		t.Errorf("a running stack was not protected: %v", err)
	}
	first.Close()

	second, err := local.Start(t.Context(), options)
	succeeds(t, err)
	defer second.Close()
	_, err = supabase.NewClient(second.Auth.URL, first.AnonKey).SignIn(t.Context(), user.Email, user.Password)
	succeeds(t, err)
	if mail, err := mailbox.Read(local.MailDir(options.Dir)); err != nil || len(mail) != 2 || mail[0].Subject != "newer" {
		t.Errorf("mail: %v, %v", mail, err)
	}
	second.Close()

	other := local.Options{Dir: options.Dir}
	if options.AuthBinary == "" {
		other.AuthBinary = os.Args[0] // It is never run.
	}
	if _, err := local.Start(t.Context(), other); !errors.Is(err, local.ErrOtherAuth) {
		t.Errorf("the other kind of Auth gave %v", err)
	}

	notes := filepath.Join(options.Dir, "notes.txt")
	succeeds(t, os.WriteFile(notes, nil, 0o600))
	succeeds(t, local.Reset(options.Dir))
	if left, _ := filepath.Glob(filepath.Join(filepath.Dir(options.Dir), "*", "*")); len(left) != 2 || left[0] != notes {
		t.Errorf("want only the notes and the lock, got %v", left)
	}
}

func TestSomeoneElsesFilesAreNeitherUsedNorDeleted(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	succeeds(t, os.Mkdir(filepath.Join(dir, "mail"), 0o700))
	if _, err := local.Start(t.Context(), local.Options{Dir: dir}); !errors.Is(err, local.ErrForeignDir) {
		t.Errorf("got %v", err)
	}
	succeeds(t, local.Reset(dir))
	_, err := os.Stat(filepath.Join(dir, "mail"))
	succeeds(t, err)
}

// With the stand-in alone this checks only the columns that Gatehouse reads.
func TestTheStandInHasAuthsColumns(t *testing.T) {
	t.Parallel()
	const columns = `
		select string_agg(c, E'\n' order by c) from (
			select format('%s.%s %s', table_name, column_name, udt_name) c from information_schema.columns
			where table_schema = 'auth' and table_name in ('users', 'sessions', 'mfa_factors')) t`
	standIn, err := local.Start(t.Context(), local.Options{})
	succeeds(t, err)
	defer standIn.Close()
	got, err := query(t, standIn.SuperuserURL, columns)
	succeeds(t, err)
	want := "mfa_factors.status factor_status\nsessions.not_after timestamptz\nusers.banned_until timestamptz\nusers.last_sign_in_at timestamptz"
	if localtest.Options().AuthBinary != "" {
		want, err = query(t, localtest.Own(t).SuperuserURL, columns)
		succeeds(t, err)
	}
	for column := range strings.SplitSeq(want, "\n") {
		if !strings.Contains(got, column) {
			t.Errorf("the stand-in lacks %s", column)
		}
	}
}
