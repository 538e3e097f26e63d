package domain

import "time"

// Verdict answers "why can't they sign in?". Besides those below, it can be any
// Stage that stands in the way.
type Verdict string

// The verdicts that do not come from a link.
const (
	VerdictFine        Verdict = "fine"
	VerdictSuspended   Verdict = "suspended"
	VerdictBanned      Verdict = "banned"
	VerdictAuthMissing Verdict = "auth_missing"
)

// Diagnosis is a verdict with the facts that its sentence needs.
type Diagnosis struct {
	Verdict Verdict `json:"verdict" doc:"fine, suspended, banned, auth_missing, or the link stage in the way"`
	// At is the moment that the verdict turns on: when the link was issued,
	// opened, tried, withdrawn or expired, or when the ban ends.
	At *time.Time `json:"at,omitempty"`
	// OpenedAt is when the newest link was first opened.
	OpenedAt *time.Time `json:"opened_at,omitempty"`
	// Detail is the mail provider's reason.
	Detail       string     `json:"detail,omitempty"`
	LastSignInAt *time.Time `json:"last_sign_in_at,omitempty"`
}

// AuthFacts is what Supabase Auth's own tables say about a person.
type AuthFacts struct {
	// Missing means that the person had an Auth user, and it is gone.
	Missing      bool
	BannedUntil  *time.Time
	LastSignInAt *time.Time
	// Factors are their second factors, finished or not.
	Factors []ID
}

// Diagnose names the first thing that stops an owner from signing in. links are newest first.
func Diagnose(owner Owner, links []Link, auth AuthFacts, now time.Time) Diagnosis {
	found := Diagnosis{Verdict: VerdictFine, LastSignInAt: auth.LastSignInAt}
	pending := len(links) > 0 && links[0].State == StateActive
	switch {
	case owner.Status == StatusSuspended:
		found.Verdict = VerdictSuspended
	case auth.BannedUntil != nil && auth.BannedUntil.After(now):
		found.Verdict, found.At = VerdictBanned, auth.BannedUntil
	case auth.Missing && !pending: // Using a new link makes the Auth user again.
		found.Verdict = VerdictAuthMissing
	case len(links) == 0:
		if owner.Status == StatusInvited {
			found.Verdict = Verdict(StageNone)
		}
	case auth.Missing || waitsOnLink(owner, links[0], auth):
		found.Verdict = Verdict(owner.Stage)
		found.At = turningPoint(owner.Stage, links)
		found.OpenedAt, found.Detail = links[0].OpenedAt, links[0].MailDetail
	}
	return found
}

// waitsOnLink is false for an owner who has a password and has shown that they
// need no new one, by using the link or by signing in since it was issued.
func waitsOnLink(owner Owner, newest Link, auth AuthFacts) bool {
	if owner.Status == StatusInvited {
		return true
	}
	signedInSince := auth.LastSignInAt != nil && auth.LastSignInAt.After(newest.IssuedAt)
	return newest.State != StateUsed && newest.State != StateInvalidated && !signedInSince
}

func turningPoint(stage Stage, links []Link) *time.Time {
	newest := links[0]
	switch stage {
	case StageOpened:
		return newest.OpenedAt
	case StageExpired:
		return &newest.ExpiresAt
	case StageWithdrawn:
		return newest.EndedAt
	case StageTriedOlder:
		at := newest.IssuedAt
		for _, link := range links[1:] {
			if link.TriedAt != nil && link.TriedAt.After(at) {
				at = *link.TriedAt
			}
		}
		return &at
	default:
		return &newest.IssuedAt
	}
}
