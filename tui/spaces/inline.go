package spaces

import (
	"gatehouse/domain"
	"gatehouse/tui/widget"
)

// inline is a name or an ID being typed on its card.
type inline struct {
	// base is the space as the admin last saw it, which a refresh does not change.
	base   domain.Space
	isSlug bool
	input  *widget.Input
	busy   bool
	err    error
}

func (g *grid) editName(space domain.Space) {
	g.editing = &inline{base: space, input: widget.NewInput(space.Name)}
}

func (g *grid) editSlug(space domain.Space) {
	g.editing = &inline{base: space, isSlug: true, input: widget.NewInput(space.Slug)}
	g.slugs.watch(g.editing.input, space.Slug)
}

func (g *grid) stopEditing() {
	g.editing = nil
	g.slugs.stop()
}

// Unsaved implements screen.Drafter.
func (g *grid) Unsaved() int {
	if g.editing == nil || g.editing.wanted() == g.editing.base.Board {
		return 0
	}
	return 1
}

func (e *inline) wanted() domain.Board {
	board := e.base.Board
	if e.isSlug {
		board.Slug = e.input.Value()
	} else {
		board.Name = e.input.Value()
	}
	return board
}

func (g *grid) commit() {
	edit := g.editing
	save := func() {
		edit.busy, edit.err = true, nil
		g.save(edit.base, edit.wanted(), func(err error) {
			if edit.busy, edit.err = false, err; g.editing != edit && err != nil {
				g.c.Fail(err)
			} else if g.editing == edit && err == nil {
				g.stopEditing()
			}
		})
	}
	switch {
	case edit.busy:
	case g.Unsaved() == 0:
		g.stopEditing()
	case !edit.isSlug:
		save()
	case g.slugs.fault == nil:
		widget.Confirm(g.c, widget.Question{
			Title: g.c.T("spaces.move_ask", "name", edit.base.Name), Label: "spaces.move",
			Body: g.c.T("spaces.move_body", "old", edit.base.Slug, "new", edit.wanted().Slug),
		}, save)
	}
}
