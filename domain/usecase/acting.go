package usecase

import (
	"cmp"
	"context"
	"encoding/base64"
	"fmt"
	"io"
	"time"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// ActingPrefix tells an acting token from a JWT. Supabase Auth has never heard of
// such a token, which is why it can change neither password nor e-mail.
const ActingPrefix = "gha_"

type actingStore interface {
	Owner(ctx context.Context, id domain.ID) (domain.Owner, error)
	AddActing(ctx context.Context, acting domain.Acting, admin domain.ID, claims domain.Claims) (domain.ID, error)
	// EndActing reports whether there was any to end.
	EndActing(ctx context.Context, owner domain.ID) (bool, error)
}

// Acting lets an admin use the owner routes as one owner.
type Acting struct {
	*Request
	Store actingStore
}

// Start returns a token for the owner routes.
func (a Acting) Start(ctx context.Context, req op.On[op.ActingRequest]) (domain.Acting, error) {
	owner, err := a.Store.Owner(ctx, req.ID)
	c := domain.Checker{Err: err}
	reason := c.Line("reason", req.Body.Reason, domain.MaxReason)
	minutes := cmp.Or(req.Body.Minutes, domain.MaxActingMinutes)
	c.Fail(domain.InRange("minutes", minutes, 1, domain.MaxActingMinutes))
	if owner.Status != domain.StatusActive {
		c.Fail(domain.NotActive)
	}
	if c.Err != nil {
		return domain.Acting{}, c.Err
	}
	secret := make([]byte, 32)
	if _, err := io.ReadFull(a.Random, secret); err != nil {
		return domain.Acting{}, fmt.Errorf("draw an acting token: %w", err)
	}
	acting := domain.Acting{
		Owner: owner, Token: ActingPrefix + base64.RawURLEncoding.EncodeToString(secret),
		ExpiresAt: a.Caller.Now.Add(time.Duration(minutes) * time.Minute),
	}
	a.ActingAs = owner.Email
	a.Record(domain.Entry{Target: owner.Target(), Reason: reason, After: domain.Fields{"ends_at": acting.ExpiresAt.UTC().Format(time.RFC3339)}})
	acting.ID, err = a.Store.AddActing(ctx, acting, a.Caller.ID, a.Claims)
	return acting, err
}

// Stop kills the caller's tokens for one owner.
func (a Acting) Stop(ctx context.Context, req op.ByID) (op.None, error) {
	owner, err := a.Store.Owner(ctx, req.ID)
	if err != nil {
		return op.None{}, err
	}
	ended, err := a.Store.EndActing(ctx, owner.ID)
	if ended {
		a.ActingAs = owner.Email
		a.Record(domain.Entry{Target: owner.Target()})
	}
	return op.None{}, err
}
