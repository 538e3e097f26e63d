package cmd

import (
	"gatehouse/tui/admins"
	"gatehouse/tui/home"
	"gatehouse/tui/screen"
)

// consoleScreens lists the console's screens in the order of their tabs.
func consoleScreens() []screen.Screen {
	return []screen.Screen{
		home.Screen,
		admins.Screen,
	}
}
