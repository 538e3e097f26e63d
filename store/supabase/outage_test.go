package supabase_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"

	"gatehouse/domain"
	"gatehouse/store/supabase"
)

// everyCall makes each call once. Every secret in them contains "s3cret".
func everyCall(ctx context.Context, authURL string) map[string]error {
	admin, client := supabase.NewAdmin(authURL, "s3cret-service"), supabase.NewClient(authURL, "s3cret-anon")
	const email, access, password = "a@example.com", "s3cret-access", "s3cret-password"
	id := uuid.New()
	return map[string]error{
		"CreateUser":     errOf(admin.CreateUser(ctx, domain.NewAuthUser{Email: email, Password: password})),
		"SetPassword":    admin.SetPassword(ctx, id, password),
		"SetEmail":       admin.SetEmail(ctx, id, email),
		"SetMetadata":    admin.SetMetadata(ctx, id, "role", ""),
		"DeleteFactor":   admin.DeleteFactor(ctx, id, id),
		"Check":          admin.Check(ctx),
		"SignIn":         errOf(client.SignIn(ctx, email, password)),
		"Refresh":        errOf(client.Refresh(ctx, "s3cret-refresh")),
		"SignOut":        client.SignOut(ctx, access, false),
		"SignUp":         errOf(client.SignUp(ctx, email, password)),
		"ChangePassword": client.ChangePassword(ctx, access, "", password),
		"Providers":      errOf(client.Providers(ctx)),
		"ExchangeCode":   errOf(client.ExchangeCode(ctx, "s3cret-code", "s3cret-verifier")),
		"Factors":        errOf(client.Factors(ctx, access)),
		"Enrol":          errOf(client.Enrol(ctx, access, "Gatehouse")),
		"VerifyCode":     errOf(client.VerifyCode(ctx, access, id, "123456")),
		"Unenrol":        client.Unenrol(ctx, access, id),
	}
}

func answering(status int, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Location", "/elsewhere")
		w.Header().Set("Retry-After", "7")
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	}
}

func echoing(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	w.WriteHeader(http.StatusBadRequest)
	fmt.Fprintf(w, `{"error_code":"novel","msg":%q}`, r.Header.Get("Authorization")+r.Header.Get("apikey")+string(body))
}

func TestTroubleIsNeverAVerdictAndLeaksNothing(t *testing.T) {
	t.Parallel()
	for name, trouble := range map[string]struct {
		answer http.HandlerFunc
		want   domain.Code
	}{
		"500 with a code": {answering(500, `{"error_code":"invalid_credentials"}`), domain.AuthUnavailable},
		"409":             {answering(409, `{"error_code":"conflict"}`), domain.AuthUnavailable},
		"a proxy's 400":   {answering(400, `<h1>Bad request</h1>`), domain.AuthUnavailable},
		"a proxy's 403":   {answering(403, `<h1>Blocked</h1>`), domain.AuthUnavailable},
		"a wrong route":   {answering(404, `{"message":"no route"}`), domain.AuthUnavailable},
		"a redirect":      {answering(307, ``), domain.AuthUnavailable},
		"a portal":        {answering(200, `<h1>Wi-Fi</h1>`), domain.AuthUnavailable},
		"an empty object": {answering(200, `{}`), domain.AuthUnavailable},
		"wrong types":     {answering(200, `{"id":"s3cret","user":{"created_at":"s3cret"}}`), domain.AuthUnavailable},
		"a hang-up":       {func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, domain.AuthUnavailable},
		"429":             {answering(429, `{"error_code":"over_request_rate_limit"}`), domain.RateLimited},
		"a bad API key":   {answering(401, `{"message":"Invalid API key"}`), domain.AuthRefused},
		"an echo":         {echoing, domain.AuthRefused},
	} {
		server := httptest.NewServer(trouble.answer)
		for call, err := range everyCall(t.Context(), server.URL) {
			if domain.CodeOf(err) != trouble.want || strings.Contains(err.Error(), "s3cret") {
				t.Errorf("%s, %s: got %v, want %s", name, call, err, trouble.want)
			} else if trouble.want == domain.RateLimited && domain.AsError(err).RetryAfter != 7*time.Second {
				t.Errorf("%s: Retry-After was dropped", call)
			}
		}
		server.Close()
	}
}

func TestACallEndsWithItsContext(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	done := make(chan struct{})
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { cancel(); <-done }))
	defer server.Close()
	defer close(done)
	for call, err := range everyCall(ctx, server.URL) {
		if domain.CodeOf(err) != domain.AuthUnavailable || !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", call, err)
		}
	}
}
