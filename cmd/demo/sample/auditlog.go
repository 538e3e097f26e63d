package sample

import (
	"slices"
	"time"

	"gatehouse/domain"
)

// auditLog takes a community's entries in any order, and chains them in order of time.
type auditLog struct {
	community domain.ID
	planned   []domain.Entry
	// seq, at and head describe the last entry chained.
	seq  int64
	at   time.Time
	head []byte
}

type chained struct {
	domain.Entry
	previous, hash []byte
}

func (a *auditLog) plan(entries ...domain.Entry) { a.planned = append(a.planned, entries...) }

// chainUntil returns the entries up to a moment. Nothing earlier may be planned afterwards.
func (a *auditLog) chainUntil(moment time.Time) []chained {
	slices.SortStableFunc(a.planned, func(x, y domain.Entry) int { return x.At.Compare(y.At) })
	due := make([]chained, 0, len(a.planned))
	for _, entry := range a.planned {
		if entry.At.After(moment) {
			break
		}
		a.seq++
		entry.Seq, entry.At = a.seq, entry.At.Truncate(time.Microsecond) // Postgres keeps no more.
		next := chained{Entry: entry, previous: append([]byte{}, a.head...), hash: entry.Digest(a.community, a.head)}
		a.at, a.head, due = entry.At, next.hash, append(due, next)
	}
	a.planned = slices.Delete(a.planned, 0, len(due))
	return due
}
