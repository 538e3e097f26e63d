package domain

import "time"

// MailKind selects the text of a mail.
type MailKind string

// MailAddressChanged goes to an owner's old address and carries no link.
const (
	MailInvite         MailKind = "invite"
	MailReset          MailKind = "reset"
	MailAddressChanged MailKind = "address_changed"
)

// Mail is one message to one person. Equal Mails render to equal bytes, as a
// provider's idempotency key demands.
type Mail struct {
	// Key is the same on every try.
	Key       string
	Kind      MailKind
	To        string
	Name      string
	Community string
	Language  Language
	URL       string
	ExpiresAt time.Time
}

// DeliveryError is a provider's answer to a mail or a webhook that it did not take.
type DeliveryError struct {
	// Reason is shown to operators, so it holds no secret.
	Reason string
	// Permanent means that trying again will not help.
	Permanent bool
	// RetryAfter is set when the provider only wants us to wait, which does not use up a try.
	// An outage does, so that a mail cannot stay queued for ever.
	RetryAfter time.Duration
}

func (e *DeliveryError) Error() string { return e.Reason }
