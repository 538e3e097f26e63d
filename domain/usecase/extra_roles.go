package usecase

import (
	"context"
	"slices"
	"time"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

type extraRoleStore interface {
	AddExtraRole(ctx context.Context, admin domain.ID, extra domain.ExtraRole) (domain.ID, error)
	DeleteExtraRole(ctx context.Context, id domain.ID) error
}

// Grant gives an admin an extra role.
func (a Admins) Grant(ctx context.Context, req op.On[op.Grant]) (domain.Admin, error) {
	admin, matrix, err := a.manageable(ctx, req.ID)
	c := domain.Checker{Err: err}
	role, err := a.givable(matrix, req.Body.RoleID)
	c.Fail(err)
	if slices.ContainsFunc(matrix.HoldingOf(admin).Lasting(), func(held domain.HeldRole) bool { return held.RoleID == role.ID }) {
		c.Fail(domain.RoleHeld.With("field", "role_id", "role", role.Name))
	}
	extra := domain.ExtraRole{
		RoleID: role.ID, Role: role.Name, Reason: c.Line("reason", req.Body.Reason, domain.MaxReason),
		GrantedBy: a.Actor, GrantedAt: a.Caller.Now,
	}
	if minutes := req.Body.Minutes; minutes != 0 {
		c.Fail(domain.InRange("minutes", minutes, 1, op.MaxGrantMinutes))
		extra.EndsAt = new(a.Caller.Now.Add(time.Duration(minutes) * time.Minute))
	}
	if c.Err != nil {
		return admin, c.Err
	}
	extra.ID, err = a.Store.AddExtraRole(ctx, admin.ID, extra)
	admin.ExtraRoles = append(admin.ExtraRoles, extra)
	a.Record(domain.Entry{Target: admin.Person().Target(), After: extraRoleFields(extra), Reason: extra.Reason})
	return admin, err
}

// Revoke takes an extra role back.
func (a Admins) Revoke(ctx context.Context, req op.On[op.Revocation]) (domain.Admin, error) {
	before, matrix, err := a.manageable(ctx, req.ID)
	if err != nil {
		return before, err
	}
	at := slices.IndexFunc(before.ExtraRoles, func(extra domain.ExtraRole) bool { return extra.ID == req.Body.ExtraRoleID })
	if at < 0 {
		return before, domain.NotFound
	}
	after := before
	after.ExtraRoles = slices.Delete(slices.Clone(before.ExtraRoles), at, at+1)
	if err := a.guardLoss(ctx, matrix, before, after, req.Body.Consent); err != nil {
		return before, err
	}
	a.Record(domain.Entry{Target: after.Person().Target(), Before: extraRoleFields(before.ExtraRoles[at])})
	return after, a.Store.DeleteExtraRole(ctx, req.Body.ExtraRoleID)
}

func extraRoleFields(extra domain.ExtraRole) domain.Fields {
	fields := domain.Fields{"extra_role": extra.Role}
	if extra.EndsAt != nil {
		fields["ends_at"] = extra.EndsAt.UTC().Format(time.RFC3339)
	}
	return fields
}
