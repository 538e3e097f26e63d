package config

import "path/filepath"

// DemoDir returns where the demo keeps its data unless it is told otherwise.
func DemoDir(getenv func(string) string) string {
	return filepath.Join(xdg(getenv, "XDG_DATA_HOME", ".local/share"), "demo")
}
