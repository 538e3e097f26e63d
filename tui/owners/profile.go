package owners

import (
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// profile is the tab of an owner's own details.
type profile struct {
	of     *detail
	scroll widget.Scroll
}

func (d *detail) openProfile(*screen.Context) screen.Page { return &profile{of: d} }

func (p *profile) Actions() []screen.Action { return p.scroll.Actions() }

func (p *profile) View(width, height int) []draw.Line {
	c, live := p.of.c, p.of.live
	if !live.Ready {
		return widget.Pending(c, live.Err, width, height)
	}
	owner := live.Value
	facts := widget.Facts(c, width-4, append(contactFacts(c, owner.Contact),
		widget.Fact{Label: "label.status", Value: c.T("status." + string(owner.Status))},
		widget.Fact{Label: "owners.last_sign_in", Value: widget.Moment(c, owner.Diagnosis.LastSignInAt)},
		widget.Fact{Label: "label.created_at", Value: widget.Moment(c, &owner.CreatedAt)},
		widget.Fact{Label: "label.id", Value: owner.ID.String(), Style: draw.Muted},
	)...)
	return append([]draw.Line{nil}, p.scroll.View(c, draw.Indent(3, facts), height-1)...)
}
