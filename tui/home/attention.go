package home

import (
	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/domain/words"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// concern is one line of what needs attention. The catalogue has its name under
// "label.<name>", and what to do about it under "home.<name>".
type concern struct {
	name  string
	count *int
	needs domain.Key
	style draw.Style
	place screen.Place
	// remedy is the operation that the advice calls for, if it calls for one.
	remedy *op.Spec
}

func concernsOf(overview domain.Overview) []concern {
	owners := func(stage domain.Stage) screen.Place { return screen.Owners{Filter: op.OwnerFilter{Stage: stage}} }
	return []concern{
		{"waiting_applications", overview.WaitingApplications, domain.OwnersView, draw.Accent, screen.Applications{}, &op.ApproveApplication.Spec},
		{"failed_mail", overview.FailedMail, domain.OwnersView, draw.Bad, owners(domain.StageMailRefused), &op.ResendLink.Spec},
		{"expiring_links", overview.ExpiringLinks, domain.OwnersView, draw.Warn, owners(domain.StageExpiring), nil},
		{"expired_invites", overview.ExpiredInvites, domain.OwnersView, draw.Warn, owners(domain.StageInviteExpired), &op.ResendLink.Spec},
		{"temporary_access", overview.TemporaryAccess, domain.AdminsView, draw.Accent, screen.Admins{Query: op.AdminQuery{Temporary: true}}, nil},
	}
}

func attention(c *screen.Context, concerns []concern, cursor, width int) []draw.Line {
	counts, names := make([]draw.Line, len(concerns)), make([]draw.Line, len(concerns))
	for i, line := range concerns {
		counts[i], names[i] = line.style.With(draw.Bold).Text(capped(*line.count)), draw.Text(c.T("label."+line.name))
		if *line.count == 0 {
			counts[i], names[i] = draw.Muted.Text("0"), names[i].With(draw.Muted)
		}
	}
	countWidth, nameWidth := max(3, draw.Widest(counts)), draw.Widest(names)
	lines := make([]draw.Line, len(concerns))
	for i, line := range concerns {
		lead := draw.Join(counts[i].Right(countWidth), draw.Space(2), names[i].Fit(nameWidth+1))
		lines[i] = widget.Item(lead, i == cursor, lead.Width()+2)
		if *line.count > 0 && (line.remedy == nil || c.May(*line.remedy)) {
			lines[i] = draw.Join(lines[i], draw.Muted.Text(" "+c.T("home."+line.name))).Cut(width)
		}
	}
	return lines
}

func capped(count int) string {
	if count >= domain.OverviewCap {
		return words.Number(domain.OverviewCap) + "+"
	}
	return words.Number(count)
}
