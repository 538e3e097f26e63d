package cli

import (
	"errors"
	"strconv"

	"gatehouse/domain"
)

// Status is an exit code. As an error it ends a command that has already said all there is to say.
type Status int

// The exit codes.
const (
	Done Status = iota
	Failed
	WrongUsage
	Forbidden
	NotSignedIn
	// Drift means that `roles plan` found differences.
	Drift
)

func (s Status) Error() string { return "exit status " + strconv.Itoa(int(s)) }

type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

// Usage marks err, unless it is nil, as a fault in the flags or arguments.
func Usage(err error) error {
	if err == nil {
		return nil
	}
	return usageError{err}
}

// StatusOf returns the exit code for a command's outcome.
func StatusOf(err error) Status {
	if status, ok := errors.AsType[Status](err); ok {
		return status
	}
	if _, ok := errors.AsType[usageError](err); ok {
		return WrongUsage
	}
	switch domain.CodeOf(err) {
	case "":
		return Done
	case domain.NotSignedIn, domain.InvalidToken, domain.SessionEnded, domain.SessionIdle, domain.WrongCredentials,
		domain.WrongCode, domain.MFARequired, domain.SignInAgain:
		return NotSignedIn
	case domain.Forbidden, domain.NotAdmin, domain.NotOwner, domain.CannotGrant, domain.SuperAdminOnly, domain.Outranked,
		domain.ReadOnly, domain.AddressNotAllowed, domain.Banned, domain.EmailNotConfirmed,
		domain.MFAEnrolmentRequired, domain.PasswordChangeRequired:
		return Forbidden
	default:
		return Failed
	}
}
