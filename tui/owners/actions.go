package owners

import (
	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// ownerActions are what can be done to one owner besides resending, with the same
// keys in the list and in the detail. known is false while there is no owner to do it to.
func ownerActions(c *screen.Context, owner domain.Owner, known bool) []screen.Action {
	on := func(keys, label string, spec op.Spec, run func(*screen.Context, domain.Owner)) screen.Action {
		action := screen.Action{Keys: keys, Label: label, Op: &spec, Run: func() { run(c, owner) }}
		return action.Unless(known, "widget.no_row")
	}
	suspended := owner.Status == domain.StatusSuspended
	return []screen.Action{
		on("U", "owners.reactivate", op.ReactivateOwner.Spec, reactivate).Unless(suspended, "owners.not_suspended"),
		on("y", "owners.copy_email", op.Spec{}, func(c *screen.Context, owner domain.Owner) { c.Copy(owner.Email) }),
		on("e", "owners.edit", op.EditOwner.Spec, edit),
		on("A", "acting.start", op.StartActing.Spec, actAs).Unless(owner.Status == domain.StatusActive, "error.not_active"),
		on("X", "owners.withdraw", op.WithdrawLink.Spec, withdraw).Unless(hasActiveLink(owner), "error.no_active_link"),
		on("S", "owners.suspend", op.SuspendOwner.Spec, suspend).Unless(!suspended, "owners.already_suspended"),
	}
}

func suspend(c *screen.Context, owner domain.Owner) {
	changeStatus(c, owner, op.SuspendOwner, "owners.suspend", "owners.suspended")
}

func reactivate(c *screen.Context, owner domain.Owner) {
	changeStatus(c, owner, op.ReactivateOwner, "owners.reactivate", "owners.reactivated")
}

func changeStatus(c *screen.Context, owner domain.Owner, change op.Op[op.On[op.Reason], domain.Owner], label, done string) {
	reason := widget.Text("reason", "").Optional()
	widget.OpenForm(c, widget.FormOf{
		Title: c.T(label+".title", "name", owner.Name), Body: c.T(label+".body", "email", owner.Email),
		Label: label, Danger: change.Name == op.SuspendOwner.Name, Fields: []*widget.Field{reason},
		Submit: func(form *widget.Form) {
			request := op.On[op.Reason]{ID: owner.ID, Body: op.Reason{Reason: reason.Value()}}
			widget.Submit(form, change, request, func(domain.Owner) { c.Toast(c.T(done, "name", owner.Name)) })
		},
	})
}

func withdraw(c *screen.Context, owner domain.Owner) {
	widget.Confirm(c, widget.Question{
		Title: c.T("owners.withdraw.title", "name", owner.Name), Body: c.T("owners.withdraw.body", "email", owner.Email), Label: "owners.withdraw",
	}, func() {
		screen.Call(c, op.WithdrawLink, op.ByID{ID: owner.ID}, func(op.None) { c.Toast(c.T("owners.withdrawn", "name", owner.Name)) })
	})
}
