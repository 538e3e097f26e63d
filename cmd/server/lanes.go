package server

import (
	"context"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// lanes keep what can hold a connection for long from holding them all. A write may
// wait ten seconds for an Auth that hangs, and consoles must go on reading meanwhile.
type lanes struct{ writes, slow chan struct{} }

func newLanes(connections int) lanes {
	return lanes{writes: make(chan struct{}, max(1, connections/2)), slow: make(chan struct{}, max(1, connections/5))}
}

// enter waits for room, and returns the way out.
func (l lanes) enter(ctx context.Context, spec op.Spec) (leave func(), err error) {
	lane := l.writes
	if spec.Slow {
		lane = l.slow
	} else if !spec.Writes {
		return func() {}, nil
	}
	select {
	case lane <- struct{}{}:
		return func() { <-lane }, nil
	case <-ctx.Done():
		return nil, domain.DatabaseUnavailable.Because(ctx.Err())
	}
}
