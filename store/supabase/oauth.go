package supabase

import (
	"context"
	"net/http"
	"net/url"
	"slices"

	"github.com/supabase-community/gotrue-go/types"

	"gatehouse/domain"
)

// Auth lists these ways in beside the OAuth providers.
var notOAuth = []string{"email", "phone", "anonymous_users", "saml"}

// Providers returns the OAuth providers that the project enables, sorted.
func (c *Client) Providers(ctx context.Context) ([]string, error) {
	// gotrue-go knows only the providers that existed when it was released.
	type settings struct {
		External map[string]bool `json:"external"`
	}
	answer, err := send[settings](c.client(ctx, ""), http.MethodGet, c.url+"/settings", nil)
	if err != nil {
		return nil, err
	}
	if answer.External == nil {
		return nil, typed(errNonsense)
	}
	var enabled []string
	for name, on := range answer.External {
		if on && !slices.Contains(notOAuth, name) {
			enabled = append(enabled, name)
		}
	}
	slices.Sort(enabled)
	return enabled, nil
}

// AuthorizeURL is where a browser starts a PKCE sign-in. challenge is the
// verifier's SHA-256 in unpadded base64url. The browser ends at redirectTo with
// "code" in the query, or with "error" and "error_description".
func (c *Client) AuthorizeURL(provider, redirectTo, challenge string) string {
	return c.url + "/authorize?" + url.Values{
		"provider":              {provider},
		"redirect_to":           {redirectTo},
		"code_challenge":        {challenge},
		"code_challenge_method": {"s256"},
	}.Encode()
}

// ExchangeCode finishes a PKCE sign-in. A spent, stale or foreign code is AuthRefused.
func (c *Client) ExchangeCode(ctx context.Context, code, verifier string) (domain.Tokens, error) {
	// gotrue-go sends "code", and Auth reads "auth_code".
	session, err := send[types.Session](c.client(ctx, ""), http.MethodPost, c.url+"/token?grant_type=pkce",
		map[string]string{"auth_code": code, "code_verifier": verifier})
	if err != nil {
		return domain.Tokens{}, err
	}
	return tokensOf(session)
}
