package op

import "gatehouse/domain"

// None is a request or a response that carries nothing.
type None struct{}

// ByID names one row.
type ByID struct {
	ID domain.ID `path:"id"`
}

// With carries a body.
type With[B any] struct{ Body B }

// On carries a body about one row.
type On[B any] struct {
	ID   domain.ID `path:"id"`
	Body B
}

// The sizes of a page. Exports may ask for MaxExportPage.
const (
	DefaultPage   = 50
	MaxPage       = 500
	MaxExportPage = 5000
)

// Paging asks for one page of a list.
type Paging struct {
	Cursor string `query:"cursor" doc:"The next_cursor of the page before"`
	Limit  int    `query:"limit" doc:"50 unless given; at most 500, or 5000 in an export"`
}

// Reason is the body of an action that only needs explaining.
type Reason struct {
	Reason string `json:"reason" required:"false"`
}

// Consent lets an admin go ahead with a change that takes access from themselves.
type Consent struct {
	ConfirmOwnLoss bool `json:"confirm_own_loss,omitempty" doc:"Without it, such a change answers 409 loses_own_access"`
}
