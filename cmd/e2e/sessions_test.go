//go:build unix

package e2e

import (
	"net/http"
	"strconv"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/pquerna/otp/totp"

	"gatehouse/cmd/rig"
	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/store/local"
)

func TestOnlyAGoodTokenOfALiveSessionIsAccepted(t *testing.T) {
	c := rig.New(t)
	forge := func(secret string, change jwt.MapClaims) *rig.Caller {
		claims := jwt.MapClaims{}
		_, _, err := jwt.NewParser().ParseUnverified(c.Super.Token, claims)
		rig.Must(t, err)
		for name, value := range change {
			claims[name] = value
		}
		token, err := jwt.NewWithClaims(jwt.SigningMethodHS256, claims).SignedString([]byte(secret))
		rig.Must(t, err)
		return c.Super.WithToken(token)
	}
	status := func(as *rig.Caller) int { return as.Send(http.MethodGet, op.GetMatrix.Path(), "").Status }
	rig.Equal(t, "unchanged", status(forge(c.World.JWTSecret, nil)), http.StatusOK)
	for what, as := range map[string]*rig.Caller{
		"another secret":   forge("another secret, just as long as any", nil),
		"expired":          forge(c.World.JWTSecret, jwt.MapClaims{"exp": time.Now().Add(-time.Minute).Unix()}),
		"another audience": forge(c.World.JWTSecret, jwt.MapClaims{"aud": "other"}),
		"no such session":  forge(c.World.JWTSecret, jwt.MapClaims{"session_id": c.ID.String()}),
		"the service key":  c.Super.WithToken(c.World.ServiceKey),
	} {
		rig.Equal(t, what, status(as), http.StatusUnauthorized)
	}
	rig.Must(t, c.World.AuthClient().SignOut(t.Context(), c.Super.Token, false))
	rig.Refused(c.Super, domain.SessionEnded, op.GetMe, none)
}

func TestAProjectWithPublishedKeysNeedsNoSecret(t *testing.T) {
	t.Parallel()
	c := withAuth(t, local.AuthOptions{Asymmetric: true}, "GATEHOUSE_JWT_SECRET=").Community(t)
	rig.Equal(t, "role", rig.Do(c.Super, op.GetMe, none).Role, superAdmin)
}

func idleFor(c *rig.Community, admin *rig.Caller, span time.Duration) {
	c.World.Exec(c.T, `update gatehouse.sessions set last_active_at = now() - $2::interval where admin_id = $1`, admin.ID, span)
}

func TestOnlyTheOperatorKeepsASessionAlive(t *testing.T) {
	c := rig.New(t)
	agent := c.Admin(supportAgent)
	left := func(as op.Client, background bool) time.Duration {
		ctx := t.Context()
		if background {
			ctx = op.Background(ctx)
		}
		me, err := op.GetMe.Call(ctx, as, none)
		rig.Must(t, err)
		return me.IdleAt.Sub(me.Now).Round(time.Hour)
	}
	rig.Equal(t, "at first", left(agent.Client(), false), 8*time.Hour)
	idleFor(c, agent, 7*time.Hour)
	rig.Equal(t, "after a refresh", left(agent.Client(), true), time.Hour)
	rig.Equal(t, "after activity", left(agent.Client(), false), 8*time.Hour)
	idleFor(c, agent, 8*time.Hour)
	rig.Refused(agent, domain.SessionIdle, op.GetMe, none)
	rig.Do(c.Super, op.EditSettings, rig.Body(op.SettingsChange{IdleMinutes: new(24 * 60)}))
	rig.Refused(agent, domain.SessionIdle, op.GetMe, none)
	rig.Equal(t, "entries", len(c.Entries(domain.WentIdle)), 1)
}

func TestSessionsAreListedAndEnded(t *testing.T) {
	c := rig.New(t)
	laptop := c.Admin(supportAgent)
	phone, desk := laptop.SignIn(), laptop.SignIn()
	phoneID, deskID := rig.Do(phone, op.GetMe, none).SessionID, rig.Do(desk, op.GetMe, none).SessionID
	sessions := rig.Do(laptop, op.ListMySessions, none).Items
	rig.Equal(t, "sessions", []any{len(sessions), sessions[0].Address, sessions[0].Client}, []any{3, laptop.Address, "rig"})

	rig.Refused(laptop, domain.NotFound, op.EndMySession, id(rig.Do(c.Super, op.GetMe, none).SessionID))
	rig.Do(laptop, op.EndMySession, id(phoneID))
	rig.Refused(phone, domain.SessionEnded, op.GetMe, none)
	rig.Do(c.Super, op.EndAdminSession, op.AdminSession{ID: desk.ID, SessionID: deskID})
	rig.Refused(desk, domain.SessionEnded, op.GetMe, none)
	rig.Do(laptop, op.SignOut, rig.Body(op.SignOutScope{}))
	rig.Refused(laptop, domain.SessionEnded, op.GetMe, none)
	rig.Equal(t, "sign-ins and sign-outs", []int{len(c.Entries(domain.SignedIn)), len(c.Entries(op.SignOut.Name))}, []int{4, 1})
}

func totpCode(t testing.TB, secret string) string {
	code, err := totp.GenerateCode(secret, time.Now())
	rig.Must(t, err)
	return code
}

// enrol gives a caller a factor, and returns its secret and their session at aal2.
func enrol(as *rig.Caller) (string, *rig.Caller) {
	auth := as.World.AuthClient()
	enrolment, err := auth.Enrol(as.T.Context(), as.Token, "Gatehouse")
	rig.Must(as.T, err)
	tokens, err := auth.VerifyCode(as.T.Context(), as.Token, enrolment.FactorID, totpCode(as.T, enrolment.Secret))
	rig.Must(as.T, err)
	return enrolment.Secret, as.WithToken(tokens.AccessToken)
}

func TestASecondFactorCannotBeBypassed(t *testing.T) {
	c := rig.New(t)
	_, agent := enrol(c.Admin(supportAgent))
	rig.Do(agent, op.GetMe, none)
	rig.Refused(agent.SignIn(), domain.MFARequired, op.ListOwners, op.OwnerQuery{})

	afterReset := c.As(rig.Do(c.Super, op.ResetAdminPassword, id(agent.ID)))
	rig.Refused(afterReset, domain.MFARequired, op.ChangePassword, rig.Body(op.PasswordChange{Password: "a new password"}))
	rig.Do(agent, op.ForgotPassword, rig.Body(op.Address{Email: agent.Email}))
	agent.Password = "set by the link"
	rig.Do(agent, op.CompleteLink, complete(c.Token(agent.Email, 1), agent.Password))
	rig.Refused(agent.SignIn(), domain.MFARequired, op.GetMe, none)

	rig.Do(c.Super, op.RemoveAdminFactor, id(agent.ID))
	agent = agent.SignIn()
	rig.Do(agent, op.GetMe, none)
	rig.Do(c.Super, op.EditSettings, rig.Body(op.SettingsChange{RequireMFA: new(true)}))
	rig.Refused(agent, domain.MFAEnrolmentRequired, op.ListOwners, op.OwnerQuery{})
	_, agent = enrol(agent)
	rig.Do(agent, op.ListOwners, op.OwnerQuery{})
}

func TestForgotPasswordAnswersAlikeAndIsLimited(t *testing.T) {
	c := rig.New(t)
	asker := c.World.Stranger(t)
	ask := func(email string) rig.Answer {
		return asker.Send(http.MethodPost, op.ForgotPassword.Path(), `{"email": "`+email+`"}`)
	}
	for _, email := range []string{rig.Email("unknown"), c.Super.Email, c.Super.Email, c.Super.Email, c.Super.Email} {
		answer := ask(email)
		rig.Equal(t, email, []any{answer.Status, answer.Body}, []any{http.StatusAccepted, ""})
	}
	rig.Equal(t, "the sixth from one address", ask(rig.Email("unknown")).Status, http.StatusTooManyRequests)
	rig.Equal(t, "links for one admin in an hour", len(c.Entries(op.ForgotPassword.Name)), 3)
}

func TestRefusedSignInsAreLimitedAcrossReplicasAndShutNobodyOut(t *testing.T) {
	c := rig.New(t)
	intruder, replicas := c.Admin(supportAgent), []string{c.World.URL, c.World.Serve(t).URL}
	rig.Do(c.Super, op.SuspendAdmin, rig.On(intruder.ID, op.Withdrawal{}))
	intruder.Address = c.Super.Address
	for i := range 5 {
		rig.Refused(intruder.Via(replicas[i%2]), domain.NotAdmin, op.GetMe, none)
	}
	for _, limited := range []*rig.Caller{intruder, intruder.WithToken("forged")} {
		answer := limited.Send(http.MethodGet, op.GetMe.Path(), "")
		wait, _ := strconv.Atoi(answer.Header.Get("Retry-After"))
		rig.Equal(t, "status and wait", []any{answer.Status, wait >= 1 && wait <= 60}, []any{http.StatusTooManyRequests, true})
	}
	rig.Do(c.Super.SignIn(), op.GetMe, none)
	rig.Equal(t, "entries", []int{len(c.Entries(domain.SignInRefused)), len(c.Entries(domain.ManyRefusals))}, []int{5, 1})
}

func TestTheAllowListBelievesOnlyItsProxies(t *testing.T) {
	c := rig.New(t)
	const office = "GATEHOUSE_ALLOW_CIDRS=192.0.2.0/24"
	proxied, exposed := c.Super.Via(c.World.Serve(t, office).URL), c.Super.Via(c.World.Serve(t, office, "GATEHOUSE_TRUSTED_PROXIES=").URL)
	for address, want := range map[string]domain.Code{
		"192.0.2.7": "", "198.51.100.1, 192.0.2.7": "", "192.0.2.7, 127.0.0.1": "", "::ffff:192.0.2.7": "",
		"198.51.100.1": domain.AddressNotAllowed, "192.0.2.7, 198.51.100.1": domain.AddressNotAllowed, "192.0.2.7, junk": domain.AddressNotAllowed,
	} {
		proxied.Address, exposed.Address = address, address
		rig.Equal(t, address, rig.Outcome(proxied, op.GetMe, none), want)
		rig.Refused(exposed, domain.AddressNotAllowed, op.GetMe, none)
	}
	rig.Do(exposed, op.DescribeServer, none)
}
