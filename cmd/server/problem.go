package server

import (
	"encoding/json"
	"math"
	"net/http"
	"slices"
	"strconv"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/domain/words"
)

const wrongMethod domain.Code = "method_not_allowed"

// statuses is the one place where failures become HTTP. Any other code is about the input: 422.
var statuses = map[int][]domain.Code{
	http.StatusBadRequest:   {domain.BadRequest, domain.InvalidCursor, domain.UpgradeClient},
	http.StatusUnauthorized: {domain.NotSignedIn, domain.InvalidToken, domain.SessionEnded, domain.SessionIdle, domain.WrongCredentials},
	http.StatusForbidden: {
		domain.NotAdmin, domain.NotOwner, domain.MFARequired, domain.MFAEnrolmentRequired, domain.PasswordChangeRequired,
		domain.AddressNotAllowed, domain.OriginNotAllowed, domain.Forbidden, domain.CannotGrant, domain.SuperAdminOnly,
		domain.Outranked, domain.RegistrationClosed, domain.WrongInvitationCode, domain.EmailNotConfirmed, domain.Banned, domain.SignInAgain,
	},
	http.StatusNotFound:         {domain.NotFound, domain.NoCommunity, domain.LinkUnknown, domain.UpgradeServer},
	http.StatusMethodNotAllowed: {wrongMethod},
	http.StatusConflict: {
		domain.Stale, domain.EmailTaken, domain.NameTaken, domain.SlugTaken, domain.RoleInUse, domain.RoleHeld, domain.RoleFixed,
		domain.LastSuperAdmin, domain.LosesOwnAccess, domain.Suspended, domain.NotActive, domain.SentRecently,
		domain.NoActiveLink, domain.AlreadyDecided, domain.AlreadyMember, domain.OwnPassword,
	},
	http.StatusGone:                  {domain.LinkUsed, domain.LinkExpired, domain.LinkInvalidated},
	http.StatusRequestEntityTooLarge: {domain.TooLarge},
	http.StatusTooManyRequests:       {domain.RateLimited},
	http.StatusInternalServerError:   {domain.Internal},
	http.StatusServiceUnavailable:    {domain.AuthUnavailable, domain.DatabaseUnavailable, domain.Unreachable},
}

func statusOf(code domain.Code) int {
	for status, codes := range statuses {
		if slices.Contains(codes, code) {
			return status
		}
	}
	return http.StatusUnprocessableEntity
}

// told is a failure as its caller may know it: without its cause.
func told(v *visit, err error) *domain.Error {
	failure := *domain.AsError(err)
	if failure.Cause = nil; failure.Code == domain.Internal {
		failure.Args = map[string]string{"request": v.id}
	}
	return &failure
}

func writeProblem(v *visit, err error) {
	failure := told(v, err)
	status := statusOf(failure.Code)
	switch status {
	case http.StatusUnauthorized:
		v.Header().Set("WWW-Authenticate", "Bearer")
	case http.StatusTooManyRequests:
		v.Header().Set("Retry-After", strconv.Itoa(max(1, int(math.Ceil(failure.RetryAfter.Seconds())))))
	}
	v.Header().Set("Content-Type", "application/problem+json")
	v.WriteHeader(status)
	_ = json.NewEncoder(v).Encode(op.Problem{ // If this fails the caller is gone.
		Status: status, Title: http.StatusText(status), Code: failure.Code, Args: failure.Args,
		Detail: words.In(domain.English).Err(failure),
	})
}
