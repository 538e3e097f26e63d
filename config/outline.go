package config

import (
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
)

// line is one line of the file, and the table or setting that it names.
type line struct {
	text string
	// key is the whole path, or nil for a comment or a blank.
	key toml.Key
}

// lines is what the TOML library does not keep: where each key is, and the comments between.
type lines []line

func outline(text string) lines {
	var all lines
	var table toml.Key
	for text := range strings.Lines(text) {
		next := line{text: strings.TrimSuffix(text, "\n")}
		if alone, err := toml.Decode(text, &struct{}{}); err == nil && len(alone.Keys()) > 0 {
			if next.key = alone.Keys()[0]; strings.HasPrefix(strings.TrimSpace(text), "[") {
				table = next.key
			} else {
				next.key = slices.Concat(table, next.key)
			}
		}
		all = append(all, next)
	}
	return all
}

// find returns the index of the line that names a key, or -1.
func (all lines) find(key ...string) int {
	return slices.IndexFunc(all, func(l line) bool { return slices.Equal(l.key, key) })
}

// set puts a setting on its own line, or else at the end of its table.
func (all lines) set(setting line) lines {
	if at := all.find(setting.key...); at >= 0 {
		setting.text += trailingComment(all[at].text)
		return slices.Replace(all, at, at+1, setting)
	}
	table := setting.key[:len(setting.key)-1]
	if len(table) == 0 {
		return slices.Insert(all, 0, setting, line{})
	}
	if all.find(table...) < 0 {
		all = append(all, line{}, line{text: "[" + table.String() + "]", key: table})
	}
	last := len(all) - 1
	for !under(all[last].key, table) {
		last--
	}
	return slices.Insert(all, last+1, setting)
}

// without drops a setting, or a table with its settings.
func (all lines) without(key ...string) lines {
	return slices.DeleteFunc(all, func(l line) bool { return under(l.key, key) })
}

func (all lines) String() string {
	var text strings.Builder
	for i, l := range all {
		if l.text != "" || i > 0 && all[i-1].text != "" {
			text.WriteString(l.text + "\n")
		}
	}
	return text.String()
}

func under(key, prefix toml.Key) bool {
	return len(key) >= len(prefix) && slices.Equal(key[:len(prefix)], prefix)
}

// trailingComment returns what follows the value: the first # before which the line is whole.
func trailingComment(text string) string {
	for at, r := range text {
		if r == '#' && toml.Unmarshal([]byte(text[:at]), &struct{}{}) == nil {
			return text[len(strings.TrimRight(text[:at], " \t")):]
		}
	}
	return ""
}
