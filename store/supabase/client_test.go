package supabase_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"gatehouse/domain"
	"gatehouse/store/local"
	"gatehouse/store/local/localtest"
	"gatehouse/store/supabase"
)

func TestSignIn(t *testing.T) {
	p := newProject(t)
	tokens, err := p.client.SignIn(t.Context(), " "+strings.ToUpper(p.email), password)
	succeeds(t, err)
	equal(t, time.Until(tokens.ExpiresAt).Round(10*time.Minute), time.Hour)
	claims := p.claims(tokens)
	equal(t, claims, domain.Claims{UserID: p.user, SessionID: claims.SessionID, Email: p.email, Level: "aal1"})
	equal(t, p.sql(`select id::text from auth.sessions where user_id = $1`), claims.SessionID.String())
	equal(t, p.sql(`select (last_sign_in_at is not null)::text from auth.users where id = $1`), "true")

	for _, try := range [][2]string{{p.email, "wrong"}, {p.email, ""}, {newAddress(), password}, {p.email, strings.Repeat("x", 100)}} {
		fails(t, errOf(p.client.SignIn(t.Context(), try[0], try[1])), domain.WrongCredentials)
	}
}

func TestAnOldRefreshTokenKillsTheNewest(t *testing.T) {
	p := newProject(t)
	first := p.signIn()
	second := p.refresh(first)
	equal(t, p.refresh(first).RefreshToken, second.RefreshToken) // One rotation old still works.
	third := p.refresh(second)
	for _, token := range []string{first.RefreshToken, third.RefreshToken, "abcdefghijkl", "short", ""} {
		fails(t, errOf(p.client.Refresh(t.Context(), token)), domain.SessionEnded)
	}
}

func TestAnOldRefreshTokenWorksWithinTheReuseInterval(t *testing.T) {
	p := newProject(t)
	p.client = supabase.NewClient(localtest.Auth(t, local.AuthOptions{ReuseInterval: time.Minute}).URL, p.stack.AnonKey)
	first := p.signIn()
	third := p.refresh(p.refresh(first))
	equal(t, p.claims(p.refresh(first)).SessionID, p.claims(p.refresh(third)).SessionID)
}

func TestABanLeavesSessionsInPlace(t *testing.T) {
	p := newProject(t)
	tokens := p.signIn()
	p.sql(`update auth.users set banned_until = now() + '1 hour' where id = $1 returning ''`)
	fails(t, errOf(p.client.SignIn(t.Context(), p.email, password)), domain.Banned)
	fails(t, errOf(p.client.Factors(t.Context(), tokens.AccessToken)), domain.Banned)
	fails(t, errOf(p.client.Refresh(t.Context(), tokens.RefreshToken)), domain.SessionEnded)
	p.sql(`update auth.users set banned_until = now() - interval '1 minute' where id = $1 returning ''`)
	p.refresh(tokens)
}

func TestSignOutOfOneDeviceOrAll(t *testing.T) {
	p := newProject(t)
	laptop, phone, desk := p.signIn(), p.signIn(), p.signIn()
	succeeds(t, p.client.SignOut(t.Context(), laptop.AccessToken, false))
	succeeds(t, p.client.SignOut(t.Context(), laptop.AccessToken, false))
	fails(t, p.client.SignOut(t.Context(), laptop.AccessToken, true), domain.SessionEnded)
	fails(t, errOf(p.client.Refresh(t.Context(), laptop.RefreshToken)), domain.SessionEnded)
	succeeds(t, p.client.SignOut(t.Context(), p.refresh(phone).AccessToken, true))
	fails(t, errOf(p.client.Factors(t.Context(), desk.AccessToken)), domain.SessionEnded)
	fails(t, p.client.SignOut(t.Context(), "not.a.token", false), domain.InvalidToken)
}

func TestADeletedUserHasNoSession(t *testing.T) {
	p := newProject(t)
	tokens := p.signIn()
	succeeds(t, p.admin.DeleteUser(t.Context(), p.user))
	fails(t, p.admin.DeleteUser(t.Context(), p.user), domain.NotFound)
	fails(t, errOf(p.client.Factors(t.Context(), tokens.AccessToken)), domain.SessionEnded)
	fails(t, errOf(p.client.Refresh(t.Context(), tokens.RefreshToken)), domain.SessionEnded)
}

func TestChangePassword(t *testing.T) {
	p := newProject(t)
	here, elsewhere := p.signIn(), p.signIn()
	change := func(current, next string) error {
		return p.client.ChangePassword(t.Context(), here.AccessToken, current, next)
	}
	fails(t, change("wrong", "second-Passw0rd"), domain.WrongPassword)
	fails(t, change(password, password), domain.PasswordSame)
	fails(t, change("", "q1"), domain.PasswordWeak)
	equal(t, p.sql(`select count(*)::text from auth.sessions where user_id = $1`), "2")

	succeeds(t, change(password, "second-Passw0rd"))
	p.refresh(here)
	fails(t, errOf(p.client.Refresh(t.Context(), elsewhere.RefreshToken)), domain.SessionEnded)
	succeeds(t, errOf(p.client.SignIn(t.Context(), p.email, "second-Passw0rd")))
}

func TestSignUpWithoutConfirmation(t *testing.T) {
	p := newProject(t)
	fails(t, errOf(p.client.SignUp(t.Context(), p.email, password)), domain.EmailTaken)
	email := newAddress()
	fails(t, errOf(p.client.SignUp(t.Context(), email, "q1")), domain.PasswordWeak)
	tokens, err := p.client.SignUp(t.Context(), email, password)
	succeeds(t, err)
	equal(t, p.claims(tokens).Email, email)
}

func TestSignUpWithConfirmation(t *testing.T) {
	p := newProject(t)
	p.client = supabase.NewClient(localtest.Auth(t, local.AuthOptions{ConfirmEmail: true}).URL, p.stack.AnonKey)
	fails(t, errOf(p.client.SignUp(t.Context(), p.email, password)), domain.EmailNotConfirmed)
	equal(t, len(p.stack.Mailbox.To(p.email)), 0)

	p.email = newAddress()
	fails(t, errOf(p.client.SignUp(t.Context(), p.email, password)), domain.EmailNotConfirmed)
	fails(t, errOf(p.client.SignIn(t.Context(), p.email, password)), domain.EmailNotConfirmed)
	mail, err := p.stack.Mailbox.Wait(t.Context(), p.email, 1)
	succeeds(t, err)
	page, err := http.Get(mail.Link)
	succeeds(t, err)
	succeeds(t, page.Body.Close())
	p.signIn()
}
