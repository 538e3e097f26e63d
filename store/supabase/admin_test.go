package supabase_test

import (
	"strings"
	"testing"

	"github.com/google/uuid"
	"golang.org/x/sync/errgroup"

	"gatehouse/domain"
	"gatehouse/store/supabase"
)

func TestAnAddressHasOneUser(t *testing.T) {
	p := newProject(t)
	fails(t, errOf(p.admin.CreateUser(t.Context(), domain.NewAuthUser{Email: strings.ToUpper(p.email), Password: password})), domain.EmailTaken)

	other := domain.NewAuthUser{Email: newAddress(), Password: "weak"} // Creating skips the strength rules.
	var (
		race errgroup.Group
		errs [2]error
	)
	for i := range errs {
		race.Go(func() error { errs[i] = errOf(p.admin.CreateUser(t.Context(), other)); return errs[i] })
	}
	fails(t, race.Wait(), domain.EmailTaken)
	equal(t, errs[0] == nil || errs[1] == nil, true)

	fails(t, p.admin.SetEmail(t.Context(), p.user, other.Email), domain.EmailTaken)
	old := p.email
	p.email = newAddress()
	succeeds(t, p.admin.SetEmail(t.Context(), p.user, p.email))
	equal(t, p.signIn().Email, p.email)
	fails(t, errOf(p.client.SignIn(t.Context(), old, password)), domain.WrongCredentials)
}

func TestSetPasswordConfirmsAndEndsSessions(t *testing.T) {
	p := newProject(t)
	before := p.signIn()
	p.sql(`update auth.users set email_confirmed_at = null where id = $1 returning ''`)
	fails(t, errOf(p.client.SignIn(t.Context(), p.email, password)), domain.EmailNotConfirmed)

	weak := p.admin.SetPassword(t.Context(), p.user, "q1")
	fails(t, weak, domain.PasswordWeak)
	equal(t, domain.AsError(weak).Args["detail"], "Password should be at least 6 characters.")
	equal(t, domain.AsError(weak).Args["field"], "password")
	fails(t, p.admin.SetPassword(t.Context(), p.user, ""), domain.Required)
	fails(t, p.admin.SetPassword(t.Context(), p.user, strings.Repeat("あ", 25)), domain.PasswordLong)
	fails(t, p.admin.SetPassword(t.Context(), uuid.New(), password), domain.NotFound)

	longest := strings.Repeat("あ", 24)
	succeeds(t, p.admin.SetPassword(t.Context(), p.user, longest))
	succeeds(t, errOf(p.client.SignIn(t.Context(), p.email, longest)))
	fails(t, errOf(p.client.Refresh(t.Context(), before.RefreshToken)), domain.SessionEnded)
}

func TestSetMetadataLeavesOtherKeys(t *testing.T) {
	p := newProject(t)
	const metadata = `select (raw_app_meta_data - 'providers')::text from auth.users where id = $1`
	succeeds(t, p.admin.SetMetadata(t.Context(), p.user, "role", "admin"))
	equal(t, p.sql(metadata), `{"plan": "gold", "role": "admin", "provider": "email"}`)
	succeeds(t, p.admin.SetMetadata(t.Context(), p.user, "role", ""))
	equal(t, p.sql(metadata), `{"plan": "gold", "provider": "email"}`)
}

func TestOnlyTheServiceKeyPassesTheCheck(t *testing.T) {
	p := newProject(t)
	succeeds(t, p.admin.Check(t.Context()))
	for _, key := range []string{p.stack.AnonKey, "sb_secret_unknown"} {
		admin := supabase.NewAdmin(p.stack.Auth.URL, key)
		fails(t, admin.Check(t.Context()), domain.AuthRefused)
		fails(t, admin.SetMetadata(t.Context(), p.user, "role", "admin"), domain.AuthRefused)
	}
	fails(t, supabase.NewAdmin(p.stack.Auth.URL+"/wrong", p.stack.ServiceKey).Check(t.Context()), domain.AuthUnavailable)
}
