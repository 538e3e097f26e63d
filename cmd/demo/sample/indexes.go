package sample

import (
	"context"

	"github.com/jackc/pgx/v5"
)

// dropIndexes readies the large tables for COPY, and returns the statements that
// bring their indexes back: building one afterwards is many times quicker.
func (l *loader) dropIndexes(ctx context.Context) ([]string, error) {
	// Triggers and foreign keys are off for this transaction only. Truncating the
	// empty tables lets Postgres fill them without writing everything twice.
	_, err := l.tx.Exec(ctx, `
		set local session_replication_role = replica;
		set local maintenance_work_mem = '256MB';
		truncate gatehouse.owners, gatehouse.setup_links, gatehouse.audit_entries cascade`)
	if err != nil {
		return nil, err
	}
	rows, _ := l.tx.Query(ctx, `
		select 'drop index ' || indexrelid::regclass, pg_get_indexdef(indexrelid) from pg_index
		where indrelid = any ('{gatehouse.owners,gatehouse.setup_links,gatehouse.audit_entries,auth.users}'::regclass[])
		  and not exists (select from pg_constraint where conindid = indexrelid)`)
	indexes, err := pgx.CollectRows(rows, pgx.RowToStructByPos[struct{ Drop, Create string }])
	if err != nil {
		return nil, err
	}
	var creates []string
	for _, index := range indexes {
		if _, err := l.tx.Exec(ctx, index.Drop); err != nil {
			return nil, err
		}
		creates = append(creates, index.Create)
	}
	return creates, nil
}

func (l *loader) buildIndexes(ctx context.Context, creates []string) error {
	for i, create := range creates {
		l.Indexed(i, len(creates))
		if _, err := l.tx.Exec(ctx, create); err != nil {
			return err
		}
	}
	l.Indexed(len(creates), len(creates))
	return nil
}
