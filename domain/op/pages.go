package op

import (
	"context"
	"iter"

	"gatehouse/domain"
)

// Query is a pointer to a request that embeds Paging.
type Query[Req any] interface {
	*Req
	Page() *Paging
}

// Page gives generic code the paging of any request that embeds it.
func (p *Paging) Page() *Paging { return p }

// Pages calls a list operation until its last page, or its first failure.
func Pages[Req, Row any, Q Query[Req]](
	ctx context.Context, client Client, list Op[Req, domain.Page[Row]], request Req,
) iter.Seq2[[]Row, error] {
	return func(yield func([]Row, error) bool) {
		for {
			page, err := list.Call(ctx, client, request)
			if !yield(page.Items, err) || err != nil || page.NextCursor == "" {
				return
			}
			Q(&request).Page().Cursor = page.NextCursor
		}
	}
}
