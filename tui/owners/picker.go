package owners

import (
	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

const pickerHeight = 10

// picker is a dialog that finds one owner among all.
type picker struct {
	*widget.Table[domain.Owner]
	title string
}

func pickOwner(c *screen.Context, title string, picked func(domain.Owner)) {
	c.Push(func(c *screen.Context) screen.Page {
		table := widget.NewTable(c, widget.ListOf[domain.Owner]{
			Source: widget.From(op.ListOwners, func(search string) op.OwnerQuery {
				return op.OwnerQuery{OwnerFilter: op.OwnerFilter{Search: search}}
			}),
			Key: ownerKey, Search: "owners.search",
			Open: func(owner domain.Owner) {
				c.Close()
				picked(owner)
			},
		}, ownerColumns(c)[:2]...)
		table.BeginSearch()
		return picker{Table: table, title: title}
	})
}

func (p picker) Heading() screen.Heading { return screen.Heading{Title: p.title} }

// View keeps one height, so that the dialog stays still as the matches change.
func (p picker) View(width, height int) []draw.Line {
	height = min(height, pickerHeight)
	return draw.Fill(p.Table.View(width, height), height)
}
