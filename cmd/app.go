package cmd

import (
	"cmp"
	"runtime/debug"
	"strings"

	"gatehouse/cmd/cli"
	"gatehouse/domain/words"
)

// A release sets these with -ldflags -X.
var version, commit string

// app is what every command is given: the streams, the environment and the global flags.
type app struct {
	*cli.Shell
	getenv func(string) string

	profile  string
	readOnly bool
	lang     string

	version, commit string
	// closers release what connecting took; see disconnect.
	closers []func()
}

func newApp(shell *cli.Shell, getenv func(string) string) *app {
	a := &app{Shell: shell, getenv: getenv}
	a.version, a.commit = buildVersion()
	a.speak("")
	return a
}

// speak chooses the language: --lang, then the profile's, then the locale's.
func (a *app) speak(profileLanguage string) {
	a.Words = words.In(words.Choose(a.lang, profileLanguage, a.getenv("LC_ALL"), a.getenv("LC_MESSAGES"), a.getenv("LANG")))
}

// buildVersion falls back on what the Go toolchain recorded, for a build from a clone.
func buildVersion() (string, string) {
	var module, revision string
	if info, ok := debug.ReadBuildInfo(); ok {
		if strings.HasPrefix(info.Main.Version, "v") {
			module = info.Main.Version[1:]
		}
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				revision = setting.Value
			}
		}
	}
	return cmp.Or(version, module, "dev"), cmp.Or(commit, revision, "unknown")
}
