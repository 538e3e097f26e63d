package domain

import (
	"crypto/rand"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/width"
	"pgregory.net/rapid"
)

// slugRule is the database's own check.
var slugRule = regexp.MustCompile(`^[a-z0-9][a-z0-9-]{1,38}[a-z0-9]$`)

func TestASlugIsAcceptedExactlyWhenItKeepsTheRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		typed := rapid.OneOf(rapid.String(), rapid.StringMatching(`[a-c0-1\-]{0,43}`), rapid.StringMatching(`[aZ9ａＺ９－\-_ あ]{0,6}`)).Draw(t, "typed")
		slug := FoldSlug(typed)
		if err := CheckSlug(slug); (err == nil) != slugRule.MatchString(slug) || err == nil && FoldSlug(slug) != slug {
			t.Fatalf("%q became %q: %v", typed, slug, err)
		}
	})
}

func TestCapitalsAndFullWidthFoldToWhatWasMeant(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		meant := rapid.StringMatching(slugRule.String()).Draw(t, "meant")
		if typed := width.Widen.String(strings.ToUpper(meant)); FoldSlug(typed) != meant {
			t.Fatalf("%q became %q", typed, FoldSlug(typed))
		}
		if drawn, err := NewSlug(rand.Reader); err != nil || !regexp.MustCompile(`^[a-z0-9]{8}$`).MatchString(drawn) {
			t.Fatalf("drew %q: %v", drawn, err)
		}
	})
}
