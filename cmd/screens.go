package cmd

import (
	"gatehouse/tui/admins"
	"gatehouse/tui/audit"
	"gatehouse/tui/home"
	"gatehouse/tui/matrix"
	"gatehouse/tui/owners"
	"gatehouse/tui/screen"
	"gatehouse/tui/settings"
	"gatehouse/tui/spaces"
)

// consoleScreens lists the console's screens in the order of their tabs.
func consoleScreens() []screen.Screen {
	return []screen.Screen{
		home.Screen,
		owners.Screen,
		admins.Screen,
		matrix.Screen,
		spaces.Screen,
		audit.Screen,
		settings.Screen,
	}
}
