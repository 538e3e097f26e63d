//go:build unix

package e2e

import (
	"testing"

	"gatehouse/cmd/rig"
	"gatehouse/domain"
	"gatehouse/domain/op"
)

func metadata(c *rig.Community, user domain.ID, key string) string {
	c.T.Helper()
	return rig.Ask[string](c.T, c.World, `select coalesce(raw_app_meta_data ->> $2, '') from auth.users where id = $1`, user, key)
}

func newAdmin(c *rig.Community, email, role string) op.With[op.NewAdmin] {
	return rig.Body(op.NewAdmin{Email: email, Name: "Mika", RoleID: c.Role(role).ID})
}

func TestAnInitialPasswordAllowsNothingButChangingIt(t *testing.T) {
	c := rig.New(t)
	made := rig.Do(c.Super, op.CreateAdmin, newAdmin(c, rig.Email("mika"), superAdmin))
	rig.Equal(t, "length", len(made.InitialPassword), 12)
	mika := c.As(made)
	for _, spec := range op.All() {
		if spec.Audience() == op.Admins && spec.Name != op.ChangePassword.Name && spec.Name != op.SignOut.Name {
			rig.Contains(t, mika.Send(spec.Method(), anyPath(spec), "").Body, string(domain.PasswordChangeRequired))
		}
	}
	rig.Refused(mika, domain.PasswordSame, op.ChangePassword, rig.Body(op.PasswordChange{Password: mika.Password}))
	rig.Do(mika, op.ChangePassword, rig.Body(op.PasswordChange{Password: "her own password"}))
	rig.Do(mika, op.GetMatrix, none)

	reset := rig.Do(c.Super, op.ResetAdminPassword, id(mika.ID))
	rig.Refused(mika, domain.SessionEnded, op.GetMe, none)
	rig.Refused(c.As(reset), domain.PasswordChangeRequired, op.GetMe, none)
	rig.Lacks(t, c.Super.Send("GET", "/v1/admin/audit?limit=500", "").Body+c.World.Log(), made.InitialPassword, reset.InitialPassword, "her own password")
}

func TestAnExistingUserIsUntouchedUntilTheyUseTheirLink(t *testing.T) {
	c := rig.New(t)
	user := c.World.User(t)
	row := func() string {
		return rig.Ask[string](t, c.World, `select u::text from auth.users u where id = $1`, user.UserID)
	}
	before := row()

	made := rig.Do(c.Super, op.CreateAdmin, newAdmin(c, user.Email, opsManager))
	rig.Equal(t, "status and password", []string{string(made.Admin.Status), made.InitialPassword}, []string{"invited", ""})
	rig.Refused(user, domain.NotAdmin, op.GetMe, none)
	c.Mail(user.Email, 1)
	rig.Do(c.Super, op.RemoveAdminFactor, id(made.Admin.ID))
	rig.Do(c.Super, op.SuspendAdmin, rig.On(made.Admin.ID, op.Withdrawal{}))
	rig.Equal(t, "reactivated", rig.Do(c.Super, op.ReactivateAdmin, rig.On(made.Admin.ID, op.Reason{})).Status, domain.StatusInvited)
	rig.Equal(t, "a reset's password", rig.Do(c.Super, op.ResetAdminPassword, id(made.Admin.ID)).InitialPassword, "")
	rig.Equal(t, "the Auth user", row(), before)

	user.Password = "chosen by the link"
	rig.Do(user, op.CompleteLink, complete(c.Token(user.Email, 2), user.Password))
	rig.Equal(t, "role", rig.Do(user.SignIn(), op.GetMe, none).Role, opsManager)
	rig.Equal(t, "app_metadata.role", metadata(c, user.UserID, "role"), "admin")
}

func TestMetadataMirrorsTheRowAndDecidesNothing(t *testing.T) {
	c := rig.New(t)
	ken, impostor := c.Admin(opsManager), c.World.User(t)
	rig.Must(t, c.World.AuthAdmin().SetMetadata(t.Context(), ken.UserID, "plan", "gold"))
	mirrors := func(role string) {
		t.Helper()
		rig.Until(t, "the role "+role, func() bool { return metadata(c, ken.UserID, "role") == role })
		rig.Equal(t, "other metadata", metadata(c, ken.UserID, "plan"), "gold")
	}
	mirrors("admin")
	rig.Do(ken, op.GetMe, none)
	rig.Do(c.Super, op.SuspendAdmin, rig.On(ken.ID, op.Withdrawal{Reason: "On leave"}))
	mirrors("")
	rig.Equal(t, "why", rig.Refused(ken, domain.NotAdmin, op.GetMe, none)["status"], "suspended")
	rig.Do(c.Super, op.ReactivateAdmin, rig.On(ken.ID, op.Reason{}))
	mirrors("admin")
	rig.Refused(ken, domain.SessionEnded, op.GetMe, none)
	rig.Do(c.Super, op.RemoveAdmin, rig.On(ken.ID, op.Withdrawal{}))
	mirrors("")
	rig.Equal(t, "his sign-in, after removal", len(rig.Do(c.Super, op.ListAudit, op.AuditQuery{Actor: ken.Email, Action: domain.SignedIn}).Items), 1)

	rig.Must(t, c.World.AuthAdmin().SetMetadata(t.Context(), impostor.UserID, "role", "admin"))
	rig.Refused(impostor.SignIn(), domain.NotAdmin, op.GetMe, none)
}

func TestATemporaryRoleLapsesByTheClockAndCannotBePassedOn(t *testing.T) {
	c := rig.New(t)
	agent, colleague, super := c.Admin(supportAgent), c.Admin(supportAgent), c.Role(superAdmin)
	rig.Refused(c.Super, domain.Required, op.GrantRole, rig.On(agent.ID, op.Grant{RoleID: super.ID}))
	rig.Do(c.Super, op.GrantRole, rig.On(agent.ID, op.Grant{RoleID: super.ID, Reason: "Incident", Minutes: 120}))

	for _, held := range rig.Do(agent, op.GetAdmin, id(agent.ID)).Permissions {
		last := held.Sources[len(held.Sources)-1]
		rig.Equal(t, string(held.Key), []bool{last.Extra, last.EndsAt != nil, len(held.Sources) == 2}, []bool{true, true, c.Holds(supportAgent, held.Key)})
	}
	rig.Equal(t, "holders of roles.edit", len(rig.Do(agent, op.ListAdmins, op.AdminQuery{Holds: domain.RolesEdit}).Items), 2)
	rig.Refused(agent, domain.CannotGrant, op.GrantRole, rig.On(colleague.ID, op.Grant{RoleID: super.ID, Reason: "Too", Minutes: 5}))
	rig.Refused(agent, domain.CannotGrant, op.EditAdmin, rig.On(agent.ID, op.AdminChange{RoleID: &super.ID}))
	rig.Refused(agent, domain.CannotGrant, op.CreateAdmin, newAdmin(c, rig.Email("puppet"), opsManager))
	rig.Refused(agent, domain.CannotGrant, op.SaveMatrix, rig.Body(rig.Toggled(c.Role(supportAgent), domain.RolesEdit, true)))
	rig.Refused(agent, domain.CannotGrant, op.CreateRole, rig.Body(op.NewRole{Name: "Mine", Keys: domain.Keys{domain.AuditView}}))
	rig.Refused(agent, domain.Outranked, op.ResetAdminPassword, id(c.Super.ID))
	rig.Refused(agent, domain.Outranked, op.RemoveAdminFactor, id(c.Super.ID))
	rig.Refused(agent, domain.Outranked, op.SuspendAdmin, rig.On(c.Super.ID, op.Withdrawal{}))
	rig.Refused(agent, domain.Outranked, op.EditAdmin, rig.On(c.Super.ID, op.AdminChange{Name: new("x")}))
	rig.Refused(c.Super, domain.LastSuperAdmin, op.SuspendAdmin, rig.On(c.Super.ID, op.Withdrawal{Consent: op.Consent{ConfirmOwnLoss: true}}))

	c.World.Exec(t, `update gatehouse.extra_roles set ends_at = now() where admin_id = $1`, agent.ID)
	rig.Refused(agent, domain.Forbidden, op.GetMatrix, none)
}

func TestTwoSuperAdminsDemotingEachOtherLeaveOne(t *testing.T) {
	c := rig.New(t)
	pair, agent := []*rig.Caller{c.Super, c.Admin(superAdmin)}, c.Role(supportAgent).ID
	for range 10 {
		outcomes := rig.Race(2, func(i int) domain.Code {
			return rig.Outcome(pair[i], op.EditAdmin, rig.On(pair[1-i].ID, op.AdminChange{RoleID: &agent}))
		})
		rig.Equal(t, "outcomes", tally(outcomes), map[domain.Code]int{"": 1, domain.Forbidden: 1})
		c.World.Exec(t, `update gatehouse.admins set role_id = (select id from gatehouse.roles where community_id = $1 and super) where community_id = $1`, c.ID)
	}
}

func TestLosingOnesOwnAccessWarnsFirst(t *testing.T) {
	c := rig.New(t)
	editor := c.AdminWith(domain.RolesView, domain.RolesEdit)
	draft := rig.Toggled(c.Role(rig.Do(editor, op.GetMe, none).Role), domain.RolesEdit, false)
	rig.Refused(editor, domain.LosesOwnAccess, op.SaveMatrix, rig.Body(draft))
	draft.ConfirmOwnLoss = true
	rig.Do(editor, op.SaveMatrix, rig.Body(draft))
	rig.Equal(t, "keys", rig.Do(editor, op.GetMyPermissions, none).Permissions, domain.Keys{domain.RolesView})
}

func TestAMatrixSaveIsAllOrNothing(t *testing.T) {
	c := rig.New(t)
	draft := rig.Toggled(c.Role(supportAgent), domain.OwnersEdit, true)
	draft.Roles = append(draft.Roles, rig.Toggled(c.Role(opsManager), domain.OwnersImpersonate, false).Roles...)
	c.SetKey(opsManager, domain.AuditView, true)
	rig.Refused(c.Super, domain.Stale, op.SaveMatrix, rig.Body(draft))
	rig.Equal(t, "the other role's change", c.Holds(supportAgent, domain.OwnersEdit), false)
	rig.Refused(c.Super, domain.RoleFixed, op.SaveMatrix, rig.Body(rig.Toggled(c.Role(superAdmin), domain.AuditView, false)))
	rig.Refused(c.Super, domain.UnknownKey, op.SaveMatrix, rig.Body(rig.Toggled(c.Role(opsManager), "owners.own", true)))
}

func TestARoleIsDeletedOnlyWhenUnused(t *testing.T) {
	c := rig.New(t)
	agent, role := c.Admin(supportAgent), c.Role(supportAgent)
	rig.Refused(c.Super, domain.NameTaken, op.RenameRole, rig.On(role.ID, op.RoleName{Name: "ops manager"}))
	rig.Do(c.Super, op.SuspendAdmin, rig.On(agent.ID, op.Withdrawal{}))
	rig.Refused(c.Super, domain.RoleInUse, op.DeleteRole, id(role.ID))
	rig.Do(c.Super, op.RemoveAdmin, rig.On(agent.ID, op.Withdrawal{}))
	rig.Do(c.Super, op.DeleteRole, id(role.ID))
	rig.Refused(c.Super, domain.RoleFixed, op.DeleteRole, id(c.Role(superAdmin).ID))
}
