//go:build unix

package e2e

import (
	"testing"

	"gatehouse/cmd/rig"
)

// hurry makes every retry due now.
func hurry(t testing.TB, w *rig.World) {
	w.Exec(t, `update gatehouse.river_job set state = 'available', scheduled_at = now() where state in ('retryable', 'scheduled', 'available')`)
}

// finishJobs comes before a fault that is meant for a request. A job could meet the fault
// first, and one that a replica takes to its death waits a minute or two to be rescued.
func finishJobs(t testing.TB, w *rig.World) {
	t.Helper()
	rig.Until(t, "an empty queue", func() bool {
		hurry(t, w)
		return rig.Ask[int](t, w, `select count(*) from gatehouse.river_job where finalized_at is null`) == 0
	})
}
