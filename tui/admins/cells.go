package admins

import (
	"strconv"
	"time"

	"gatehouse/domain"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
)

func nameCell(c *screen.Context, admin domain.Admin) draw.Line {
	if admin.ID == c.Me().ID {
		return draw.Join(draw.Text(admin.Name), draw.Muted.Text(" "+c.T("admins.you")))
	}
	return draw.Text(admin.Name)
}

func roleCell(admin domain.Admin) draw.Line {
	if len(admin.ExtraRoles) == 0 {
		return draw.Text(admin.Role)
	}
	return draw.Join(draw.Text(admin.Role), draw.Warn.Text(" +"+strconv.Itoa(len(admin.ExtraRoles))))
}

func lastActiveCell(c *screen.Context, admin domain.Admin) draw.Line {
	if admin.LastActiveAt == nil {
		return draw.Muted.Text("–")
	}
	return draw.Muted.Text(c.Relative(*admin.LastActiveAt))
}

func factorCell(c *screen.Context, admin domain.Admin) draw.Line {
	if admin.HasFactor {
		return draw.Good.Text("✓ " + c.T("widget.on"))
	}
	return draw.Muted.Text("–")
}

func extrasCell(c *screen.Context, admin domain.Admin) draw.Line {
	extras := make([]draw.Line, len(admin.ExtraRoles))
	for i, extra := range admin.ExtraRoles {
		extras[i] = extraRole(c, extra.Role, extra.EndsAt)
	}
	return draw.Spaced(2, extras...)
}

// extraRole names a role held on top of the base role, and how long it has left.
func extraRole(c *screen.Context, role string, endsAt *time.Time) draw.Line {
	if endsAt == nil {
		return draw.Warn.Text("+" + role)
	}
	return draw.Join(draw.Warn.Text("+"+role), draw.Muted.Text(" ("+term(c, endsAt)+")"))
}

func term(c *screen.Context, endsAt *time.Time) string {
	if endsAt == nil {
		return c.T("admins.no_end")
	}
	return c.T("admins.time_left", "span", c.Words().Span(endsAt.Sub(c.Now())))
}
