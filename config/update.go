package config

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/BurntSushi/toml"
	"github.com/gofrs/flock"
)

// Put adds a profile or replaces the one of its name. The first becomes the default.
func (f *File) Put(profile Profile) error {
	profile, err := profile.Clean()
	if err == nil {
		err = profile.CheckTransport()
	}
	if err != nil {
		return err
	}
	if len(f.Profiles) == 0 {
		f.Default, f.Profiles = profile.Name, map[string]Profile{}
	} else if only, err := f.Find(""); err == nil {
		f.Default = only.Name
	}
	f.Profiles[profile.Name] = profile
	return nil
}

// Remove drops a profile.
func (f *File) Remove(name string) {
	if delete(f.Profiles, name); f.Default == name {
		f.Default = ""
	}
}

// Update applies a change to the file as it is now, in one step, keeping its
// comments and its order. A file that does not load is left untouched.
func Update(path string, change func(*File) error) error {
	// A dotfile manager's link must stay a link.
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	lock := flock.New(filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".lock"))
	if err := lock.Lock(); err != nil {
		return fmt.Errorf("lock %s: %w", path, err)
	}
	defer lock.Close()

	text, err := read(path)
	if err != nil {
		return err
	}
	before, err := parse(path, text)
	if err != nil {
		return err
	}
	after := File{Default: before.Default, Profiles: maps.Clone(before.Profiles)}
	if err := change(&after); err != nil || after.equal(before) {
		return err
	}
	text = revise(outline(text), before, after).String()
	if revised, err := parse(path, text); err != nil || !revised.equal(after) {
		// Inline tables and the like cannot be edited line by line.
		text = after.lines().String()
	}
	return replace(path, text)
}

func (f File) equal(other File) bool {
	return f.Default == other.Default && maps.Equal(f.Profiles, other.Profiles)
}

// lines returns the file as it would be written afresh.
func (f File) lines() lines {
	var text strings.Builder
	encoder := toml.NewEncoder(&text)
	encoder.Indent = ""
	_ = encoder.Encode(f) // strings and booleans always encode
	return outline(text.String())
}

// revise touches only the lines whose settings differ.
func revise(text lines, before, after File) lines {
	was, is := before.lines(), after.lines()
	for _, old := range was {
		if old.key != nil && is.find(old.key...) < 0 {
			text = text.without(old.key...)
		}
	}
	for _, setting := range is {
		if setting.key == nil || strings.HasPrefix(setting.text, "[") {
			continue
		}
		if at := was.find(setting.key...); at < 0 || was[at].text != setting.text {
			text = text.set(setting)
		}
	}
	return text
}

func replace(path, text string) error {
	draft, err := os.CreateTemp(filepath.Dir(path), ".config-*")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.WriteString(text)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}
