//go:build unix

package e2e

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"gatehouse/cmd/rig"
	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/domain/usecase"
	"gatehouse/store/local"
	"gatehouse/store/local/cluster"
	"gatehouse/store/local/localtest"
)

func TestFromAnEmptyDatabaseToASignIn(t *testing.T) {
	t.Parallel()
	w := rig.Unmigrated(localtest.Own(t))
	host := rig.NewDesk(t, w.Env()...)
	rig.Must(t, w.Postgres.Exec(t.Context(), cluster.App, `create table public.owners (name text); insert into public.owners values ('the app''s own')`))
	rig.Contains(t, host.Fails(1, "serve"), "run `gatehouse migrate`")
	rig.Contains(t, host.Try("", "doctor").Out, "FAILED  migrations", "Fix: Run `gatehouse migrate`")

	rig.Equal(t, "three hosts at once", tally(rig.Race(3, func(int) rig.Result { return host.Try("", "migrate") })),
		map[rig.Result]int{{Out: "The schema is up to date.\n"}: 3})
	rig.Lacks(t, host.Run("doctor"), "FAILED", "warning")
	rig.Must(t, w.Postgres.Exec(t.Context(), cluster.App, `select 1 / count(*) from public.owners`))

	var made usecase.Bootstrapped
	rig.Must(t, json.Unmarshal([]byte(host.Run("bootstrap", "--community", "Sakura", "--email", "mika@example.com", "--json")), &made))
	w.Replica = w.Serve(t)
	mika := (&rig.Community{T: t, World: w}).As(made.Credentials)
	rig.Do(mika, op.ChangePassword, rig.Body(op.PasswordChange{Password: "her own password"}))
	rig.Equal(t, "roles", len(rig.Do(mika, op.GetMatrix, none).Roles), 4)
	rig.Lacks(t, mika.Script().Run("doctor"), "FAILED", "warning")

	rig.Must(t, w.Postgres.Exec(t.Context(), cluster.App, `insert into gatehouse.goose_db_version (version_id, is_applied) values (999, true)`))
	rig.Contains(t, host.Fails(1, "serve"), "upgrade gatehouse")
	rig.Contains(t, host.Fails(1, "migrate"), "upgrade gatehouse")
	rig.Equal(t, "a running replica's readiness", mika.Send(http.MethodGet, "/readyz", "").Status, http.StatusServiceUnavailable)
}

func TestServeNamesABadSettingAndQuotesNoSecret(t *testing.T) {
	w := rig.New(t).World
	rig.Contains(t, rig.NewDesk(t).Fails(1, "serve"), "GATEHOUSE_DATABASE_URL is not set", "GATEHOUSE_SECRET is not set")
	for _, setting := range []string{
		"GATEHOUSE_DATABASE_URL=mysql://u:hunter2@127.0.0.1/db", "GATEHOUSE_DATABASE_URL=" + strings.Replace(w.DatabaseURL, "@", "hunter2@", 1),
		"GATEHOUSE_SECRET=hunter2", "GATEHOUSE_AUTH_URL=auth.example.com", "GATEHOUSE_ANON_KEY=" + w.ServiceKey, "GATEHOUSE_JWT_SECRET=",
		"GATEHOUSE_SMTP_URL=smtp://u:hunter2@127.0.0.1:0", "GATEHOUSE_SMTP_URL=", "GATEHOUSE_MAIL_FROM=nobody", "GATEHOUSE_LISTEN=8080",
		"GATEHOUSE_LISTEN=" + strings.TrimPrefix(w.URL, "http://"), "GATEHOUSE_ALLOW_CIDRS=192.0.2.0/33", "GATEHOUSE_ALLOW_CIDRS=,",
		"GATEHOUSE_REGISTRATION=code", "GATEHOUSE_TLS_CERT=cert.pem", "GATEHOUSE_SENTRY_DSN=https://hunter2@127.0.0.1", "GATEHOUSE_LOG_LEVEL=loud",
	} {
		name, _, _ := strings.Cut(setting, "=")
		complaint := rig.NewDesk(t, append(w.Env(), setting)...).Fails(1, "serve")
		rig.Contains(t, complaint, name)
		rig.Lacks(t, complaint, "hunter2", w.ServiceKey)
	}
}

func TestDoctorSaysHowToFixEachFailure(t *testing.T) {
	w := rig.New(t).World
	gone := httptest.NewServer(nil)
	gone.Close()
	for setting, check := range map[string]string{
		"GATEHOUSE_SERVICE_KEY=" + w.AnonKey + "x": "service_key", "GATEHOUSE_JWT_SECRET=not the secret": "signing_key",
		"GATEHOUSE_AUTH_URL=" + gone.URL: "auth", "GATEHOUSE_SMTP_URL=smtp" + gone.URL[4:]: "mail", "GATEHOUSE_SECRET=": "settings",
		"GATEHOUSE_DATABASE_URL=postgres" + gone.URL[4:]: "database", "GATEHOUSE_DATABASE_URL=" + w.Postgres.URL(cluster.AuthAdmin): "privileges",
	} {
		result := rig.NewDesk(t, append(w.Env(), setting)...).Try("", "doctor")
		rig.Equal(t, "exit code", result.Code, 1)
		rig.Contains(t, result.Out, "FAILED  "+check, "Fix: ")
	}
	skewed := httptest.NewServer(http.HandlerFunc(func(answer http.ResponseWriter, r *http.Request) {
		answer.Header().Set("Date", "Mon, 01 Jan 2024 00:00:00 GMT")
		answer.Header().Set(op.HeaderRevision, "1")
		_, _ = answer.Write([]byte(w.Stranger(t).Send(r.Method, r.URL.Path, "").Body))
	}))
	defer skewed.Close()
	rig.Contains(t, rig.NewDesk(t, "GATEHOUSE_SERVER="+skewed.URL).Try("", "doctor").Out, "FAILED  clock", "warning session", "warning keyring")
	rig.Contains(t, rig.NewDesk(t, "GATEHOUSE_SERVER="+gone.URL).Try("", "doctor").Out, "FAILED  server")
}

func TestBootstrapTakesAnExistingUserAndRestoresAccess(t *testing.T) {
	c := rig.New(t)
	host, user := rig.NewDesk(t, c.World.Env()...), c.World.User(t)
	rig.Contains(t, host.Fails(1, "bootstrap", "--community", "Theirs", "--email", user.Email), "--existing-user")
	rig.Lacks(t, host.Run("bootstrap", "--community", "Theirs", "--email", user.Email, "--existing-user"), "Initial password")
	rig.Equal(t, "entries", len(rig.Do(user.SignIn(), op.ListAudit, op.AuditQuery{Action: domain.Bootstrapped}).Items), 2)

	enrol(c.Super)
	c.World.Exec(t, `update gatehouse.admins set status = 'suspended' where id = $1`, c.Super.ID)
	var restored usecase.Bootstrapped
	said := host.Run("bootstrap", "--community", c.Name, "--email", c.Super.Email, "--restore", "--reset-credentials", "--json")
	rig.Must(t, json.Unmarshal([]byte(said), &restored))
	c.Super = c.As(restored.Credentials)
	rig.Do(c.Super, op.ChangePassword, rig.Body(op.PasswordChange{Password: "back in again"}))
	rig.Equal(t, "entries", len(c.Entries(domain.AccessRestored)), 1)
}

func TestServeLogsCountsReportsAndFinishesItsWork(t *testing.T) {
	c := rig.New(t)
	sentry := newSink(t)
	replica := c.World.Serve(t, "GATEHOUSE_METRICS_LISTEN=127.0.0.1:0", "GATEHOUSE_SENTRY_DSN="+strings.Replace(sentry.URL, "//", "//key@", 1)+"/1")
	admin, owner := c.Super.Via(replica.URL), c.Invite("Taro")
	mailIs(c, owner.ID, domain.MailSent)

	request := admin.Send(http.MethodGet, "/v1/admin/owners?q=taro", "").Header.Get(op.HeaderRequestID)
	rig.Contains(t, replica.Logs(t, `.*`+request+`.*`), `"route":"GET /v1/admin/owners"`, `"status":200`)
	metrics := admin.Via("http://" + replica.Logs(t, `"serving metrics","address":"([^"]+)"`))
	rig.Contains(t, metrics.Send(http.MethodGet, "/metrics", "").Body, `gatehouse_request_seconds_count{route="GET /v1/admin/owners",status="200"} 1`)
	rig.Equal(t, "metrics on the public address", admin.Send(http.MethodGet, "/metrics", "").Status, http.StatusNotFound)
	rig.Contains(t, admin.Send(http.MethodGet, "/openapi.json", "").Body, op.ResendLink.Path())

	c.World.Exec(t, `update gatehouse.audit_heads set seq = seq - 1 where community_id = $1`, c.ID)
	failure := rig.Refused(admin, domain.Internal, op.AddNote, rig.On(owner.ID, op.Note{Text: "A private note"}))
	c.World.Exec(t, `update gatehouse.audit_heads set seq = seq + 1 where community_id = $1`, c.ID)
	report := sentry.gets(t, failure["request"])
	rig.Contains(t, report, `"release":`, op.AddNote.Route)
	rig.Lacks(t, report+replica.Log(), owner.Email, admin.Email, "private note", "taro", admin.Token)
	rig.Lacks(t, report, admin.Address, owner.ID.String())

	// A request that waits on a lock is under way when the signal comes.
	held, err := c.World.DB.Begin(t.Context())
	rig.Must(t, err)
	_, err = held.Exec(t.Context(), `select from gatehouse.owners where id = $1 for update`, owner.ID)
	rig.Must(t, err)
	outcome, exit := make(chan domain.Code), make(chan int)
	go func() { outcome <- rig.Outcome(admin, op.SuspendOwner, rig.On(owner.ID, op.Reason{})) }()
	rig.Until(t, "the request waiting", func() bool {
		return rig.Ask[bool](t, c.World, `select exists (select from pg_stat_activity where $1 = any (pg_blocking_pids(pid)))`, held.Conn().PgConn().PID())
	})
	go func() { exit <- replica.Stop(syscall.SIGTERM) }()
	rig.Until(t, "the port closed", func() bool { return rig.Outcome(admin, op.DescribeServer, none) == domain.Unreachable })
	rig.Must(t, held.Rollback(t.Context()))
	rig.Equal(t, "the request and the exit", []any{<-outcome, <-exit}, []any{domain.Code(""), 0})
}

func TestServeSpeaksTLS(t *testing.T) {
	w := rig.New(t).World
	donor := httptest.NewTLSServer(nil)
	donor.Close()
	key, err := x509.MarshalPKCS8PrivateKey(donor.TLS.Certificates[0].PrivateKey)
	rig.Must(t, err)
	file := filepath.Join(t.TempDir(), "both.pem")
	rig.Must(t, os.WriteFile(file, append(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: donor.Certificate().Raw}),
		pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})...), 0o600))

	replica := w.Serve(t, "GATEHOUSE_TLS_CERT="+file, "GATEHOUSE_TLS_KEY="+file)
	answer, err := donor.Client().Get("https" + replica.URL[4:] + "/healthz")
	rig.Must(t, err)
	defer answer.Body.Close()
	rig.Equal(t, "status and version", []any{answer.StatusCode, answer.TLS.Version}, []any{http.StatusOK, uint16(tls.VersionTLS13)})
}

func TestARefusedPasswordOrAnAuthOutageLeavesTheLinkUsable(t *testing.T) {
	t.Parallel()
	c := withAuth(t, local.AuthOptions{MinPassword: 12}).Community(t)
	owner, visitor := c.Invite("Taro"), c.World.Stranger(t)
	token := c.Token(owner.Email, 1)
	rig.Contains(t, rig.Refused(visitor, domain.PasswordWeak, op.CompleteLink, complete(token, "only eleven"))["detail"], "12")
	c.World.Auth.Stop()
	rig.Refused(visitor, domain.AuthUnavailable, op.CompleteLink, complete(token, "twelve or more"))
	c.Super.SignInAt(signInForm(c)).Sees("Supabase Auth is unreachable").SeesNo("Wrong")
	rig.Must(t, c.World.Auth.Start(t.Context()))
	rig.Do(visitor, op.CompleteLink, complete(token, "twelve or more"))
}
