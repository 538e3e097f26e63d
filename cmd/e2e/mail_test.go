//go:build unix

package e2e

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"

	"gatehouse/cmd/rig"
	"gatehouse/domain"
	"gatehouse/domain/op"
)

// resendAPI speaks the part of Resend's protocol that Gatehouse uses.
type resendAPI struct {
	mu    sync.Mutex
	tries []resendTry
	// failures answer the first tries, in order.
	failures []http.HandlerFunc
}

type resendTry struct{ To, Key, Body string }

func (api *resendAPI) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	var mail struct{ To []string }
	_ = json.Unmarshal(body, &mail)
	api.mu.Lock()
	api.tries = append(api.tries, resendTry{mail.To[0], r.Header.Get("Idempotency-Key"), string(body)})
	try := len(api.tries)
	api.mu.Unlock()
	if try <= len(api.failures) {
		api.failures[try-1](w, r)
		return
	}
	_, _ = io.WriteString(w, `{"id": "accepted"}`)
}

func (api *resendAPI) seen() []resendTry {
	api.mu.Lock()
	defer api.mu.Unlock()
	return append([]resendTry{}, api.tries...)
}

func withResend(t *testing.T, api *resendAPI, env ...string) *rig.Community {
	t.Parallel()
	provider := httptest.NewServer(api)
	t.Cleanup(provider.Close)
	return rig.Own(t, append(env, "GATEHOUSE_SMTP_URL=", "GATEHOUSE_RESEND_API_KEY=re_test", "GATEHOUSE_RESEND_URL="+provider.URL)...).Community(t)
}

func answering(status int, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		if status == http.StatusTooManyRequests {
			w.Header().Set("Retry-After", "1")
		}
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	}
}

func hangingUp(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }

// neverAnswering holds a request until its sender gives up.
func neverAnswering(_ http.ResponseWriter, r *http.Request) {
	_, _ = io.Copy(io.Discard, r.Body)
	<-r.Context().Done()
}

func TestEveryRetrySendsTheSameMailUnderOneKey(t *testing.T) {
	api := &resendAPI{failures: []http.HandlerFunc{
		answering(429, `{"name": "rate_limit_exceeded", "message": "Slow down"}`), answering(500, `{"message": "Broken"}`),
		answering(200, `<html>Welcome to the hotel network`), hangingUp, neverAnswering,
	}}
	c := withResend(t, api, "GATEHOUSE_SETUP_URL=https://portal.example.com/welcome")
	owner := c.Invite("Taro")
	for try := range len(api.failures) + 1 {
		rig.Until(t, "the next try", func() bool { hurry(t, c.World); return len(api.seen()) > try })
	}
	mailIs(c, owner.ID, domain.MailSent)
	tries := api.seen()
	rig.Equal(t, "tries", tally(tries), map[resendTry]int{tries[0]: 6})
	rig.Equal(t, "key", tries[0].Key, detail(c, owner.ID).Links[0].ID.String())
	rig.Contains(t, tries[0].Body, "https://portal.example.com/welcome?token=", "UTC", `"html":`, `"text":`)
	rig.Lacks(t, c.World.Log(), "token=", "re_test")
	checkInvariants(c)
}

func TestASingleResendOvertakesABulkOne(t *testing.T) {
	api := &resendAPI{}
	c := withResend(t, api)
	importOwners(c, crowd(60)...)
	c.Super.Script().Run("owners", "resend", "--link", "never_invited", "--yes")
	urgent := c.Invite("Urgent")
	mailIs(c, urgent.ID, domain.MailSent)
	if sent := len(api.seen()); sent > 30 {
		t.Fatalf("the single mail went after %d of the 60", sent)
	}
}

func TestMailIsInTheCommunitysLanguageAndNotSentForADeadLink(t *testing.T) {
	c := rig.New(t)
	rig.Do(c.Super, op.EditSettings, rig.Body(op.SettingsChange{MailLanguage: new(domain.Japanese)}))
	mail := c.Mail(c.Invite("<i>太郎</i>").Email, 1)
	rig.Contains(t, mail.Text, "<i>太郎</i> 様", "JST", mail.Link)
	rig.Lacks(t, mail.HTML, "<i>")

	email := rig.Email("slow")
	c.World.Mailbox.Defer(email)
	owner := rig.Do(c.Super, op.InviteOwner, rig.Body(domain.Contact{Name: "Slow", Email: email}))
	rig.Until(t, "a first try", func() bool { return detail(c, owner.ID).Links[0].MailDetail != "" })
	rig.Do(c.Super, op.WithdrawLink, id(owner.ID))
	c.World.Mailbox.Accept(email)
	mailIs(c, owner.ID, domain.MailSkipped)
	rig.Equal(t, "mails", len(c.World.Mailbox.To(email)), 0)
}
