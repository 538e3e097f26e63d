package config

import (
	"cmp"
	"path/filepath"
)

// Path returns where the profiles are: $GATEHOUSE_CONFIG, or under $XDG_CONFIG_HOME.
func Path(getenv func(string) string) string {
	return cmp.Or(getenv("GATEHOUSE_CONFIG"), filepath.Join(xdg(getenv, "XDG_CONFIG_HOME", ".config"), "config.toml"))
}

// SessionDir returns the folder of the file store and its locks. It is apart
// from the profiles, which people put under version control.
func SessionDir(getenv func(string) string) string {
	return filepath.Join(xdg(getenv, "XDG_STATE_HOME", ".local/state"), "sessions")
}

// xdg ignores a relative path, as the specification asks.
func xdg(getenv func(string) string, variable, underHome string) string {
	base := getenv(variable)
	if !filepath.IsAbs(base) {
		base = filepath.Join(cmp.Or(getenv("HOME"), getenv("USERPROFILE")), underHome)
	}
	return filepath.Join(base, "gatehouse")
}
