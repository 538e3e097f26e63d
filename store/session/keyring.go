package session

import (
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/zalando/go-keyring"

	"gatehouse/domain"
	"gatehouse/domain/signin"
)

// service is the name under which a keyring lists the entries, one for each profile.
const service = "gatehouse"

type keyringEntry struct {
	lock
	profile string
}

func (keyringEntry) Place() signin.Place { return signin.Keyring }

func (k keyringEntry) Load(ctx context.Context) (signin.Session, error) {
	var stored string
	if err := ask(ctx, func() (err error) { stored, err = keyring.Get(service, k.profile); return err }); err != nil {
		return signin.Session{}, err
	}
	return decode([]byte(stored))
}

func (k keyringEntry) Save(ctx context.Context, session signin.Session) error {
	encoded, err := encodeWithin(session, roomInKeyring)
	if err != nil {
		return err
	}
	return ask(ctx, func() error { return keyring.Set(service, k.profile, string(encoded)) })
}

// encodeWithin leaves out the access token if it must, which costs a refresh at start.
func encodeWithin(session signin.Session, room int) ([]byte, error) {
	if encoded, err := json.Marshal(session); err != nil || len(encoded) <= room {
		return encoded, err
	}
	session.AccessToken = ""
	return json.Marshal(session)
}

func (k keyringEntry) Delete(ctx context.Context) error {
	if err := ask(ctx, func() error { return keyring.Delete(service, k.profile) }); !errors.Is(err, domain.NotSignedIn) {
		return err
	}
	return nil
}

// ProbeKeyring reports whether the keyring answers before ctx ends. It stores nothing.
func ProbeKeyring(ctx context.Context) error {
	if _, err := (keyringEntry{profile: "(probe)"}).Load(ctx); !errors.Is(err, domain.NotSignedIn) {
		return err
	}
	return nil
}

// turn lets one call at a time reach the keyring, so that those given up on do
// not pile up behind a prompt, or land after a later one.
var turn = make(chan struct{}, 1)

// ask makes a call that go-keyring cannot cancel, and stops waiting when ctx ends.
func ask(ctx context.Context, call func() error) error {
	select {
	case turn <- struct{}{}:
	case <-ctx.Done():
		return signin.KeyringSilent
	}
	answer := make(chan error, 1)
	go func() {
		defer func() { <-turn }()
		if !hasBus() {
			answer <- signin.NoKeyring
			return
		}
		answer <- keyringError(call())
	}()
	select {
	case err := <-answer:
		return err
	case <-ctx.Done():
		return signin.KeyringSilent
	}
}

func keyringError(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, keyring.ErrNotFound):
		return domain.NotSignedIn
	case errors.Is(err, keyring.ErrUnsupportedPlatform), noSecretService(err):
		return signin.NoKeyring
	case strings.HasPrefix(err.Error(), "failed to unlock correct collection"):
		// This is all that go-keyring says of a dismissed prompt, and of a keyring that was never set up.
		return signin.KeyringLocked
	default:
		return signin.KeyringFailed.With("detail", err.Error())
	}
}
