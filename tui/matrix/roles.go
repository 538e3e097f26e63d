package matrix

import (
	"slices"

	"github.com/google/uuid"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

func (g *grid) create() { g.add(g.c.T("matrix.new_title"), g.c.T("matrix.new_body"), nil) }

func (g *grid) clone() {
	role := g.role()
	g.add(g.c.T("matrix.clone_title", "role", role.Name), g.c.N("matrix.clone_body", len(role.Keys)), role.Keys)
}

func (g *grid) add(title, body string, keys domain.Keys) {
	name := widget.Text("name", "")
	widget.OpenForm(g.c, widget.FormOf{
		Title: title, Body: body, Label: "matrix.create", Fields: []*widget.Field{name},
		Submit: func(form *widget.Form) {
			widget.Submit(form, op.CreateRole, op.With[op.NewRole]{Body: op.NewRole{Name: name.Value(), Keys: keys}}, func(role domain.Role) {
				if _, known := g.live.Value.Role(role.ID); !known {
					g.live.Set(domain.Matrix{Roles: append(slices.Clone(g.roles()), role)})
				}
				g.moveToRole(role.ID)
				g.c.Toast(g.c.T("matrix.created", "role", role.Name))
			})
		},
	})
}

func (g *grid) rename() {
	role := g.role()
	name := widget.Text("name", role.Name)
	widget.OpenForm(g.c, widget.FormOf{
		Title: g.c.T("matrix.rename_title", "role", role.Name), Fields: []*widget.Field{name},
		Submit: func(form *widget.Form) {
			widget.Submit(form, op.RenameRole, op.On[op.RoleName]{ID: role.ID, Body: op.RoleName{Name: name.Value()}}, func(renamed domain.Role) {
				g.c.Toast(g.c.T("matrix.renamed", "role", renamed.Name))
			})
		},
	})
}

func (g *grid) delete() {
	role := g.role()
	question := widget.Question{Title: g.c.T("matrix.delete_title", "role", role.Name), Body: g.c.T("matrix.delete_body"), Label: "matrix.delete"}
	widget.Confirm(g.c, question, func() {
		screen.Call(g.c, op.DeleteRole, op.ByID{ID: role.ID}, func(op.None) {
			delete(g.draft.began, role.ID)
			g.c.Toast(g.c.T("matrix.deleted", "role", role.Name))
		})
	})
}

func (g *grid) findRole() {
	choices := make([]widget.Choice, len(g.roles()))
	for i, role := range g.roles() {
		choices[i] = widget.Choice{Value: role.ID.String(), Text: role.Name, Detail: g.c.N("matrix.admins", role.Admins)}
	}
	widget.Pick(g.c, g.c.T("matrix.find_title"), choices, g.roleID.String(), func(id string) { g.moveToRole(uuid.MustParse(id)) })
}
