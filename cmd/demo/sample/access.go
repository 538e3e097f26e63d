package sample

import (
	"time"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// addAccessHistory gives the first community extra roles, a denied attempt and
// matrix saves that can be reverted. The accounts on offer keep just their own
// role, and the roles end up as they started.
func (c *community) addAccessHistory() {
	lucas, hina, ren := c.admins[7], c.admins[8], c.admins[10]
	c.grant(ren, opsManager, "On call this week", c.ago(2*day), new(c.now.Add(5*day)))
	c.grant(lucas, opsManager, "Clearing the application backlog", c.ago(time.Hour), new(c.now.Add(7*time.Hour)))
	c.grant(hina, supportAgent, "Answers questions about spaces", c.ago(60*day), nil)

	denied := c.by(lucas, c.ago(3*time.Hour), op.ApproveApplication.Name, domain.Target{})
	denied.Denied, denied.After = domain.Forbidden, domain.Fields{"key": string(domain.OwnersEdit)}
	c.log.plan(denied)

	c.saveKey(c.ago(9*day), true, "Support helps with the address clean-up")
	c.saveKey(c.ago(6*day), false, "The clean-up is done")
}

func (c *community) grant(admin domain.Admin, role, reason string, at time.Time, until *time.Time) {
	granted := c.by(c.admins[0], at, op.GrantRole.Name, admin.Person().Target())
	granted.After, granted.Reason = domain.Fields{"extra_role": role}, reason
	if until != nil {
		granted.After["ends_at"] = until.UTC().Format(time.RFC3339)
	}
	c.log.plan(granted)
	c.rows.Queue(`
		insert into gatehouse.extra_roles (community_id, admin_id, role_id, reason, granted_by, granted_at, ends_at)
		values ($1, $2, $3, $4, $5, $6, $7)`, c.id, admin.ID, c.roles[role].ID, reason, granted.Actor, at, until)
}

func (c *community) saveKey(at time.Time, granted bool, reason string) {
	role, held := c.roles[supportAgent], map[bool]string{true: "held", false: "not held"}
	cell := role.Name + ": " + string(domain.OwnersEdit)
	saved := c.by(c.admins[4], at, op.SaveMatrix.Name, domain.Target{Type: "role", ID: role.ID, Name: role.Name})
	saved.Changes = []domain.KeyChange{{RoleID: role.ID, Role: role.Name, Key: domain.OwnersEdit, Granted: granted}}
	saved.Before, saved.After, saved.Reason = domain.Fields{cell: held[!granted]}, domain.Fields{cell: held[granted]}, reason
	c.log.plan(saved)
}
