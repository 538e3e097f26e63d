package standin

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strings"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
)

const (
	providerName   = "keycloak"
	providerRoutes = "/protocol/openid-connect"
)

// flow is one PKCE sign-in. user is known once the provider has answered.
type flow struct {
	challenge string
	back      url.URL
	user      uuid.UUID
}

func (f flow) returnWith(answer url.Values) redirect {
	query := f.back.Query()
	for name := range answer {
		query.Set(name, answer.Get(name))
	}
	f.back.RawQuery = query.Encode()
	return redirect(f.back.String())
}

func (s *Server) authorize(r *request) (any, error) {
	query := r.URL.Query()
	if query.Get("provider") != providerName || s.config.ProviderURL == "" {
		return nil, invalid("Unsupported provider: provider is not enabled")
	}
	if !strings.EqualFold(query.Get("code_challenge_method"), "s256") || len(query.Get("code_challenge")) < 43 {
		return nil, invalid("The stand-in needs an s256 code challenge")
	}
	back, err := url.Parse(query.Get("redirect_to"))
	if err != nil || !net.ParseIP(back.Hostname()).IsLoopback() { // Auth falls back without a word.
		if back, err = url.Parse(s.config.SiteURL); err != nil {
			return nil, err
		}
	}
	return redirect(s.config.ProviderURL + providerRoutes + "/auth?" + url.Values{
		"response_type": {"code"},
		"redirect_uri":  {s.config.URL + "/callback"},
		"state":         {s.states.put(flow{challenge: query.Get("code_challenge"), back: *back})},
	}.Encode()), nil
}

// callback joins the provider's account to the user who has its address, or makes one.
func (s *Server) callback(r *request) (any, error) {
	query := r.URL.Query()
	started, ok := s.states.get(query.Get("state"))
	if !ok || !s.states.spend(query.Get("state")) {
		return redirect(s.config.SiteURL + "?error=invalid_request&error_code=bad_oauth_state"), nil
	}
	if query.Has("error") {
		return started.returnWith(url.Values{"error": query["error"], "error_description": query["error_description"]}), nil
	}
	email, err := s.askProvider(r.Context(), query.Get("code"))
	if err != nil {
		return nil, err
	}
	u, err := r.userByEmail(email)
	if errors.Is(err, pgx.ErrNoRows) {
		u, err = r.addUser(email, "", providerName)
	}
	if err != nil {
		return nil, err
	}
	if u.banned() {
		return started.returnWith(url.Values{
			"error": {"access_denied"}, "error_code": {"user_banned"}, "error_description": {"User is banned"},
		}), nil
	}
	if u.ConfirmedAt == nil {
		// Whoever chose that password never showed that the address is theirs.
		err = r.exec(`update auth.users set email_confirmed_at = now(), encrypted_password = null where id = $1`, u.ID)
	}
	started.user = u.ID
	return started.returnWith(url.Values{"code": {s.codes.put(started)}}), err
}

func (s *Server) askProvider(ctx context.Context, code string) (email string, err error) {
	var answer struct {
		Token string `json:"access_token"`
		Email string `json:"email"`
	}
	ask := func(method, route string, form url.Values) error {
		request, err := http.NewRequestWithContext(ctx, method, s.config.ProviderURL+providerRoutes+route, strings.NewReader(form.Encode()))
		if err != nil {
			return err
		}
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		request.Header.Set("Authorization", "Bearer "+answer.Token)
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			return err
		}
		defer response.Body.Close()
		if response.StatusCode != http.StatusOK {
			return fmt.Errorf("the provider answered %s", response.Status)
		}
		return json.NewDecoder(response.Body).Decode(&answer)
	}
	if err = ask(http.MethodPost, "/token", url.Values{"grant_type": {"authorization_code"}, "code": {code}}); err == nil {
		err = ask(http.MethodGet, "/userinfo", nil)
	}
	return answer.Email, err
}

func (s *Server) pkceGrant(r *request) (any, error) {
	if r.body.AuthCode == "" || r.body.CodeVerifier == "" {
		return nil, invalid("invalid request: both auth code and code verifier should be non-empty")
	}
	started, ok := s.codes.get(r.body.AuthCode)
	sum := sha256.Sum256([]byte(r.body.CodeVerifier))
	if ok && base64.RawURLEncoding.EncodeToString(sum[:]) != started.challenge {
		return nil, refuse(http.StatusBadRequest, "bad_code_verifier", "code challenge does not match previously saved code verifier")
	}
	if !ok || !s.codes.spend(r.body.AuthCode) {
		return nil, refuse(http.StatusNotFound, "flow_state_not_found", "invalid flow state, no valid flow state found")
	}
	u, err := r.userByID(started.user)
	if err != nil {
		return nil, err
	}
	return s.openSession(r, u)
}
