package sample

import (
	"context"
	"errors"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"gatehouse/domain"
)

const (
	batchSize = 5000
	// detailed is about how many of a crowd get lots and an entry for every event.
	// The rest get one entry, so that a million owners have a million entries.
	detailed = 300
	// staffing is how long after the founding the first owner comes.
	staffing = 14 * day
)

// batch is some owners, and the stretch of the audit log up to the last of them.
type batch struct {
	owners  []*owner
	entries []chained
}

// addOwners draws the next batch while Postgres takes the last.
func (c *community) addOwners(ctx context.Context, cast []*owner) error {
	for _, o := range cast {
		if o.Stage == domain.StageMailWaiting {
			c.queueMail(o)
		}
	}
	batches := make(chan batch, 1)
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		defer close(batches)
		c.draw(cast, func(next batch) bool {
			select {
			case batches <- next:
				return true
			case <-ctx.Done():
				return false
			}
		})
		return nil
	})
	group.Go(func() error {
		done := 0
		for next := range batches {
			if err := errors.Join(ctx.Err(), c.copyBatch(ctx, next)); err != nil {
				return err
			}
			if done += len(next.owners); c.showcase {
				c.Loaded(done, c.owners)
			}
		}
		return nil
	})
	return group.Wait()
}

// draw yields the cast and then the crowd, oldest first. Sign-ups have been
// speeding up, alike at every size: about one owner in twenty came in the last three days.
func (c *community) draw(cast []*owner, yield func(batch) bool) {
	owners, size := slices.Clone(cast), c.owners-len(cast)
	for _, o := range cast {
		c.log.plan(o.entries...)
	}
	for i := range size {
		left := (float64(size-i) - c.random.Float64()/2) / float64(size)
		o := c.newOwner(c.contact(i, size), c.ago(time.Minute+time.Duration(left*left*float64(c.age-staffing))))
		o.brief = i%max(1, size/detailed) != 0
		c.live(o)
		c.log.plan(o.entries...)
		if owners = append(owners, o); len(owners) == batchSize {
			if !yield(batch{owners, c.log.chainUntil(o.CreatedAt)}) {
				return
			}
			owners = nil
		}
	}
	yield(batch{owners, c.log.chainUntil(c.now)})
}

// live gives an owner of the crowd a history. Most just finish their invite.
func (c *community) live(o *owner) {
	age := c.now.Sub(o.CreatedAt)
	recent := age < domain.LinkLifetime
	switch fate := c.random.IntN(100); {
	case age < time.Hour, fate < 3, recent && fate >= 70:
		o.invited().delivered()
	case fate < 5, recent && fate >= 55:
		o.invited().delivered().opened()
	case fate < 6:
		o.imported()
	case fate < 7:
		o.invited().bounced("552 5.2.2 Mailbox full")
	case fate < 8:
		o.invited().delivered().withdrawn()
	case fate < 9:
		o.invited().delivered().resent(c.after(o.CreatedAt, day)).delivered().triedOlder()
	case fate < 11:
		o.invited().delivered().finished().suspended("Payout account could not be verified")
	case fate < 14:
		o.invited().delivered().resent(c.after(o.CreatedAt, 6*day)).delivered().finished()
	case fate < 34 && age > 30*day && !o.brief:
		o.invited().delivered().finished().resent(c.ago(time.Duration(c.random.Int64N(int64(14*day))) + time.Hour)).delivered().finished()
	default:
		o.invited().delivered().finished()
		o.user.lastSignInAt = new(c.ago(time.Duration(c.random.Float64() * c.random.Float64() * float64(c.now.Sub(*o.user.lastSignInAt)))))
	}
	for odds := 0.9; !o.brief && c.chance(odds); odds /= 3 {
		o.owning(c.lot(o.Name[0] >= 0x80))
	}
}
