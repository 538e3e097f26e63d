package domain

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
)

// Error is a failure that a person can be told about. Package words turns it
// into a sentence, from the catalogue entry "error.<code>" filled with Args.
type Error struct {
	Code Code
	// Args holds the particulars. "field" names the input at fault, so that a
	// form can show the message beside it.
	Args map[string]string
	// RetryAfter is how long the other side asked us to wait, if it did.
	RetryAfter time.Duration
	// Cause is for the server's log. It is never sent to a caller.
	Cause error
}

// Error is the form for logs. Args never hold a secret, so neither does this.
func (e *Error) Error() string {
	var text strings.Builder
	text.WriteString(string(e.Code))
	for _, name := range slices.Sorted(maps.Keys(e.Args)) {
		fmt.Fprintf(&text, " %s=%q", name, e.Args[name])
	}
	if e.Cause != nil {
		text.WriteString(": " + e.Cause.Error())
	}
	return text.String()
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// Is lets errors.Is(err, domain.NotFound) match on the code alone.
func (e *Error) Is(target error) bool { return target == error(e.Code) }

// Code is the stable name of a kind of failure. A Code is itself an error, for
// failures that have no particulars.
type Code string

func (c Code) Error() string { return string(c) }

// With makes an error from the code and pairs of argument name and value.
func (c Code) With(pairs ...string) *Error {
	args := make(map[string]string, len(pairs)/2)
	for i := 0; i+1 < len(pairs); i += 2 {
		args[pairs[i]] = pairs[i+1]
	}
	return &Error{Code: c, Args: args}
}

// Because makes an error from the code and the failure behind it.
func (c Code) Because(cause error) *Error { return &Error{Code: c, Cause: cause} }

// AsError returns the typed error inside err. Anything untyped is Internal.
func AsError(err error) *Error {
	if typed, ok := errors.AsType[*Error](err); ok {
		return typed
	}
	if code, ok := errors.AsType[Code](err); ok {
		return &Error{Code: code}
	}
	return Internal.Because(err)
}

// CodeOf returns err's code, or "" for nil.
func CodeOf(err error) Code {
	if err == nil {
		return ""
	}
	return AsError(err).Code
}
