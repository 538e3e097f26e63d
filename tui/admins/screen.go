// Package admins is the Admins screen: the staff list, and each admin's roles,
// effective permissions and sessions.
package admins

import (
	"context"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/screen"
)

// Screen is the Admins tab.
var Screen = screen.Screen{
	Name: "admins", Needs: domain.AdminsView, Open: openList, Find: find,
	Inner: []screen.Part{{Title: "admins.detail", Open: detailOf(domain.Admin{})}},
}

func find(ctx context.Context, client op.Client, text string) ([]screen.Found, error) {
	page, err := op.ListAdmins.Call(ctx, client, op.AdminQuery{Search: text, Paging: op.Paging{Limit: 5}})
	found := make([]screen.Found, len(page.Items))
	for i, admin := range page.Items {
		found[i] = screen.Found{Name: admin.Name, Detail: admin.Email, Place: screen.Admin{ID: admin.ID}}
	}
	return found, err
}
