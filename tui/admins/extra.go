package admins

import (
	"slices"
	"strconv"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

const (
	hour = 60
	day  = 24 * hour
)

// lengths are the terms of an extra role, in minutes.
func lengths(c *screen.Context) []widget.Choice {
	var choices []widget.Choice
	for _, hours := range []int{1, 2, 8} {
		choices = append(choices, widget.Choice{Value: strconv.Itoa(hours * hour), Text: c.N("time.hours", hours)})
	}
	for _, days := range []int{1, 7, 30} {
		choices = append(choices, widget.Choice{Value: strconv.Itoa(days * day), Text: c.N("time.days", days)})
	}
	return append(choices, widget.Choice{Value: "0", Text: c.T("admins.no_end")})
}

func grant(c *screen.Context, admin domain.Admin) {
	role, reason := newRoleField(admin.RoleID), widget.Text("reason", "")
	length := widget.Select("minutes", strconv.Itoa(2*hour), lengths(c)).Labelled("admins.grant.length")
	role.open(c, widget.FormOf{
		Title: c.T("admins.grant.title", names(admin)...), Body: c.T("admins.grant.body", "role", admin.Role),
		Label: "admins.grant.submit", Fields: []*widget.Field{role.Field, length, reason},
		Submit: func(form *widget.Form) {
			minutes, _ := strconv.Atoi(length.Value()) // Every choice is a number.
			given := role.chosen()
			request := op.On[op.Grant]{ID: admin.ID, Body: op.Grant{RoleID: given.ID, Reason: reason.Value(), Minutes: minutes}}
			widget.Submit(form, op.GrantRole, request, func(domain.Admin) {
				c.Toast(c.T("admins.grant.done", "name", admin.Name, "role", given.Name))
			})
		},
	})
}

// revoke asks which extra role to take back only if there are several.
func revoke(c *screen.Context, admin domain.Admin) {
	if len(admin.ExtraRoles) == 1 {
		confirmRevoke(c, admin, admin.ExtraRoles[0])
		return
	}
	choices := make([]widget.Choice, len(admin.ExtraRoles))
	for i, extra := range admin.ExtraRoles {
		choices[i] = widget.Choice{Value: extra.ID.String(), Text: extra.Role, Detail: term(c, extra.EndsAt) + " · " + extra.Reason}
	}
	widget.Pick(c, c.T("admins.revoke.which", names(admin)...), choices, "", func(picked string) {
		at := slices.IndexFunc(choices, func(choice widget.Choice) bool { return choice.Value == picked })
		confirmRevoke(c, admin, admin.ExtraRoles[at])
	})
}

func confirmRevoke(c *screen.Context, admin domain.Admin, extra domain.ExtraRole) {
	args := []string{"name", admin.Name, "role", extra.Role, "by", extra.GrantedBy, "reason", extra.Reason}
	widget.Confirm(c, widget.Question{Title: c.T("admins.revoke.title", args...), Body: c.T("admins.revoke.body", args...), Label: "admins.revoke"}, func() {
		request := op.On[op.Revocation]{ID: admin.ID, Body: op.Revocation{ExtraRoleID: extra.ID}}
		screen.Call(c, op.RevokeRole, request, func(domain.Admin) { c.Toast(c.T("admins.revoke.done", args...)) })
	})
}
