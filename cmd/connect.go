package cmd

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"time"

	"gatehouse/cmd/cli"
	"gatehouse/cmd/verbs"
	"gatehouse/config"
	"gatehouse/domain"
	"gatehouse/domain/signin"
	"gatehouse/store/remote"
	"gatehouse/store/session"
	"gatehouse/store/supabase"
)

// How long a keyring may take before we say that we wait, and before we give up
// where nobody can unlock it.
const (
	keyringNotice     = 500 * time.Millisecond
	keyringUnattended = 5 * time.Second
	keyringAttended   = time.Minute
)

// connection is the way to one profile's server.
type connection struct {
	profile config.Profile
	api     *remote.Client
	// flow is nil when the token came from the environment.
	flow   *signin.Flow
	tokens remote.TokenSource
}

// connect returns the client that a command works with. It makes no request:
// the server checks the admin row on each one anyway.
func (a *app) connect(ctx context.Context) (verbs.Client, error) {
	c, err := a.resume(ctx)
	return c.api, err
}

// disconnect releases what every connection holds.
func (a *app) disconnect() {
	for _, release := range slices.Backward(a.closers) {
		release()
	}
	a.closers = nil
}

// resume takes up the token in the environment, or the profile's stored session.
func (a *app) resume(ctx context.Context) (connection, error) {
	profile, err := a.chooseProfile()
	if err != nil {
		return connection{}, err
	}
	if token := a.environmentToken(); token != "" {
		c := connection{profile: profile, tokens: remote.FixedToken(token)}
		c.api = remote.New(a.clientOptions(profile, c.tokens))
		return c, profile.CheckTransport()
	}
	if profile.Name == "" {
		return connection{}, domain.NotSignedIn
	}
	c, err := a.dial(ctx, profile)
	if err != nil {
		return c, err
	}
	err = a.awaitKeyring(ctx, func(ctx context.Context) error { return c.flow.Restore(ctx, a.store(profile)) })
	if errors.Is(err, signin.NoKeyring) {
		err = domain.NotSignedIn.With("status", "no_keyring")
	}
	return c, err
}

// dial prepares to sign in to a profile's server.
func (a *app) dial(ctx context.Context, profile config.Profile) (connection, error) {
	if err := profile.CheckTransport(); err != nil {
		return connection{}, err
	}
	options, err := a.reach(ctx, profile)
	if err != nil {
		return connection{}, err
	}
	keeper := signin.NewKeeper(options.Server, func(project signin.Project) (signin.Auth, error) {
		// The server names its Auth, and that is where the password goes.
		return supabase.NewClient(project.AuthURL, project.AnonKey), signin.CheckTransport(project.AuthURL, profile.AllowHTTP)
	}, time.Now)
	a.closers = append(a.closers, keeper.Close)
	options.Tokens = keeper
	api := remote.New(options)
	return connection{profile: profile, api: api, flow: &signin.Flow{Keeper: keeper, API: api}, tokens: keeper}, nil
}

func (a *app) clientOptions(profile config.Profile, tokens remote.TokenSource) remote.Options {
	// The host's name is how people tell their sessions apart.
	host, _ := os.Hostname()
	return remote.Options{
		Server: profile.Server, Tokens: tokens, ReadOnly: a.readOnly || profile.ReadOnly,
		UserAgent: fmt.Sprintf("gatehouse/%s (%s; %s)", a.version, host, runtime.GOOS),
	}
}

func (a *app) store(profile config.Profile) signin.Store {
	return session.Open(profile.SessionStore, config.SessionDir(a.getenv), profile.Name)
}

// awaitKeyring runs work that may meet a locked keyring, saying so if it takes long.
func (a *app) awaitKeyring(ctx context.Context, work func(context.Context) error) error {
	limit := keyringUnattended
	if a.CanAsk() {
		limit = keyringAttended
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	done := make(chan error, 1)
	go func() { done <- work(ctx) }()
	select {
	case err := <-done:
		return err
	case <-time.After(keyringNotice):
		if cli.IsTerminal(a.Err) {
			a.Note(a.Words.T("login.keyring_wait"))
		}
		return <-done
	}
}
