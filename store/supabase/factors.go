package supabase

import (
	"context"
	"errors"
	"strings"

	"github.com/supabase-community/gotrue-go/types"
	"golang.org/x/text/unicode/norm"

	"gatehouse/domain"
)

const verified = "verified"

// Factors returns the user's verified TOTP factors.
func (c *Client) Factors(ctx context.Context, accessToken string) ([]domain.ID, error) {
	user, err := c.user(ctx, accessToken)
	var ids []domain.ID
	for _, factor := range user.Factors {
		if isTOTP(factor) && factor.Status == verified {
			ids = append(ids, factor.ID)
		}
	}
	return ids, err
}

// Enrol starts a TOTP factor, which counts once VerifyCode has accepted a code
// for it. Abandoned enrolments are cleared first, since each blocks its name.
func (c *Client) Enrol(ctx context.Context, accessToken, issuer string) (domain.Enrolment, error) {
	user, err := c.user(ctx, accessToken)
	if err != nil {
		return domain.Enrolment{}, err
	}
	name := issuer
	for _, factor := range user.Factors {
		if isTOTP(factor) && factor.Status != verified {
			if err := c.Unenrol(ctx, accessToken, factor.ID); err != nil && !errors.Is(err, domain.NotFound) {
				return domain.Enrolment{}, err
			}
		} else if strings.HasPrefix(factor.FriendlyName, name) {
			name = factor.FriendlyName + "+" // Names must differ among a user's factors.
		}
	}
	factor, err := c.api(ctx, accessToken).EnrollFactor(types.EnrollFactorRequest{FriendlyName: name, Issuer: issuer})
	if err != nil {
		return domain.Enrolment{}, typed(err)
	}
	return domain.Enrolment{FactorID: factor.ID, Secret: factor.TOTP.Secret, URI: factor.TOTP.URI}, answered(factor.ID)
}

// VerifyCode raises the session to aal2, or fails with WrongCode. The tokens
// that it returns replace the old ones, the refresh token included.
func (c *Client) VerifyCode(ctx context.Context, accessToken string, factor domain.ID, code string) (domain.Tokens, error) {
	if code = strings.Join(strings.Fields(norm.NFKC.String(code)), ""); code == "" {
		return domain.Tokens{}, domain.WrongCode.With("field", "code")
	}
	api := c.api(ctx, accessToken)
	challenge, err := api.ChallengeFactor(types.ChallengeFactorRequest{FactorID: factor})
	if err != nil {
		return domain.Tokens{}, typed(err)
	}
	answer, err := api.VerifyFactor(types.VerifyFactorRequest{FactorID: factor, ChallengeID: challenge.ID, Code: code})
	if err != nil {
		return domain.Tokens{}, typed(err)
	}
	return tokensOf(answer.Session)
}

// Unenrol removes a factor. A verified one needs a session at aal2: MFARequired otherwise.
func (c *Client) Unenrol(ctx context.Context, accessToken string, factor domain.ID) error {
	removed, err := c.api(ctx, accessToken).UnenrollFactor(types.UnenrollFactorRequest{FactorID: factor})
	if err != nil {
		return typed(err)
	}
	return answered(removed.ID)
}

func isTOTP(factor types.Factor) bool { return factor.FactorType == string(types.FactorTypeTOTP) }
