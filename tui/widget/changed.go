package widget

// Changed returns after, or nil if it is still before. A form sends only what was
// changed in it, so that it cannot undo someone else's change to another field.
func Changed[T comparable](before, after T) *T {
	if after == before {
		return nil
	}
	return &after
}
