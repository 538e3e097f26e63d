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
	rgb, err := strconv.ParseUint(strings.TrimPrefix(color, "#"), 16, 32)
	if err != nil || len(color) != len("#rrggbb") || color[0] != '#' {
		return Badge("gray")
	}
	// Reversed, it is still a badge where there is no colour.
	style := Style{FG: Color(color), BG: "231", Bold: true, Reverse: true}
	if luma := (299*(rgb>>16) + 587*(rgb>>8&0xff) + 114*(rgb&0xff)) / 1000; luma > 125 {
		style.BG = "16"
	}
	return style
}
