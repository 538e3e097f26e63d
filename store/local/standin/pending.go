package standin

import (
	"sync"
	"time"

	"github.com/google/uuid"
)

const pendingLife = 5 * time.Minute

// pending holds the middle of a sign-in for a few minutes. Auth has tables for
// this, which Gatehouse never reads.
type pending[T any] struct{ values sync.Map }

func (p *pending[T]) put(value T) (id string) {
	id = uuid.NewString()
	p.values.Store(id, value)
	time.AfterFunc(pendingLife, func() { p.values.Delete(id) })
	return id
}

func (p *pending[T]) get(id string) (T, bool) {
	stored, _ := p.values.Load(id)
	value, ok := stored.(T)
	return value, ok
}

// spend reports whether this call was the one to remove id.
func (p *pending[T]) spend(id string) bool {
	_, ok := p.values.LoadAndDelete(id)
	return ok
}
