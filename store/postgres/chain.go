package postgres

import (
	"context"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// chain appends the transaction's entries to the entered community's audit log.
func (t *Tx) chain(ctx context.Context) error {
	if len(t.entries) == 0 {
		return nil
	}
	if err := t.asSystem(ctx); err != nil {
		return err
	}
	var seq int64
	var at time.Time
	var previous []byte
	err := t.pg.QueryRow(ctx, `
		insert into gatehouse.audit_heads as head (community_id, at) values ($1, clock_timestamp())
		on conflict (community_id) do update set at = greatest(head.at, clock_timestamp())
		returning seq, at, hash`, t.community).Scan(&seq, &at, &previous)
	if err != nil {
		return err
	}

	var batch pgx.Batch
	for _, e := range t.entries {
		seq++
		e.At, e.Reason, e.Client = at, storable(e.Reason), storable(e.Client)
		hash := e.Digest(t.community, previous)
		batch.Queue(`
			insert into gatehouse.audit_entries (community_id, seq, at, actor, acting_as, action, target_type, target_id, target_name,
				before, after, changes, reason, denied, address, client, previous, hash)
			values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18)`,
			t.community, seq, e.At, e.Actor, e.ActingAs, e.Action, e.Target.Type, e.Target.ID, e.Target.Name,
			e.Before, e.After, e.Changes, e.Reason, string(e.Denied), e.Address, e.Client, previous, hash)
		previous = hash
	}
	batch.Queue(`update gatehouse.audit_heads set seq = $2, hash = $3 where community_id = $1`, t.community, seq, previous)
	return t.pg.SendBatch(ctx, &batch).Close()
}

// VerifyAudit recomputes the community's chain. That is done here and not in SQL, so
// that whoever can rewrite the rows cannot rewrite the check as well.
func (t *Tx) VerifyAudit(ctx context.Context, expect op.Expectation) (domain.Verification, error) {
	var length int64
	var head []byte
	err := t.pg.QueryRow(ctx, `
		select coalesce(h.seq, 0), h.hash from (select) one left join gatehouse.audit_heads h on h.community_id = $1`,
		t.community).Scan(&length, &head)
	if err != nil {
		return domain.Verification{}, err
	}
	rows, _ := t.pg.Query(ctx, `
		select `+entryColumns+`, previous from gatehouse.audit_entries where community_id = $1 and seq <= $2 order by seq`,
		t.community, length)
	defer rows.Close()

	chain := domain.Chain{Community: t.community, Expect: strings.ToLower(strings.TrimSpace(expect.Hash))}
	for rows.Next() {
		var entry domain.Entry
		var previous []byte
		if err := rows.Scan(append(entryFields(&entry), &previous)...); err != nil {
			return domain.Verification{}, err
		}
		chain.Add(entry, previous)
	}
	return chain.Finish(length, head), rows.Err()
}
