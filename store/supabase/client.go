package supabase

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/supabase-community/gotrue-go/types"

	"gatehouse/domain"
)

// Client is Auth as one person sees it, through the project's public key.
//
// A call that takes an access token fails with InvalidToken when the token has
// expired, which a refresh mends, and with SessionEnded when the session is gone.
type Client struct{ endpoint }

// NewClient returns a Client for the Auth whose /token is under authURL.
func NewClient(authURL, anonKey string) *Client { return &Client{newEndpoint(authURL, anonKey)} }

// SignIn opens a session at aal1, or fails with WrongCredentials, Banned or EmailNotConfirmed.
func (c *Client) SignIn(ctx context.Context, email, password string) (domain.Tokens, error) {
	if email = domain.FoldEmail(email); email == "" || password == "" {
		return domain.Tokens{}, domain.WrongCredentials
	}
	answer, err := c.api(ctx, "").SignInWithEmailPassword(email, password)
	if err != nil {
		return domain.Tokens{}, typed(err)
	}
	return tokensOf(answer.Session)
}

// Refresh rotates a refresh token. Only SessionEnded means that it is of no further use.
func (c *Client) Refresh(ctx context.Context, refreshToken string) (domain.Tokens, error) {
	if refreshToken == "" {
		return domain.Tokens{}, domain.SessionEnded
	}
	answer, err := c.api(ctx, "").RefreshToken(refreshToken)
	refused := refusalIn(err)
	switch {
	case err == nil:
		return tokensOf(answer.Session)
	case errors.Is(err, domain.Banned), refused.definite() && refused.code == validationFailed:
		return domain.Tokens{}, domain.SessionEnded.Because(refused)
	}
	return domain.Tokens{}, typed(err)
}

// SignOut ends this session, or all of the user's. Ending only this one
// succeeds if it has ended already.
func (c *Client) SignOut(ctx context.Context, accessToken string, all bool) error {
	scope := "local" // gotrue-go cannot send a scope, and the default is every device.
	if all {
		scope = "global"
	}
	body, err := send[*struct{}](c.client(ctx, accessToken), http.MethodPost, c.url+"/logout?scope="+scope, nil)
	switch {
	case err == nil && body != nil: // Auth answers 204.
		return typed(errNonsense)
	case !all && errors.Is(err, domain.SessionEnded):
		return nil
	}
	return err
}

// SignUp makes a user and opens a session. A project that confirms addresses
// mails a link instead, and the error is EmailNotConfirmed; it answers the same
// for an address that is taken. Any other project says EmailTaken.
func (c *Client) SignUp(ctx context.Context, email, password string) (domain.Tokens, error) {
	if err := fitsBcrypt(password); err != nil {
		return domain.Tokens{}, err
	}
	answer, err := c.api(ctx, "").Signup(types.SignupRequest{Email: domain.FoldEmail(email), Password: password})
	if err != nil {
		return domain.Tokens{}, typed(err)
	}
	if answer.AccessToken == "" && answered(answer.ID) == nil {
		return domain.Tokens{}, domain.EmailNotConfirmed
	}
	return tokensOf(answer.Session)
}

// ChangePassword sets the user's own password, which ends their other sessions.
// It fails with WrongPassword unless current is right. An empty current skips that check.
func (c *Client) ChangePassword(ctx context.Context, accessToken, current, password string) error {
	if err := fitsBcrypt(password); err != nil {
		return err
	}
	if current != "" {
		if err := c.checkPassword(ctx, accessToken, current); err != nil {
			return err
		}
	}
	// gotrue-go cannot send current_password, which a project may require.
	user, err := send[types.User](c.client(ctx, accessToken), http.MethodPut, c.url+"/user",
		map[string]string{"password": password, "current_password": current})
	if err != nil {
		return err
	}
	return answered(user.ID)
}

// checkPassword signs in and out again, because by default Auth ignores current_password.
func (c *Client) checkPassword(ctx context.Context, accessToken, password string) error {
	user, err := c.user(ctx, accessToken)
	if err != nil {
		return err
	}
	probe, err := c.SignIn(ctx, user.Email, password)
	if errors.Is(err, domain.WrongCredentials) {
		return domain.WrongPassword.With("field", "current_password")
	}
	if err != nil {
		return err
	}
	return c.SignOut(ctx, probe.AccessToken, false)
}

func (c *Client) user(ctx context.Context, accessToken string) (types.User, error) {
	answer, err := c.api(ctx, accessToken).GetUser()
	if err != nil {
		return types.User{}, typed(err)
	}
	return answer.User, answered(answer.ID)
}

func tokensOf(session types.Session) (domain.Tokens, error) {
	if session.AccessToken == "" || session.RefreshToken == "" || session.ExpiresIn <= 0 {
		return domain.Tokens{}, typed(errNonsense)
	}
	return domain.Tokens{
		AccessToken:  session.AccessToken,
		RefreshToken: session.RefreshToken,
		// Round drops the monotonic reading, which stands still while a laptop sleeps.
		ExpiresAt: time.Now().Round(0).Add(time.Duration(session.ExpiresIn) * time.Second),
		Email:     session.User.Email,
	}, nil
}
