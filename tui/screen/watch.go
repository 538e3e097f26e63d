package screen

import (
	"context"
	"time"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// readDeadline is short, since a read that is given up is soon made again.
const readDeadline = 10 * time.Second

// Latest is a series of reads of which only the newest counts.
type Latest struct {
	c      *Context
	cancel func()
}

// Latest returns a new series. Its read is cancelled when the page goes out of view.
func (c *Context) Latest() *Latest {
	series := &Latest{c: c}
	c.reads = append(c.reads, series)
	return series
}

// Busy reports whether a read is on its way.
func (l *Latest) Busy() bool { return l.cancel != nil }

// Cancel drops the read that is on its way.
func (l *Latest) Cancel() {
	if l.cancel != nil {
		l.cancel()
		l.cancel = nil
	}
}

// Read replaces the series' read with another. No read counts as the operator's
// activity: the frame reports their keys itself.
func Read[T any](l *Latest, work func(context.Context, op.Client) (T, error), done func(T, error)) {
	l.Cancel()
	client := l.c.Client()
	l.cancel = Do(l.c, readDeadline,
		func(ctx context.Context) (T, error) { return work(op.Background(ctx), client) },
		func(result T, err error) {
			l.cancel = nil
			done(result, err)
		})
}

// Live is a value that is kept up to date while its page is visible.
// widget.Pending draws it until it is Ready, and widget.Retry is its action.
type Live[T any] struct {
	Value T
	// Ready is set while Value can be shown. A failure that may pass leaves it set.
	Ready bool
	// Err is the failure of the last read.
	Err error
	// OnChange, if set, runs after every answer.
	OnChange func()

	series *Latest
	read   func(context.Context, op.Client) (T, error)
}

// Watch reads an operation now, and again at every refresh.
func Watch[Req, Resp any](c *Context, operation op.Op[Req, Resp], request Req) *Live[Resp] {
	return WatchFunc(c, func(ctx context.Context, client op.Client) (Resp, error) {
		return operation.Call(ctx, client, request)
	})
}

// WatchFunc is Watch for a read that is more than one plain call. It runs off the loop.
func WatchFunc[T any](c *Context, read func(context.Context, op.Client) (T, error)) *Live[T] {
	live := &Live[T]{series: c.Latest(), read: read}
	c.OnRefresh(func() {
		if !live.series.Busy() && !c.StillForbidden(live.Err) {
			live.fetch()
		}
	})
	live.fetch()
	return live
}

// Reload reads again at once.
func (l *Live[T]) Reload() {
	l.Err = nil
	l.fetch()
}

// Set shows a value that a write answered with, ahead of the next read.
func (l *Live[T]) Set(value T) {
	l.series.Cancel()
	l.Value, l.Ready, l.Err = value, true, nil
	if l.OnChange != nil {
		l.OnChange()
	}
}

func (l *Live[T]) fetch() {
	Read(l.series, l.read, func(value T, err error) {
		if err == nil {
			l.Set(value)
			return
		}
		l.Err, l.Ready = err, l.Ready && domain.CodeOf(err).Passing()
	})
}
