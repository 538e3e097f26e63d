package signin

import (
	"context"
	"slices"

	"gatehouse/domain"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

type firstRun struct {
	*widget.Form
	c *screen.Context
}

// FirstRun returns the SignIn of a console that has no server yet. save checks
// and stores what was typed, off the loop, and returns the way in to that server.
func FirstRun(save func(ctx context.Context, server string) (screen.Connection, error)) func(*screen.Context, error, func(domain.Me)) screen.Page {
	return func(c *screen.Context, _ error, _ func(domain.Me)) screen.Page {
		server := widget.Text("server", "")
		server.Input.Placeholder = "https://gatehouse.example.com"
		return firstRun{c: c, Form: widget.NewForm(c, widget.FormOf{
			Fields: []*widget.Field{server}, Label: "firstrun.connect",
			Submit: func(form *widget.Form) {
				typed := server.Value()
				form.Begin()
				screen.Do(c, screen.Deadline,
					func(ctx context.Context) (screen.Connection, error) { return save(ctx, typed) },
					func(connection screen.Connection, err error) {
						if form.End(err); err == nil {
							c.Connect(connection)
						}
					})
			},
		})}
	}
}

func (f firstRun) View(width, height int) []draw.Line {
	return column(width, height, func(width, height int) []draw.Line {
		gap := []draw.Line{nil}
		head := slices.Concat([]draw.Line{draw.Title.Text(f.c.T("firstrun.title"))}, draw.Plain.Wrap(f.c.T("firstrun.body"), width), gap)
		return slices.Concat(head, f.Form.View(width, height-len(head)), gap, draw.Muted.Wrap(f.c.T("firstrun.demo"), width))
	})
}
