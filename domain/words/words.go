// Package words is the one catalogue of what Gatehouse says to people, in
// English and Japanese, and the one place where errors become sentences.
//
// The catalogue is the TOML files in catalog/, one for each part of the product.
// An entry has "en" and "ja", and "one" where English has a singular:
//
//	"matrix.affects" = { one = "1 admin", en = "{{.n}} admins", ja = "{{.n}}人" }
package words

import (
	"embed"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"gatehouse/domain"
)

//go:embed catalog/*.toml
var files embed.FS

type entry struct{ One, En, Ja string }

// catalogue panics on a malformed file, which any test of this package would have met first.
var catalogue = sync.OnceValue(func() map[string]entry {
	all := map[string]entry{}
	names, _ := fs.Glob(files, "catalog/*.toml")
	for _, name := range names {
		if _, err := toml.DecodeFS(files, name, &all); err != nil {
			panic(fmt.Sprintf("%s: %v", name, err))
		}
	}
	return all
})

// Words speaks one language. It is safe for concurrent use. Arguments are put
// in as they are, so whoever shows the result must make it safe for its medium.
type Words struct {
	Language domain.Language
}

// In returns the words of a language; anything but Japanese is English.
func In(lang domain.Language) Words {
	if lang != domain.Japanese {
		lang = domain.English
	}
	return Words{Language: lang}
}

// Choose returns the language of the first setting that is not empty, such as
// "ja", "ja_JP.UTF-8" or "ja-JP,en;q=0.8".
func Choose(settings ...string) domain.Language {
	for _, setting := range settings {
		if strings.HasPrefix(strings.ToLower(setting), "ja") {
			return domain.Japanese
		}
		if setting != "" {
			break
		}
	}
	return domain.English
}

// Has reports whether the catalogue has an entry.
func Has(id string) bool {
	_, ok := catalogue()[id]
	return ok
}

// T returns an entry, filled with pairs of argument name and value. An unknown id is returned as it is.
func (w Words) T(id string, pairs ...string) string { return w.say(id, uncounted, pairs) }

// N is T for an entry about a number of things, which it knows as {{.n}}.
func (w Words) N(id string, n int, pairs ...string) string { return w.say(id, n, pairs) }

// Number groups thousands, which both languages do with commas.
func Number(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
