package owners

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/domain/words"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// batchSize is well under op.MaxBatch, so that the progress moves and Esc stops soon.
const batchSize = 100

// batches yields the owners of a bulk resend, a batch at a time. It runs off the loop.
type batches func(context.Context, op.Client) iter.Seq2[[]domain.Owner, error]

// resendTo asks, resends to the owners, and runs done if that went through.
func resendTo(c *screen.Context, owners []domain.Owner, done func()) {
	const named = 5
	var names []string
	for _, owner := range owners[:min(named, len(owners))] {
		names = append(names, owner.Name)
	}
	if len(owners) > named {
		names = append(names, "…")
	}
	confirmBulk(c, len(owners), strings.Join(names, ", "), done, func(context.Context, op.Client) iter.Seq2[[]domain.Owner, error] {
		return func(yield func([]domain.Owner, error) bool) {
			for batch := range slices.Chunk(owners, batchSize) {
				if !yield(batch, nil) {
					return
				}
			}
		}
	})
}

// resendToAll counts the owners that a filter matches, asks, and resends to them.
func resendToAll(c *screen.Context, filter op.OwnerFilter) {
	c.Push(func(dialog *screen.Context) screen.Page {
		screen.Try(dialog, op.CountOwners, filter, func(matches op.Count, err error) {
			dialog.Close()
			if err != nil {
				c.Fail(err)
				return
			}
			confirmBulk(c, matches.Count, describe(c, filter), func() {}, func(ctx context.Context, client op.Client) iter.Seq2[[]domain.Owner, error] {
				return op.Pages(ctx, client, op.ListOwners, op.OwnerQuery{OwnerFilter: filter, Paging: op.Paging{Limit: batchSize}})
			})
		})
		return counting{dialog}
	})
}

// counting holds the keyboard until the question is there, so that no stray key answers it.
type counting struct{ c *screen.Context }

func (d counting) Heading() screen.Heading {
	return screen.Heading{Title: d.c.T("owners.bulk.counting")}
}

func (counting) Actions() []screen.Action { return nil }

func (d counting) View(_, _ int) []draw.Line {
	return []draw.Line{draw.Muted.Text(d.c.T("widget.working"))}
}

func describe(c *screen.Context, filter op.OwnerFilter) string {
	var parts []string
	if filter.Search != "" {
		parts = append(parts, c.T("widget.search")+": "+filter.Search)
	}
	if filter.Status != "" {
		parts = append(parts, c.T("owners.filter.status")+": "+c.T("status."+string(filter.Status)))
	}
	if filter.Stage != "" {
		parts = append(parts, c.T("owners.filter.link")+": "+c.T("stage."+string(filter.Stage)))
	}
	if parts == nil {
		return c.T("owners.bulk.everyone")
	}
	return c.T("owners.bulk.matching", "filter", strings.Join(parts, ", "))
}

func confirmBulk(c *screen.Context, total int, who string, done func(), all batches) {
	widget.Confirm(c, widget.Question{
		Title: c.N("owners.bulk.title", total), Body: who + "\n\n" + c.T("owners.bulk.body"), Label: "owners.send",
	}, func() {
		var sum op.Resent
		widget.Start(c, widget.Job{
			Title: c.T("owners.bulk.sending"), Total: total,
			Work: func(ctx context.Context, client op.Client, progress func(int)) (err error) {
				sum, err = sendBatches(ctx, client, all(ctx, client), progress)
				return err
			},
			Done: func(_ int, err error) {
				if report(c, sum, err); err == nil {
					done()
				}
			},
		})
	})
}

func sendBatches(ctx context.Context, client op.Client, all iter.Seq2[[]domain.Owner, error], progress func(int)) (sum op.Resent, _ error) {
	for owners, err := range all {
		if err = errors.Join(err, ctx.Err()); err != nil || len(owners) == 0 {
			return sum, err
		}
		ids := make([]domain.ID, len(owners))
		for i, owner := range owners {
			ids[i] = owner.ID
		}
		// A batch on its way is seen through, so that the count given after a stop is true.
		batchCtx, cancel := context.WithTimeout(context.WithoutCancel(ctx), screen.Deadline)
		resent, err := op.ResendLinks.Call(batchCtx, client, op.With[op.OwnerIDs]{Body: op.OwnerIDs{OwnerIDs: ids}})
		cancel()
		if err != nil {
			return sum, err
		}
		sum.Queued, sum.Skipped = sum.Queued+resent.Queued, sum.Skipped+resent.Skipped
		progress(sum.Queued + sum.Skipped)
	}
	return sum, nil
}

func report(c *screen.Context, sum op.Resent, err error) {
	switch {
	case errors.Is(err, context.Canceled):
		c.Warn(c.N("owners.bulk.stopped", sum.Queued))
	case err != nil:
		// A toast would pass, and this is the only record of how far it got.
		widget.Show(c, screen.Heading{Title: c.N("owners.bulk.stopped", sum.Queued), Danger: true}, func(width int) []draw.Line {
			return widget.Problem(c.Err(err), width)
		})
	case sum.Skipped > 0:
		c.Warn(c.N("owners.bulk.skipped", sum.Queued, "skipped", words.Number(sum.Skipped)))
	default:
		c.Toast(c.N("owners.bulk.queued", sum.Queued))
	}
}
