package remote

import (
	"context"

	"gatehouse/domain"
)

// TokenSource supplies access tokens.
type TokenSource interface {
	// Token returns one that is believed to be valid.
	Token(ctx context.Context) (string, error)
	// Renew returns another, after the server has refused this one.
	Renew(ctx context.Context, refused string) (string, error)
}

// FixedToken is an access token that cannot be renewed.
type FixedToken string

// Token returns the token, or domain.NotSignedIn if it is empty.
func (t FixedToken) Token(context.Context) (string, error) {
	if t == "" {
		return "", domain.NotSignedIn
	}
	return string(t), nil
}

// Renew always fails.
func (FixedToken) Renew(context.Context, string) (string, error) { return "", domain.InvalidToken }
