package postgres

import (
	"context"

	"github.com/jackc/pgx/v5"

	"gatehouse/domain"
)

// ClaimAddresses looks addresses up across the deployment and in Supabase Auth, and
// keeps anyone else from taking them until the transaction ends.
func (t *Tx) ClaimAddresses(ctx context.Context, emails ...string) (map[string]domain.Address, error) {
	addresses, err := all(ctx, t, pgx.RowToStructByPos[domain.Address], `select * from gatehouse.claim_addresses($1)`, emails)
	byEmail := make(map[string]domain.Address, len(addresses))
	for _, address := range addresses {
		byEmail[address.Email] = address
	}
	return byEmail, err
}

// AuthFacts returns what Supabase Auth knows of an owner or an admin.
func (t *Tx) AuthFacts(ctx context.Context, person domain.ID) (domain.AuthFacts, error) {
	return one(ctx, t, pgx.RowToStructByPos[domain.AuthFacts], `select * from gatehouse.auth_facts($1)`, person)
}

// MirrorState says whether a user's app_metadata.role should be "admin", and whether it is.
func (t *Tx) MirrorState(ctx context.Context, user domain.ID) (wanted, actual bool, err error) {
	err = t.pg.QueryRow(ctx, `select * from gatehouse.mirror_state($1)`, user).Scan(&wanted, &actual)
	return wanted, actual, translate(err)
}
