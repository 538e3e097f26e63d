package signin

import (
	"context"
	"errors"
	"strconv"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// project rotates refresh tokens as Supabase Auth does, and is also the store
// and the server. The tests run on synctest's clock, so hours take no time.
type project struct {
	Auth
	lock chan struct{}

	mu                  sync.Mutex
	rotation, refreshes int
	authErr, storeErr   error
	session             *Session
}

func (p *project) tokens() domain.Tokens {
	n := strconv.Itoa(p.rotation)
	return domain.Tokens{AccessToken: "access " + n, RefreshToken: n, ExpiresAt: time.Now().Add(time.Hour), Email: "mika@example.com"}
}

func (p *project) Refresh(_ context.Context, token string) (domain.Tokens, error) {
	time.Sleep(100 * time.Millisecond)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.refreshes++
	switch n, _ := strconv.Atoi(token); {
	case p.authErr != nil:
	case n == p.rotation:
		p.rotation++
	case n < p.rotation-1:
		p.authErr = domain.SessionEnded
	}
	return p.tokens(), p.authErr
}

func (p *project) SignIn(context.Context, string, string) (domain.Tokens, error) {
	return domain.Tokens{}, domain.WrongCredentials
}
func (p *project) SignOut(context.Context, string, bool) error { return p.authErr }

func (p *project) Place() Place { return File }
func (p *project) Load(context.Context) (Session, error) {
	if p.session == nil {
		return Session{}, domain.NotSignedIn
	}
	return *p.session, p.storeErr
}

func (p *project) Save(_ context.Context, session Session) error {
	if p.storeErr == nil {
		p.session = &session
	}
	return p.storeErr
}
func (p *project) Delete(context.Context) error { p.session = nil; return nil }
func (p *project) Lock(context.Context) (func(), error) {
	p.lock <- struct{}{}
	return func() { <-p.lock }, nil
}

type failingServer struct{ err error }

func (s failingServer) Call(context.Context, op.Spec, any, any) error { return s.err }

func (p *project) process(server string) *Keeper {
	return NewKeeper(server, func(Project) (Auth, error) { return p, nil }, time.Now)
}

// withSession runs a test with a session that is stored, and held by one process.
func withSession(t *testing.T, test func(t *testing.T, p *project, k *Keeper)) {
	t.Helper()
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		p := &project{lock: make(chan struct{}, 1)}
		k := p.process("here")
		if err := errors.Join(k.begin(t.Context(), Project{}, p.tokens()), k.Keep(t.Context(), p)); err != nil {
			t.Fatal(err)
		}
		test(t, p, k)
	})
}

func wantToken(t *testing.T, k *Keeper, want string) {
	t.Helper()
	if got, err := k.Token(t.Context()); got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestTokensAreRenewedAheadOfExpiryAndAfterSleep(t *testing.T) {
	withSession(t, func(t *testing.T, _ *project, k *Keeper) {
		time.Sleep(54 * time.Minute)
		wantToken(t, k, "access 0")
		time.Sleep(2 * time.Minute)
		wantToken(t, k, "access 1")
		time.Sleep(72 * time.Hour)
		wantToken(t, k, "access 2")
	})
}

func TestProcessesShareEachRotation(t *testing.T) {
	withSession(t, func(t *testing.T, p *project, sleeper *Keeper) {
		busy := []*Keeper{p.process("here"), p.process("here"), p.process("here")}
		for _, k := range busy {
			_ = k.Restore(t.Context(), p)
		}
		for round := 1; round <= 5; round++ {
			time.Sleep(2 * time.Hour)
			var all sync.WaitGroup
			for i := range 9 {
				all.Go(func() { wantToken(t, busy[i%3], "access "+strconv.Itoa(round)) })
			}
			all.Wait()
		}
		if wantToken(t, sleeper, "access 5"); p.refreshes != 5 {
			t.Errorf("Auth was asked %d times for 5 rotations", p.refreshes)
		}
	})
}

func TestAFailingAuthSignsNobodyOutAndIsNotHammered(t *testing.T) {
	withSession(t, func(t *testing.T, p *project, k *Keeper) {
		p.authErr = domain.RateLimited
		time.Sleep(57 * time.Minute)
		for range 10 {
			wantToken(t, k, "access 0")
		}
		time.Sleep(time.Hour)
		if _, err := k.Token(t.Context()); !domain.CodeOf(err).Passing() || p.refreshes != 2 {
			t.Errorf("got %v after %d tries", err, p.refreshes)
		}
		p.authErr = nil
		time.Sleep(longRest)
		wantToken(t, k, "access 1")
	})
}

func TestARotationIsStoredThoughItsCallerLeft(t *testing.T) {
	withSession(t, func(t *testing.T, p *project, k *Keeper) {
		ctx, leave := context.WithTimeout(t.Context(), time.Millisecond)
		defer leave()
		_, _ = k.Renew(ctx, "access 0")
		if k.Close(); p.session.RefreshToken != "1" {
			t.Errorf("the store has token %s", p.session.RefreshToken)
		}
	})
}

func TestAKeyringThatLocksForAWhileCatchesUp(t *testing.T) {
	withSession(t, func(t *testing.T, p *project, k *Keeper) {
		for round, storeErr := range []error{KeyringSilent, KeyringSilent, nil} {
			p.storeErr = storeErr
			time.Sleep(2 * time.Hour)
			wantToken(t, k, "access "+strconv.Itoa(round+1))
		}
		if p.session.RefreshToken != "3" {
			t.Errorf("the store has token %s", p.session.RefreshToken)
		}
	})
}

func TestAnotherPersonsSignInIsNeitherTakenNorOverwritten(t *testing.T) {
	withSession(t, func(t *testing.T, p *project, k *Keeper) {
		p.session = &Session{Server: "here", Email: "ken@example.com", RefreshToken: "ken's"}
		time.Sleep(2 * time.Hour)
		if wantToken(t, k, "access 1"); p.session.RefreshToken != "ken's" || k.Place() != Memory {
			t.Errorf("the store has %s, and ours is in %s", p.session.RefreshToken, k.Place())
		}
	})
}

func TestASessionIsBoundToItsServer(t *testing.T) {
	withSession(t, func(t *testing.T, p *project, _ *Keeper) {
		if err := p.process("elsewhere").Restore(t.Context(), p); !errors.Is(err, domain.NotSignedIn) {
			t.Errorf("got %v", err)
		}
	})
}

func TestOnlyADefiniteRefusalForgetsASession(t *testing.T) {
	withSession(t, func(t *testing.T, p *project, k *Keeper) {
		for _, code := range []domain.Code{domain.Unreachable, domain.RateLimited, domain.Internal, domain.InvalidToken, domain.NotAdmin} {
			_, _ = (&Flow{Keeper: k, API: failingServer{code}}).Verify(t.Context())
			if forgotten := p.session == nil; forgotten != (code == domain.NotAdmin) {
				t.Errorf("after %s, forgotten is %v", code, forgotten)
			}
		}
	})
}

func TestSigningOutOffline(t *testing.T) {
	withSession(t, func(t *testing.T, p *project, k *Keeper) {
		p.authErr = domain.AuthUnavailable
		flow := &Flow{Keeper: k, API: failingServer{domain.Unreachable}}
		if err := flow.SignOut(t.Context(), true); !errors.Is(err, domain.Unreachable) || p.session == nil {
			t.Errorf("everywhere: got %v, with %v stored", err, p.session)
		}
		if err := flow.SignOut(t.Context(), false); !errors.Is(err, SignedOutHereOnly) || p.session != nil {
			t.Errorf("here: got %v, with %v stored", err, p.session)
		}
	})
}

func TestFiveWrongPasswordsInAMinuteHaveToWait(t *testing.T) {
	withSession(t, func(t *testing.T, _ *project, k *Keeper) {
		flow := &Flow{Keeper: k, info: &op.ServerInfo{}}
		wrong := domain.WrongCredentials
		for i, want := range []domain.Error{
			{Code: wrong}, {Code: wrong}, {Code: wrong}, {Code: wrong}, {Code: wrong, RetryAfter: 20 * time.Second},
			{Code: domain.RateLimited, RetryAfter: 10 * time.Second}, {Code: wrong, RetryAfter: 10 * time.Second},
		} {
			_, err := flow.Password(t.Context(), "mika@example.com", "guess")
			if got := domain.AsError(err); got.Code != want.Code || got.RetryAfter != want.RetryAfter {
				t.Errorf("try %d: got %s and a wait of %v", i+1, got.Code, got.RetryAfter)
			}
			time.Sleep(10 * time.Second)
		}
	})
}
