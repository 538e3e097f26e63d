package config_test

import (
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"gatehouse/config"
	"gatehouse/domain"
	"gatehouse/domain/words"
)

const profiles = `# Ask 運用 before changing this.
default = "production"

[profiles.production]
server = "https://gatehouse.example.com"
color = "red" # so that nobody forgets
read_only = true

# Rebuilt nightly.
[profiles."検証"]
server = "Staging.example.com:443/"
`

func saved(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "config.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestProfilesLoadHoweverTheyWereSaved(t *testing.T) {
	t.Parallel()
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, _ := unicode.UTF16(order, mark).NewEncoder().String(strings.ReplaceAll(profiles, "\n", "\r\n"))
		return text
	}
	for name, text := range map[string]string{
		"plain": profiles, "BOM": "\ufeff" + profiles, "CR": strings.ReplaceAll(profiles, "\n", "\r"),
		"UTF-16LE": utf16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": utf16(unicode.BigEndian, unicode.UseBOM),
		"bare UTF-16LE": utf16(unicode.LittleEndian, unicode.IgnoreBOM), "bare UTF-16BE": utf16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		file, err := config.Load(saved(t, text))
		usual, _ := file.Find("")
		if err != nil || !usual.ReadOnly || file.Profiles["検証"].Server != "https://staging.example.com" {
			t.Errorf("%s: %+v, %v", name, file, err)
		}
	}
}

func TestAFaultInProfilesNamesItsLineAndCause(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ old, broken, want string }{
		{"read_only", "readonly", ":7: There is no setting `profiles.production.readonly`"},
		{"true", `"yes"`, ":7: profiles.production.read_only: incompatible types"},
		{`"red"`, `"rouge"`, ":6: The colour must be"},
		{`"red"`, `red`, ":6: expected value"},
		{"https://", "ftp://", ":5: The server's URL must look like"},
		{`= "production"`, `= "prod"`, ":2: There is no profile prod."},
		{`"検証"`, `"../x"`, ":10: A profile's name"},
		{"Rebuilt", "\x8c\x9f", ":9: This is not Unicode text"},
		{"read_only", "direct", ":5: A direct profile has no server"},
		{"Rebuilt", strings.Repeat("x", 1<<20), ": The file is larger"},
	} {
		path := saved(t, strings.Replace(profiles, test.old, test.broken, 1))
		_, err := config.Load(path)
		if err == nil || !strings.HasPrefix(words.In(domain.English).Err(err), path+test.want) {
			t.Errorf("got %v, want %s", err, test.want)
		}
	}
}

func TestUpdateTouchesOnlyWhatChanges(t *testing.T) {
	t.Parallel()
	path := saved(t, profiles)
	err := config.Update(path, func(file *config.File) error {
		production := file.Profiles["production"]
		production.Color, production.ReadOnly, production.Language = "#aa0000", false, domain.Japanese
		file.Profiles["production"] = production
		return file.Put(config.Profile{Name: "emergency", Direct: true})
	})
	want := strings.NewReplacer(`"red"`, `"#aa0000"`, "read_only = true", `language = "ja"`).Replace(profiles) +
		"\n[profiles.emergency]\ndirect = true\n"
	if got, _ := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
	}
}

func TestUpdatesAtOnceLoseNoProfile(t *testing.T) {
	t.Parallel()
	path := saved(t, `profiles = { first = { server = "https://example.com" } }`)
	var all sync.WaitGroup
	for _, name := range strings.Fields("a b c d e f") {
		all.Go(func() {
			if err := config.Update(path, func(f *config.File) error { return f.Put(config.Profile{Name: name, Direct: true}) }); err != nil {
				t.Error(err)
			}
		})
	}
	all.Wait()
	if file, err := config.Load(path); err != nil || len(file.Profiles) != 7 || file.Default != "first" {
		t.Errorf("got %+v, %v", file, err)
	}
}

func TestUpdateLeavesABrokenFileAlone(t *testing.T) {
	t.Parallel()
	path := saved(t, "[profiles")
	err := config.Update(path, func(f *config.File) error { return f.Put(config.Profile{Name: "a", Direct: true}) })
	if got, _ := os.ReadFile(path); domain.CodeOf(err) != config.BadFile || string(got) != "[profiles" {
		t.Errorf("got %v and %q", err, got)
	}
}
