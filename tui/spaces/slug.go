package spaces

import (
	"context"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

// slugCheck judges an ID as it is typed: by the rules here, and by the server for "taken".
type slugCheck struct {
	c      *screen.Context
	series *screen.Latest
	// input is nil while no ID is being typed. own is the ID that the space already has.
	input *widget.Input
	own   string

	fault error
	free  bool
}

func newSlugCheck(c *screen.Context) *slugCheck {
	s := &slugCheck{c: c, series: c.Latest()}
	c.OnRefresh(func() {
		if s.input != nil && !s.series.Busy() && c.May(op.CheckSlug.Spec) {
			s.ask()
		}
	})
	return s
}

func (s *slugCheck) watch(input *widget.Input, own string) {
	s.input, s.own = input, own
	input.Fold, input.OnChange = domain.FoldSlug, s.changed
	s.changed()
}

func (s *slugCheck) stop() {
	s.series.Cancel()
	s.input = nil
}

func (s *slugCheck) changed() {
	s.series.Cancel()
	s.fault, s.free = domain.CheckSlug(s.input.Value()), false
	s.ask()
}

func (s *slugCheck) ask() {
	slug := s.input.Value()
	if slug == s.own || domain.CheckSlug(slug) != nil {
		return
	}
	screen.Read(s.series, func(ctx context.Context, client op.Client) (op.SlugState, error) {
		return op.CheckSlug.Call(ctx, client, op.BySlug{Slug: slug})
	}, func(state op.SlugState, err error) {
		// Without an answer nothing is claimed, and saving finds out.
		if s.fault, s.free = nil, err == nil && !state.Taken; state.Taken {
			s.fault = domain.SlugTaken
		}
	})
}

func (s *slugCheck) note() draw.Line {
	switch {
	case s.fault != nil:
		return draw.Bad.Text("✗ " + s.c.Err(s.fault))
	case s.free:
		return draw.Good.Text("✓ " + s.c.T("spaces.id_free"))
	}
	return draw.Muted.Text(s.c.T("spaces.id_rule"))
}
