package signin

import (
	"context"
	"errors"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// Register makes a community with this person as its Super Admin, and their Auth
// user too if they have none. Where the project confirms addresses, it returns
// domain.EmailNotConfirmed, and is called again once the mail has been opened.
func (f *Flow) Register(ctx context.Context, community op.NewCommunity, email, password string) (domain.Me, error) {
	info, auth, err := f.describe(ctx)
	if err != nil {
		return domain.Me{}, err
	}
	if err := checkFounding(info, community); err != nil {
		return domain.Me{}, err
	}
	if email, err = checkCredentials(email, password); err != nil {
		return domain.Me{}, err
	}
	// Signing in first lets a registration that stopped half way be repeated, without a second mail.
	tokens, err := auth.SignIn(ctx, email, password)
	if errors.Is(err, domain.WrongCredentials) {
		if err = domain.CheckPassword(password); err == nil {
			tokens, err = auth.SignUp(ctx, email, password)
		}
	}
	if err != nil {
		return domain.Me{}, err
	}
	return f.admit(ctx, info, tokens, &community)
}

// checkFounding finds what the server would refuse, before an Auth user is made for nothing.
func checkFounding(info op.ServerInfo, community op.NewCommunity) error {
	if info.Registration != domain.RegistrationOpen && info.Registration != domain.RegistrationCode {
		return domain.RegistrationClosed
	}
	var c domain.Checker
	c.Line("name", community.Name, domain.MaxName)
	if info.Registration == domain.RegistrationCode {
		c.Line("invitation_code", community.InvitationCode, domain.MaxName)
	}
	return c.Err
}

// found registers the community that waits for this sign-in, if one does.
func (f *Flow) found(ctx context.Context) error {
	f.mu.Lock()
	community := f.founding
	f.mu.Unlock()
	if community == nil {
		return nil
	}
	_, err := op.RegisterCommunity.Call(ctx, f.API, op.With[op.NewCommunity]{Body: *community})
	if err == nil {
		f.setFounding(nil)
	}
	return err
}

func (f *Flow) setFounding(community *op.NewCommunity) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.founding = community
}
