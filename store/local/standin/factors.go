package standin

import (
	"cmp"
	"net/http"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/pquerna/otp/totp"
)

type factor struct {
	ID        uuid.UUID `json:"id"`
	Type      string    `json:"factor_type"`
	Status    string    `json:"status"`
	Name      string    `json:"friendly_name"`
	CreatedAt time.Time `json:"created_at"`
	UpdatedAt time.Time `json:"updated_at"`
}

func (f factor) verified() bool { return f.Status == "verified" }

func (r *request) lacksSecondFactor() bool {
	return r.session.level != "aal2" && slices.ContainsFunc(r.user.Factors, factor.verified)
}

// factorOf returns the factor in the path, if it is u's.
func (r *request) factorOf(u user) (factor, error) {
	for _, found := range u.Factors {
		if found.ID.String() == r.PathValue("factor") {
			return found, nil
		}
	}
	return factor{}, refuse(http.StatusNotFound, "mfa_factor_not_found", "Factor not found")
}

func (s *Server) enrol(r *request) (any, error) {
	name := r.body.FriendlyName
	switch {
	case r.body.FactorType != "totp":
		return nil, invalid("The stand-in enrols only totp factors")
	case slices.ContainsFunc(r.user.Factors, func(f factor) bool { return f.Name == name }):
		return nil, refuse(http.StatusUnprocessableEntity, "mfa_factor_name_conflict", "A factor named %q already exists", name)
	case r.lacksSecondFactor():
		return nil, refuse(http.StatusForbidden, "insufficient_aal", "AAL2 required to enroll a new factor")
	}
	key, err := totp.Generate(totp.GenerateOpts{Issuer: cmp.Or(r.body.Issuer, "127.0.0.1"), AccountName: r.user.Email})
	if err != nil {
		return nil, err
	}
	id := uuid.New()
	return object{"id": id, "type": "totp", "friendly_name": name, "totp": object{"secret": key.Secret(), "uri": key.URL()}}, r.exec(`
		insert into auth.mfa_factors (id, user_id, factor_type, status, friendly_name, secret, created_at, updated_at)
		values ($1, $2, 'totp', 'unverified', $3, $4, now(), now())`, id, r.user.ID, name, key.Secret())
}

func (s *Server) challenge(r *request) (any, error) {
	found, err := r.factorOf(r.user)
	if err != nil {
		return nil, err
	}
	return object{"id": s.challenges.put(found.ID), "type": "totp", "expires_at": time.Now().Add(pendingLife).Unix()}, nil
}

// verifyCode raises the session, ends the user's others that are still at aal1,
// and rotates the refresh token.
func (s *Server) verifyCode(r *request) (any, error) {
	found, err := r.factorOf(r.user)
	if err != nil {
		return nil, err
	}
	if challenged, _ := s.challenges.get(r.body.ChallengeID); challenged != found.ID {
		return nil, refuse(http.StatusUnprocessableEntity, "mfa_factor_not_found", "No such challenge for this factor")
	}
	var secret string
	if err := r.tx.QueryRow(r.Context(), `select secret from auth.mfa_factors where id = $1`, found.ID).Scan(&secret); err != nil {
		return nil, err
	}
	if !totp.Validate(r.body.Code, secret) || !s.challenges.spend(r.body.ChallengeID) {
		return nil, refuse(http.StatusUnprocessableEntity, "mfa_verification_failed", "Invalid TOTP code entered")
	}
	err = r.exec(`
		with kept as (update auth.mfa_factors set status = 'verified', updated_at = now() where id = $1),
			abandoned as (delete from auth.mfa_factors where user_id = $2 and id <> $1 and status = 'unverified'),
			ended as (delete from auth.sessions where user_id = $2 and id <> $3 and aal = 'aal1')
		update auth.sessions set aal = 'aal2', factor_id = $1, updated_at = now() where id = $3`, found.ID, r.user.ID, r.session.id)
	if err != nil {
		return nil, err
	}
	newest, _, err := r.newestToken(r.session.id)
	if err != nil {
		return nil, err
	}
	if r.user, err = r.userByID(r.user.ID); err != nil {
		return nil, err
	}
	return s.rotate(r, r.user, session{id: r.session.id, level: "aal2"}, newest)
}

func (s *Server) unenrol(r *request) (any, error) {
	found, err := r.factorOf(r.user)
	if err != nil {
		return nil, err
	}
	if found.verified() && r.lacksSecondFactor() {
		return nil, refuse(http.StatusUnprocessableEntity, "insufficient_aal", "AAL2 required to unenroll verified factor")
	}
	return object{"id": found.ID}, r.removeFactor(r.user, found)
}

// removeFactor lowers the sessions that the factor had raised.
func (r *request) removeFactor(u user, gone factor) error {
	return r.exec(`
		with lowered as (update auth.sessions set aal = 'aal1', factor_id = null where user_id = $1 and factor_id = $2)
		delete from auth.mfa_factors where id = $2`, u.ID, gone.ID)
}
