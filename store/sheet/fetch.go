package sheet

import (
	"context"
	"iter"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// Fetch pages through an export operation from its start, and tells progress the rows so far.
func Fetch[Req, Row any, Q op.Query[Req]](
	ctx context.Context, client op.Client, list op.Op[Req, domain.Page[Row]], query Req, progress func(rows int),
) iter.Seq2[[]Row, error] {
	*Q(&query).Page() = op.Paging{Limit: op.MaxExportPage}
	return func(yield func([]Row, error) bool) {
		rows := 0
		for page, err := range op.Pages[Req, Row, Q](ctx, client, list, query) {
			if !yield(page, err) {
				return
			}
			rows += len(page)
			progress(rows)
		}
	}
}
