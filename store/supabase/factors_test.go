package supabase_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pquerna/otp/totp"

	"gatehouse/domain"
)

func (p project) enrol(tokens domain.Tokens) domain.Enrolment {
	p.Helper()
	enrolment, err := p.client.Enrol(p.Context(), tokens.AccessToken, "Gatehouse")
	succeeds(p, err)
	return enrolment
}

func (p project) verify(tokens domain.Tokens, enrolment domain.Enrolment) domain.Tokens {
	p.Helper()
	code, err := totp.GenerateCode(enrolment.Secret, time.Now())
	succeeds(p, err)
	tokens, err = p.client.VerifyCode(p.Context(), tokens.AccessToken, enrolment.FactorID, code[:3]+" "+code[3:])
	succeeds(p, err)
	return tokens
}

func (p project) hasFactors(tokens domain.Tokens, want ...domain.ID) {
	p.Helper()
	got, err := p.client.Factors(p.Context(), tokens.AccessToken)
	if err != nil || !slices.Equal(got, want) {
		p.Fatalf("factors are %v (%v), want %v", got, err, want)
	}
}

func TestEnrolAndChallenge(t *testing.T) {
	p := newProject(t)
	here, elsewhere := p.signIn(), p.signIn()
	abandoned, enrolment := p.enrol(here), p.enrol(here)
	equal(t, strings.HasPrefix(enrolment.URI, "otpauth://totp/Gatehouse:") && strings.Contains(enrolment.URI, enrolment.Secret), true)
	p.hasFactors(here)
	fails(t, errOf(p.client.VerifyCode(t.Context(), here.AccessToken, abandoned.FactorID, "123456")), domain.NotFound)
	for _, code := range []string{"", "12345", "abcdef"} {
		fails(t, errOf(p.client.VerifyCode(t.Context(), here.AccessToken, enrolment.FactorID, code)), domain.WrongCode)
	}

	raised := p.verify(here, enrolment)
	equal(t, raised.RefreshToken != here.RefreshToken, true)
	equal(t, p.claims(raised).SessionID, p.claims(here).SessionID)
	equal(t, p.claims(p.refresh(raised)).Level, "aal2")
	p.hasFactors(raised, enrolment.FactorID)
	fails(t, errOf(p.client.Refresh(t.Context(), elsewhere.RefreshToken)), domain.SessionEnded)

	later := p.signIn()
	equal(t, p.claims(later).Level, "aal1")
	fails(t, p.client.Unenrol(t.Context(), later.AccessToken, enrolment.FactorID), domain.MFARequired)
	fails(t, errOf(p.client.Enrol(t.Context(), later.AccessToken, "Gatehouse")), domain.MFARequired)
	fails(t, p.client.ChangePassword(t.Context(), later.AccessToken, "", "second-Passw0rd"), domain.MFARequired)

	later = p.verify(later, enrolment)
	p.enrol(later) // A second factor gets a name of its own.
	succeeds(t, p.client.Unenrol(t.Context(), later.AccessToken, enrolment.FactorID))
	p.hasFactors(later)
	equal(t, p.claims(p.refresh(later)).Level, "aal1")
}

func TestAnAdminRemovesALostFactor(t *testing.T) {
	p := newProject(t)
	tokens := p.signIn()
	enrolment := p.enrol(tokens)
	tokens = p.verify(tokens, enrolment)
	succeeds(t, p.admin.DeleteFactor(t.Context(), p.user, enrolment.FactorID))
	p.hasFactors(tokens)
	equal(t, p.sql(`select aal::text from auth.sessions where user_id = $1`), "aal1")
	fails(t, p.admin.DeleteFactor(t.Context(), p.user, enrolment.FactorID), domain.NotFound)
}
