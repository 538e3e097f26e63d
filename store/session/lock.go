package session

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"gatehouse/domain/signin"
)

// lock is the path of an empty file. The OS releases it when a process dies.
type lock string

func (l lock) Lock(ctx context.Context) (func(), error) {
	if err := os.MkdirAll(filepath.Dir(string(l)), 0o700); err != nil {
		return nil, fileFailed(err)
	}
	held := flock.New(string(l))
	if _, err := held.TryLockContext(ctx, 10*time.Millisecond); err != nil {
		if ctx.Err() != nil {
			return nil, signin.StoreBusy
		}
		return nil, fileFailed(err)
	}
	return func() { _ = held.Unlock() }, nil
}
