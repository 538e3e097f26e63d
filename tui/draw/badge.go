package draw

import (
	"strconv"
	"strings"
)

var namedColors = map[string]string{
	"red": "#d70000", "orange": "#ff8700", "yellow": "#ffd700", "green": "#008700", "cyan": "#00afd7",
	"blue": "#005fd7", "magenta": "#af00af", "purple": "#875fd7", "gray": "#626262", "grey": "#626262",
}

// Badge returns a style that is readable on a colour, given by name or as "#rrggbb". Any other is grey.
func Badge(color string) Style {
	if named, ok := namedColors[strings.ToLower(color)]; ok {
		color = named
	}
	value, err := strconv.ParseUint(strings.TrimPrefix(color, "#"), 16, 32)
	if err != nil || len(color) != len("#rrggbb") || color[0] != '#' {
		return Badge("gray")
	}
	// Reversed, it is still a badge where there is no colour.
	style := Style{FG: rgb | Color(value), BG: White, Bold: true, Reverse: true}
	if luma := (299*(value>>16) + 587*(value>>8&0xff) + 114*(value&0xff)) / 1000; luma > 125 {
		style.BG = Black
	}
	return style
}
