package mail

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"
)

type received struct {
	*http.Request
	body string
}

// answering starts a server that gives one answer to everything.
func answering(t *testing.T, status int, retryAfter, body string) (string, chan received) {
	requests := make(chan received, 10)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		sent, _ := io.ReadAll(r.Body)
		requests <- received{r, string(sent)}
		w.Header().Set("Retry-After", retryAfter)
		w.Header().Set("Location", "/elsewhere")
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	}))
	t.Cleanup(server.Close)
	return server.URL, requests
}

func resendAnswering(t *testing.T, status int, retryAfter, body string) (*Resend, chan received) {
	address, requests := answering(t, status, retryAfter, body)
	sender, err := NewResend(address+"/api", "re_s3cret", from)
	succeeds(t, err)
	return sender, requests
}

func TestResendRepeatsAMailByteForByteAtItsPace(t *testing.T) {
	t.Parallel()
	sender, requests := resendAnswering(t, 200, "", `{"id":"1"}`)
	began := time.Now()
	succeeds(t, sender.Send(t.Context(), invite()))
	succeeds(t, sender.Send(t.Context(), invite()))
	if time.Since(began) < time.Second/2 {
		t.Error("more than two a second")
	}
	first, second := <-requests, <-requests
	if first.body != second.body || second.Header.Get("Idempotency-Key") != "link/1" ||
		first.URL.Path != "/api/emails" || first.Header.Get("Authorization") != "Bearer re_s3cret" {
		t.Errorf("got %+v and %+v", first, second)
	}
	holds(t, first.body, `"to":["aiko@example.com"]`, `"html":`, `"text":`)
}

func TestResendFailures(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		status                   int
		retryAfter, body, reason string
		permanent                bool
		wait                     time.Duration
	}{
		{422, "", `{"name":"validation_error","message":"Bad link s3cret-token for re_s3cret"}`, "422: Bad link", true, 0},
		{409, "", `{"name":"concurrent_idempotent_requests","message":"In progress"}`, "In progress", false, 0},
		{403, "", `<h1>Blocked</h1>`, "403", false, 0},
		{503, "400", `{"id":"1","message":"Down"}`, "Down", false, 0},
		{200, "", `<h1>Wi-Fi</h1>`, "not a reply", false, 0},
		{302, "", ``, "302", false, 0},
		{429, "30", `{"name":"rate_limit_exceeded","message":"Slow down"}`, "Slow down", false, 30 * time.Second},
		{429, "1", `{"name":"daily_quota_exceeded","message":"Quota spent"}`, "Quota spent", false, time.Hour},
	} {
		sender, requests := resendAnswering(t, c.status, c.retryAfter, c.body)
		if got := refused(t, sender.Send(t.Context(), invite()), c.permanent, c.reason); got.RetryAfter != c.wait {
			t.Errorf("%s: wait %s, want %s", c.body, got.RetryAfter, c.wait)
		}
		if c.retryAfter != "" && refused(t, sender.Send(t.Context(), invite()), false, c.reason).RetryAfter == 0 {
			t.Errorf("%s: the next mail lost a try to the pause", c.body)
		}
		if len(requests) != 1 {
			t.Errorf("%s: %d requests", c.body, len(requests))
		}
	}
}

func TestResendChecksItsKey(t *testing.T) {
	t.Parallel()
	full, _ := resendAnswering(t, 200, "", `{"data":[]}`)
	succeeds(t, full.Check(t.Context()))
	sendOnly, _ := resendAnswering(t, 401, "", `{"name":"restricted_api_key","message":"Sending only"}`)
	succeeds(t, sendOnly.Check(t.Context()))
	disabled, _ := resendAnswering(t, 403, "", `{"name":"restricted_api_key","message":"API key is not active."}`)
	refused(t, disabled.Check(t.Context()), true, "not active")
	wrong, _ := resendAnswering(t, 403, "", `{"name":"invalid_api_key","message":"API key is invalid"}`)
	refused(t, wrong.Check(t.Context()), true, "API key is invalid")
	if _, err := NewResend("http://mail.example.com", "key", from); err == nil {
		t.Error("the key would travel in the clear")
	}
}

func TestWebhook(t *testing.T) {
	t.Parallel()
	address, requests := answering(t, 200, "", "ok")
	succeeds(t, NewWebhook(address).Post(t.Context(), "<!channel> & co"))
	holds(t, (<-requests).body, `\u0026lt;!channel\u0026gt; \u0026amp; co`, `"mrkdwn":false`)

	address, _ = answering(t, 404, "", "no /s3cret here")
	refused(t, NewWebhook(address+"/s3cret").Post(t.Context(), "x"), true, "404")
	for status, want := range map[int]time.Duration{429: 9 * time.Second, 503: 0} {
		address, _ = answering(t, status, "9", "")
		if got := refused(t, NewWebhook(address).Post(t.Context(), "x"), false, http.StatusText(status)); got.RetryAfter != want {
			t.Errorf("%d: wait %s, want %s", status, got.RetryAfter, want)
		}
	}
	hangUp := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }))
	defer hangUp.Close()
	refused(t, NewWebhook(hangUp.URL+"/s3cret").Post(t.Context(), "x"), false, "cannot reach")
	refused(t, NewWebhook(hangUp.URL+"/s3cret\n").Post(t.Context(), "x"), true, "malformed")
}
