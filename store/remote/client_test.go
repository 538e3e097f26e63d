package remote_test

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"reflect"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/store/remote"
)

func serve(t *testing.T, handler http.HandlerFunc) remote.Options {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return remote.Options{Server: server.URL + "/", Tokens: remote.FixedToken("mine")}
}

func succeed(w http.ResponseWriter) {
	w.Header().Set(op.HeaderRevision, "1")
	_, _ = io.WriteString(w, "{}")
}

func refuse(w http.ResponseWriter, status int, code domain.Code) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(op.Problem{Status: status, Code: code, Args: map[string]string{"key": "roles.edit"}})
}

func TestRequestsFollowTheirDeclarations(t *testing.T) {
	t.Parallel()
	id, ctx := domain.ID{1}, t.Context()
	since := time.Date(2026, 1, 2, 9, 0, 0, 0, time.FixedZone("JST", 9*3600))
	for _, test := range []struct {
		ctx     context.Context
		spec    op.Spec
		request any
		want    string
	}{
		{ctx, op.DescribeServer.Spec, op.None{}, "GET /v1/server"},
		{op.Background(ctx), op.GetMe.Spec, op.None{}, "GET /v1/admin/admins/me Bearer mine background"},
		{ctx, op.ListOwners.Spec, op.OwnerQuery{OwnerFilter: op.OwnerFilter{Search: "a&b +"}, Paging: op.Paging{Limit: 5}},
			"GET /v1/admin/owners?limit=5&q=a%26b+%2B Bearer mine"},
		{ctx, op.ListAudit.Spec, op.AuditQuery{Since: since, Denied: true},
			"GET /v1/admin/audit?denied=true&since=2026-01-02T00%3A00%3A00Z Bearer mine"},
		{ctx, op.CheckSlug.Spec, op.BySlug{Slug: "a/b?"}, "GET /v1/admin/space-slugs/a%2Fb%3F Bearer mine"},
		{op.ActingWith(ctx, "theirs"), op.GetOwnProfile.Spec, op.None{}, "GET /v1/owner/me Bearer theirs"},
		{op.ActingWith(ctx, "theirs"), op.AddNote.Spec, op.On[op.Note]{ID: id, Body: op.Note{Text: "hi"}},
			"POST /v1/admin/owners/" + id.String() + `/notes Bearer mine keyed {"text":"hi"}`},
	} {
		var got []string
		client := remote.New(serve(t, func(w http.ResponseWriter, r *http.Request) {
			got = []string{r.Method, r.RequestURI, r.Header.Get("Authorization")}
			if r.Header.Get(op.HeaderBackground) != "" {
				got = append(got, "background")
			}
			if r.Header.Get(op.HeaderIdempotency) != "" {
				got = append(got, "keyed")
			}
			body, _ := io.ReadAll(r.Body)
			got = append(got, string(body))
			succeed(w)
		}))
		if err := client.Call(test.ctx, test.spec, test.request, reflect.New(test.spec.Response).Interface()); err != nil {
			t.Fatal(err)
		}
		if got := strings.TrimSpace(strings.Join(got, " ")); got != test.want {
			t.Errorf("sent %s\nwant %s", got, test.want)
		}
	}
}

func TestReadOnlySendsNoWrite(t *testing.T) {
	t.Parallel()
	options := serve(t, func(w http.ResponseWriter, _ *http.Request) { succeed(w) })
	options.ReadOnly = true
	for _, spec := range op.All() {
		err := remote.New(options).Call(t.Context(), spec, reflect.Zero(spec.Request).Interface(), reflect.New(spec.Response).Interface())
		if refused := errors.Is(err, domain.ReadOnly); refused != (spec.Writes && !spec.OwnAccount) {
			t.Errorf("%s: %v", spec.Name, err)
		}
	}
}

type renewing struct{ renewals int }

func (*renewing) Token(context.Context) (string, error) { return "old", nil }
func (r *renewing) Renew(context.Context, string) (string, error) {
	r.renewals++
	return "new", nil
}

func TestARefusedTokenIsRenewedOnce(t *testing.T) {
	t.Parallel()
	for accepted, want := range map[string]domain.Code{"Bearer new": "", "none": domain.InvalidToken} {
		options, tokens := serve(t, func(w http.ResponseWriter, r *http.Request) {
			if r.Header.Get("Authorization") != accepted {
				refuse(w, http.StatusUnauthorized, domain.InvalidToken)
				return
			}
			succeed(w)
		}), &renewing{}
		options.Tokens = tokens
		if _, err := op.GetMe.Call(t.Context(), remote.New(options), op.None{}); domain.CodeOf(err) != want || tokens.renewals != 1 {
			t.Errorf("got %v after %d renewals, want %q after one", err, tokens.renewals, want)
		}
	}
}

func TestALostAnswerIsAskedForUnderTheSameKey(t *testing.T) {
	t.Parallel()
	keys := make(chan string, 4)
	client := remote.New(serve(t, func(w http.ResponseWriter, r *http.Request) {
		if keys <- r.Header.Get(op.HeaderIdempotency); len(keys) == 1 {
			panic(http.ErrAbortHandler)
		}
		succeed(w)
	}))
	for range 2 {
		if _, err := op.AddNote.Call(t.Context(), client, op.On[op.Note]{}); err != nil {
			t.Fatal(err)
		}
	}
	if lost, repeated, next := <-keys, <-keys, <-keys; lost == "" || repeated != lost || next == lost {
		t.Errorf("keys were %q, %q, %q", lost, repeated, next)
	}
}

func TestOnlyTheServersOwnWordCounts(t *testing.T) {
	t.Parallel()
	var followed atomic.Bool
	elsewhere := serve(t, func(http.ResponseWriter, *http.Request) { followed.Store(true) }).Server
	answer := func(status int, body string, header ...string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) {
			for i := 0; i < len(header); i += 2 {
				w.Header().Set(header[i], header[i+1])
			}
			w.WriteHeader(status)
			_, _ = io.WriteString(w, body)
		}
	}
	const problem = "application/problem+json"
	for name, test := range map[string]struct {
		handler http.HandlerFunc
		want    domain.Code
		wait    time.Duration
	}{
		"refusal":           {answer(403, `{"code":"not_admin"}`, "Content-Type", problem), domain.NotAdmin, 0},
		"rate limit":        {answer(429, `{"code":"rate_limited"}`, "Content-Type", problem, "Retry-After", "7"), domain.RateLimited, 7 * time.Second},
		"proxy's limit":     {answer(429, "slow down", "Retry-After", "3"), domain.RateLimited, 3 * time.Second},
		"proxy's 401":       {answer(401, "<html>"), domain.Unreachable, 0},
		"sign-out in a 500": {answer(500, `{"code":"session_ended"}`, "Content-Type", problem), domain.Unreachable, 0},
		"captive portal":    {answer(200, "{}"), domain.Unreachable, 0},
		"null":              {answer(200, "null", op.HeaderRevision, "1"), domain.Unreachable, 0},
		"cut off":           {answer(200, `{"id":`, op.HeaderRevision, "1"), domain.Unreachable, 0},
		"redirect":          {answer(307, "", "Location", elsewhere), domain.Unreachable, 0},
		"older server":      {answer(200, "{}", op.HeaderRevision, "0"), domain.UpgradeServer, 0},
		"newer server":      {answer(200, `{"id":5}`, op.HeaderRevision, "99"), domain.UpgradeClient, 0},
		"endless": {func(w http.ResponseWriter, _ *http.Request) {
			for chunk, err := make([]byte, 1<<20), error(nil); err == nil; {
				_, err = w.Write(chunk)
			}
		}, domain.Unreachable, 0},
	} {
		_, err := op.GetMe.Call(t.Context(), remote.New(serve(t, test.handler)), op.None{})
		if domain.CodeOf(err) != test.want || domain.AsError(err).RetryAfter != test.wait {
			t.Errorf("%s: got %v, want %s and a wait of %v", name, err, test.want, test.wait)
		}
	}
	if followed.Load() {
		t.Error("a redirect was followed")
	}
}

func TestASilentServerTimesOut(t *testing.T) {
	t.Parallel()
	client := remote.New(serve(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }))
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if _, err := op.GetMe.Call(ctx, client, op.None{}); domain.AsError(err).Args["detail"] != "timed out" {
		t.Errorf("got %v", err)
	}
}
