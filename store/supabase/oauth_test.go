package supabase_test

import (
	"crypto/sha256"
	"encoding/base64"
	"net/url"
	"strings"
	"testing"

	"gatehouse/domain"
	"gatehouse/store/local/provider"
)

var verifier = strings.Repeat("verifier", 6)

// browse returns the query with which the browser comes back.
func (p project) browse(email string) url.Values {
	p.Helper()
	sum := sha256.Sum256([]byte(verifier))
	back := p.stack.Provider.URL + "/back"
	ended, err := p.stack.Provider.Browse(p.Context(),
		p.client.AuthorizeURL(provider.Name, back+"?ours=1", base64.RawURLEncoding.EncodeToString(sum[:])), email)
	succeeds(p, err)
	address, err := url.Parse(ended)
	succeeds(p, err)
	equal(p, strings.HasPrefix(ended, back+"?") && address.Query().Get("ours") == "1", true)
	return address.Query()
}

func TestOAuthJoinsTheUserWithThatAddress(t *testing.T) {
	p := newProject(t)
	providers, err := p.client.Providers(t.Context())
	succeeds(t, err)
	equal(t, strings.Join(providers, ","), provider.Name)

	code := p.browse(p.email).Get("code")
	fails(t, errOf(p.client.ExchangeCode(t.Context(), code, verifier+"x")), domain.AuthRefused)
	tokens, err := p.client.ExchangeCode(t.Context(), code, verifier)
	succeeds(t, err)
	equal(t, p.claims(tokens).UserID, p.user)
	fails(t, errOf(p.client.ExchangeCode(t.Context(), code, verifier)), domain.AuthRefused)
	p.signIn()
}

func TestOAuthMakesANewUser(t *testing.T) {
	p := newProject(t)
	email := newAddress()
	tokens, err := p.client.ExchangeCode(t.Context(), p.browse(email).Get("code"), verifier)
	succeeds(t, err)
	equal(t, p.claims(tokens).Email, email)
}

func TestOAuthRefusalsComeBackInTheQuery(t *testing.T) {
	p := newProject(t)
	equal(t, p.browse("").Get("error"), "access_denied")
	p.sql(`update auth.users set banned_until = now() + '1 hour' where id = $1 returning ''`)
	equal(t, p.browse(p.email).Get("error_code"), "user_banned")
}
