package tui

import (
	"slices"
	"strings"

	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
	"gatehouse/tui/widget"
)

func (f *frame) openHelp() {
	top := f.top()
	here, everywhere := f.pageActions(top), f.globalActions(top)
	var moving []screen.Action
	here = slices.DeleteFunc(here, func(action screen.Action) bool {
		if action.Show == screen.HelpOnly {
			moving = append(moving, action)
		}
		return action.Show == screen.HelpOnly
	})
	sections := [][]draw.Line{
		f.helpSection("frame.help_here", here), f.helpSection("frame.help_everywhere", everywhere), f.helpSection("frame.help_moving", moving),
	}
	layouts := [][]draw.Line{
		draw.Beside(4, sections...),
		draw.Beside(4, stacked(sections[0], sections[2]), sections[1]),
		draw.Beside(4, sections[0], stacked(sections[1], sections[2])),
		stacked(sections...),
	}
	shortest := func(width int) []draw.Line {
		best := layouts[len(layouts)-1]
		for _, layout := range layouts {
			if draw.Widest(layout) <= width && len(layout) < len(best) {
				best = layout
			}
		}
		return best
	}
	heading := func() screen.Heading {
		return screen.Heading{Title: f.c.T("frame.help_title"), Width: max(40, draw.Widest(shortest(f.width-6)))}
	}
	widget.ShowChanging(f.c, heading, shortest,
		screen.Action{Keys: "?", Label: "widget.close", Show: screen.HelpOnly, Run: func() { f.overlay.Keep(1) }})
}

func stacked(sections ...[]draw.Line) []draw.Line {
	var lines []draw.Line
	for _, section := range sections {
		if len(lines) > 0 && len(section) > 0 {
			lines = append(lines, nil)
		}
		lines = append(lines, section...)
	}
	return lines
}

// helpSection lists actions with their keys. One that the admin may not take is faded, and names the key that it needs.
func (f *frame) helpSection(title string, actions []screen.Action) []draw.Line {
	var keys, labels []draw.Line
	for _, action := range actions {
		if action.Keys == "" {
			continue
		}
		names := strings.Join(f.keyNames(action), " ")
		key, label := draw.Title.Text(names), draw.Text(f.label(action))
		if !f.c.Allows(action) {
			key, label = draw.Muted.Text(names), draw.Muted.Text("("+f.label(action)+")")
			if lacking, ok := f.me.Permissions.Lacks(action.Required()); ok {
				label = draw.Muted.Text(f.c.T("frame.help_needs", "label", f.label(action), "key", string(lacking)))
			}
		}
		keys, labels = append(keys, key), append(labels, label)
	}
	if len(keys) == 0 {
		return nil
	}
	return append([]draw.Line{draw.Bold.Text(f.c.T(title))}, draw.Beside(2, keys, labels)...)
}
