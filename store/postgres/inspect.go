package postgres

import (
	"context"
	"fmt"
	"time"
)

// Inspection is what can be told of a database without changing it.
type Inspection struct {
	Now time.Time
	// Applied and Known are the schema's version in the database and in this program.
	Applied, Known int64
	// Lacking names what the connecting role needs and does not have.
	Lacking []string
}

// Inspect looks at a database that may never have been migrated.
func Inspect(ctx context.Context, url string) (Inspection, error) {
	found := Inspection{Known: KnownVersion()}
	pool, err := connect(ctx, url)
	if err != nil {
		return found, err
	}
	defer pool.Close()
	err = pool.QueryRow(ctx, `
		select now(), array(
			select 'CREATE on the database' where not has_database_privilege(current_database(), 'create')
			union all
			select 'BYPASSRLS, to read Auth''s tables' where not (me.rolbypassrls or me.rolsuper)
			union all
			select 'CREATEROLE' where not (me.rolcreaterole or me.rolsuper) and to_regrole('gatehouse_system') is null
			union all
			select 'membership of ' || rolname from pg_roles
			where rolname in ('gatehouse_admin', 'gatehouse_owner', 'gatehouse_system') and not pg_has_role(oid, 'member')
			union all
			select 'SELECT on auth.' || name from unnest('{users,sessions,mfa_factors}'::text[]) name
			where not exists (
				select from pg_class c join pg_namespace n on n.oid = c.relnamespace
				where n.nspname = 'auth' and c.relname = name
				  and has_schema_privilege(n.oid, 'usage') and has_table_privilege(c.oid, 'select')))
		from pg_roles me where me.rolname = current_user`).Scan(&found.Now, &found.Lacking)
	if err == nil {
		found.Applied, err = appliedVersion(ctx, pool)
	}
	if sqlState(err) == insufficientPrivilege {
		found.Lacking, err = append(found.Lacking, "ownership of the schema gatehouse"), nil
	}
	if err != nil {
		return found, fmt.Errorf("inspect the database: %w", err)
	}
	return found, nil
}
