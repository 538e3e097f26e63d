package admins

import (
	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// adminActions are what can be done to one admin, with the same keys in the list
// and in the detail. known is false while there is no admin to do it to.
func adminActions(c *screen.Context, admin domain.Admin, known bool) []screen.Action {
	on := func(keys, label string, spec op.Spec, run func(*screen.Context, domain.Admin)) screen.Action {
		action := screen.Action{Keys: keys, Label: label, Op: &spec, Run: func() { run(c, admin) }}
		return action.Unless(known, "widget.no_row").Unless(!spec.Writes || admin.Status != domain.StatusRemoved, "admins.is_removed")
	}
	suspended := admin.Status == domain.StatusSuspended
	history := on("W", "admins.history", op.ListAudit.Spec, func(c *screen.Context, admin domain.Admin) {
		c.Go(screen.Audit{Query: op.AuditQuery{Actor: admin.Email}})
	})
	rarely := func(action screen.Action) screen.Action {
		action.Show = screen.NotInFooter
		return action
	}
	// What depends on the admin comes last, so that the footer stands still as the cursor moves.
	return []screen.Action{
		on("e", "admins.edit", op.EditAdmin.Spec, edit),
		on("+", "admins.grant", op.GrantRole.Spec, grant),
		rarely(on("D", "admins.remove", op.RemoveAdmin.Spec, remove)),
		rarely(on("y", "admins.copy_email", op.Spec{}, func(c *screen.Context, admin domain.Admin) { c.Copy(admin.Email) })),
		rarely(history),
		on("S", "admins.suspend", op.SuspendAdmin.Spec, suspend).Unless(!suspended, "admins.already_suspended"),
		on("U", "admins.reactivate", op.ReactivateAdmin.Spec, reactivate).Unless(suspended, "admins.not_suspended"),
		on("r", "admins.reset", op.ResetAdminPassword.Spec, reset).Unless(!suspended, "error.suspended").
			Unless(admin.ID != c.Me().ID, "admins.reset.own"),
		on("-", "admins.revoke", op.RevokeRole.Spec, revoke).Unless(len(admin.ExtraRoles) > 0, "admins.no_extra_roles"),
		rarely(on("M", "admins.remove_factor", op.RemoveAdminFactor.Spec, removeFactor).Unless(admin.HasFactor, "admins.no_factor")),
	}
}

// names are the arguments of every sentence about an admin.
func names(admin domain.Admin) []string { return []string{"name", admin.Name, "email", admin.Email} }

func suspend(c *screen.Context, admin domain.Admin) {
	withdrawAccess(c, admin, op.SuspendAdmin, "admins.suspend")
}

func remove(c *screen.Context, admin domain.Admin) {
	withdrawAccess(c, admin, op.RemoveAdmin, "admins.remove")
}

// withdrawAccess is worded by the catalogue's label, and its ".title", ".body" and ".done".
func withdrawAccess(c *screen.Context, admin domain.Admin, operation op.Op[op.On[op.Withdrawal], domain.Admin], label string) {
	reason := widget.Text("reason", "").Optional()
	widget.OpenForm(c, widget.FormOf{
		Title: c.T(label+".title", names(admin)...), Body: c.T(label+".body", names(admin)...),
		Label: label, Danger: true, Fields: []*widget.Field{reason},
		Submit: func(form *widget.Form) {
			request := op.On[op.Withdrawal]{ID: admin.ID, Body: op.Withdrawal{Reason: reason.Value()}}
			widget.Submit(form, operation, request, func(domain.Admin) { c.Toast(c.T(label+".done", names(admin)...)) })
		},
	})
}

func reactivate(c *screen.Context, admin domain.Admin) {
	reason := widget.Text("reason", "").Optional()
	widget.OpenForm(c, widget.FormOf{
		Title: c.T("admins.reactivate.title", names(admin)...), Body: c.T("admins.reactivate.body", "email", admin.Email, "role", admin.Role),
		Label: "admins.reactivate", Fields: []*widget.Field{reason},
		Submit: func(form *widget.Form) {
			request := op.On[op.Reason]{ID: admin.ID, Body: op.Reason{Reason: reason.Value()}}
			widget.Submit(form, op.ReactivateAdmin, request, func(domain.Admin) { c.Toast(c.T("admins.reactivate.done", names(admin)...)) })
		},
	})
}

func removeFactor(c *screen.Context, admin domain.Admin) {
	widget.Confirm(c, widget.Question{
		Title: c.T("admins.remove_factor.title", names(admin)...), Body: c.T("admins.remove_factor.body", names(admin)...), Label: "admins.remove_factor",
	}, func() {
		screen.Call(c, op.RemoveAdminFactor, op.ByID{ID: admin.ID}, func(op.None) { c.Toast(c.T("admins.remove_factor.done", names(admin)...)) })
	})
}
