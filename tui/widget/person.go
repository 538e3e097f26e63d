package widget

import (
	"strings"

	"gatehouse/domain"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
)

// Status draws where an owner or an admin stands.
func Status(c *screen.Context, status domain.Status) draw.Line {
	word := c.T("status." + string(status))
	switch status {
	case domain.StatusActive:
		return draw.Join(draw.Good.Text("● "), draw.Text(word))
	case domain.StatusInvited:
		return draw.Join(draw.Warn.Text("○ "), draw.Text(word))
	case domain.StatusSuspended:
		return draw.Bad.Text("⊘ " + word)
	default:
		return draw.Muted.Text("✗ " + word)
	}
}

// Person draws the first line of an owner's or an admin's detail. A long name or
// address is cut before the state is.
func Person(name, email string, state draw.Line, width int) draw.Line {
	room := width - state.Width() - 4
	address := draw.Text(email)
	who := draw.Spaced(2, draw.Bold.Text(name).Cut(max(room/2, room-address.Width()-2)), address)
	return draw.Join(draw.Space(1), draw.Spaced(2, who.Cut(room), state))
}

// Who names an address in a column: a colleague's without the domain that the admin shares with them.
func Who(c *screen.Context, address string) string {
	_, own, _ := strings.Cut(c.Me().Email, "@")
	return strings.TrimSuffix(address, "@"+own)
}
