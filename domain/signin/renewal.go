package signin

import (
	"cmp"
	"context"
	"errors"
	"time"

	"gatehouse/domain"
)

const (
	// maxLead is how long before its expiry a token is renewed.
	maxLead = 5 * time.Minute
	// patience is how long a caller waits for a renewal that it can do without.
	patience = 2 * time.Second
	// storeTimeout bounds a store that is read or written with nobody watching.
	storeTimeout = 5 * time.Second
	// renewalTimeout leaves time to queue behind other processes.
	renewalTimeout = 40 * time.Second
	// The rest after a failed renewal spares a rate limit that Auth shares among all at one address.
	shortRest, longRest = 2 * time.Second, 20 * time.Second
)

// renewal is one attempt, shared by every caller who needs it.
type renewal struct {
	of   string // the refresh token it started from
	done chan struct{}
	// err and restUntil may be read once done is closed.
	err       error
	restUntil time.Time
}

// Token returns an access token, renewed first if it is near its end.
func (k *Keeper) Token(ctx context.Context) (string, error) {
	h := k.get()
	if h.AccessToken == "" || !k.now().Before(h.ExpiresAt) {
		return k.Renew(ctx, h.AccessToken)
	}
	if k.now().Before(h.RenewAt) {
		return h.AccessToken, nil
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	token, err := k.Renew(ctx, h.AccessToken)
	if err != nil && !domain.CodeOf(err).EndsSession() {
		return h.AccessToken, nil
	}
	return token, err
}

// Renew returns an access token other than the stale one.
func (k *Keeper) Renew(ctx context.Context, stale string) (string, error) {
	attempt := k.startRenewal(context.WithoutCancel(ctx), stale)
	select {
	case <-attempt.done:
		if attempt.err != nil {
			return "", attempt.err
		}
		if token := k.get().AccessToken; token != "" {
			return token, nil
		}
		return "", domain.NotSignedIn
	case <-ctx.Done():
		if errors.Is(ctx.Err(), context.Canceled) {
			return "", ctx.Err()
		}
		return "", domain.AuthUnavailable.Because(ctx.Err())
	}
}

// startRenewal runs apart from its caller, who may lose interest between Auth's
// rotating the token and our storing it.
func (k *Keeper) startRenewal(ctx context.Context, stale string) *renewal {
	k.mu.Lock()
	defer k.mu.Unlock()
	if last := k.renewal; last != nil && last.of == k.held.RefreshToken {
		select {
		case <-last.done:
			if k.now().Before(last.restUntil) {
				return last
			}
		default:
			return last
		}
	}
	attempt := &renewal{of: k.held.RefreshToken, done: make(chan struct{})}
	k.renewal = attempt
	go func() {
		defer close(attempt.done)
		ctx, cancel := context.WithTimeout(ctx, renewalTimeout)
		defer cancel()
		attempt.err = k.rotate(ctx, func(auth Auth, session Session) (domain.Tokens, error) {
			if session.AccessToken != stale && session.AccessToken != "" && k.now().Before(session.RenewAt) {
				return domain.Tokens{}, nil
			}
			return auth.Refresh(ctx, session.RefreshToken)
		})
		if errors.Is(attempt.err, domain.RateLimited) {
			attempt.restUntil = k.now().Add(longRest)
		} else if attempt.err != nil {
			attempt.restUntil = k.now().Add(shortRest)
		}
	}()
	return attempt
}

// rotate runs a call that spends the refresh token: lock, re-read, call, store,
// unlock. Auth ends a session whose token is used two rotations late. The call
// may return no tokens, to say that the session as re-read will do.
func (k *Keeper) rotate(ctx context.Context, call func(Auth, Session) (domain.Tokens, error)) error {
	return k.change(ctx, func(h *held) error {
		if h.RefreshToken == "" {
			return domain.NotSignedIn
		}
		if h.store != nil {
			unlock, err := h.store.Lock(ctx)
			if err != nil {
				return err
			}
			defer unlock()
			// With a keyring that has locked itself, ours may not be the newest
			// token, so it is risked only when there is nothing else left.
			if err := h.catchUp(ctx); err != nil && k.now().Before(h.ExpiresAt) {
				return err
			}
		}
		auth, err := k.dial(h.Project)
		if err != nil {
			return err
		}
		tokens, err := call(auth, h.Session)
		if err != nil || tokens.RefreshToken == "" {
			return err
		}
		h.take(tokens, k.now())
		h.save(ctx)
		return nil
	})
}

// catchUp adopts what another process has stored, or lets go of a store that no
// longer holds this person's session.
func (h *held) catchUp(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, storeTimeout)
	defer cancel()
	switch session, err := h.store.Load(ctx); {
	case err != nil && !errors.Is(err, domain.NotSignedIn):
		return err
	case session.Server != h.Server || session.Email != h.Email:
		h.store = nil
	case session.RefreshToken != h.stored:
		h.Session, h.stored = session, session.RefreshToken
	}
	return nil
}

// save may fail: the session goes on in memory, and the next rotation tries again.
func (h *held) save(ctx context.Context) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), storeTimeout)
	defer cancel()
	if h.store != nil && h.store.Save(ctx, h.Session) == nil {
		h.stored = h.RefreshToken
	}
}

func (s *Session) take(tokens domain.Tokens, now time.Time) {
	s.Email = cmp.Or(tokens.Email, s.Email)
	s.AccessToken, s.RefreshToken, s.ExpiresAt = tokens.AccessToken, tokens.RefreshToken, tokens.ExpiresAt.Round(0)
	s.RenewAt = s.ExpiresAt.Add(-min(maxLead, s.ExpiresAt.Sub(now)/4))
}
