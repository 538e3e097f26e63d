package signin

import (
	"context"
	"errors"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// SignedOutHereOnly says that this device has forgotten a session which neither
// the server nor Auth could be told to end.
const SignedOutHereOnly domain.Code = "signed_out_here_only"

// SignOut ends this session, or all of this person's. This device forgets the
// session even when offline, but signing out everywhere keeps it until that has
// been done, so that it can be tried again.
func (f *Flow) SignOut(ctx context.Context, everywhere bool) error {
	// The server goes first: it records the sign-out, and needs a live session to.
	_, serverErr := op.SignOut.Call(ctx, f.API, op.With[op.SignOutScope]{Body: op.SignOutScope{All: everywhere}})
	auth, token, authErr := f.signedIn(ctx)
	if authErr == nil {
		authErr = auth.SignOut(ctx, token, everywhere)
	}
	told := serverErr == nil || authErr == nil && (!everywhere || !errors.Is(serverErr, domain.SessionEnded))
	if everywhere && !told {
		return serverErr
	}

	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), storeTimeout)
	defer cancel()
	f.sync(ctx)
	if err := f.forget(ctx); err != nil {
		return err
	}
	if !told && !domain.CodeOf(serverErr).EndsSession() {
		return SignedOutHereOnly
	}
	return nil
}
