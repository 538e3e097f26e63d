package domain

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Letters whose accent is part of the letter, so that decomposing leaves it on.
var plainLetters = strings.NewReplacer("ø", "o", "ł", "l", "đ", "d", "ð", "d", "þ", "th", "æ", "ae", "œ", "oe", "ı", "i", "’", "'")

// Fold removes what a search ignores: case, accents, width, the difference between
// hiragana and katakana, spaces, hyphens and brackets. Both sides of a search go through it.
func Fold(text string) string {
	text = strings.ToValidUTF8(text, "")
	if !isASCII(text) {
		text = plainLetters.Replace(norm.NFKD.String(cases.Fold().String(norm.NFKD.String(text))))
	}
	var folded strings.Builder
	var last rune
	for _, r := range text {
		switch {
		case r == 'ー' && !unicode.IsDigit(last): // A long vowel, except in a number.
		case r == '\u3099' || r == '\u309a': // Voicing marks make another syllable, not an accent.
		case plainHyphen(r) == '-' || r == '(' || r == ')' || r == '・' || unicode.In(r, unicode.Mn, unicode.Z, unicode.Cc, unicode.Cf):
			continue
		case r >= 'ァ' && r <= 'ヶ':
			r -= 'ァ' - 'ぁ'
		}
		last = unicode.ToLower(r)
		folded.WriteRune(last)
	}
	return norm.NFC.String(folded.String())
}

// SearchText is what a row is found by: its folded fields, a line each so that no
// match spans two.
func SearchText(fields ...string) string {
	folded := make([]string, len(fields))
	for i, field := range fields {
		folded[i] = Fold(field)
	}
	return strings.Join(folded, "\n")
}

// SearchKey returns the text that an owner is found by, and the grams that index
// what a trigram cannot: Japanese, rare signs, and the starts of words.
func (o Contact) SearchKey() (text string, grams []string) {
	phone := strings.ReplaceAll(Fold(o.Phone), ".", "")
	fields := []string{o.Name, o.Email, phone}
	if national, ok := strings.CutPrefix(phone, "+81"); ok {
		fields = append(fields, "0"+strings.TrimPrefix(national, "0"))
	}
	text = SearchText(fields...) + "\n"
	grams = gramsOf(text)

	// Folded text has no spaces, so a space can mark the start of a word.
	words := strings.FieldsFunc(o.Name, func(r rune) bool { return unicode.IsSpace(r) || r == '-' })
	for _, word := range append(words, fields[1:]...) {
		start := Fold(word)
		for size := 1; size <= min(2, len(start)) && isPlain(rune(start[size-1])); size++ {
			grams = append(grams, " "+start[:size])
		}
	}
	slices.Sort(grams)
	grams = slices.Compact(grams)
	for _, gram := range grams {
		if gram[0] == ' ' {
			text += gram
		}
	}
	return text, grams
}

// Query is a search for owners, ready for the indexes.
type Query struct {
	// Term is a part of the text of every match. It is empty when there is nothing to search for.
	Term string
	// Grams are among the grams of every match.
	Grams []string
}

// OwnerQuery folds what was typed. One or two ASCII letters or digits are in too
// many rows to mean much, and too short to index, so they match the start of a word.
func OwnerQuery(typed string) Query {
	term := Fold(typed)
	if term != "" && len(term) <= 2 && !strings.ContainsFunc(term, func(r rune) bool { return !isPlain(r) }) {
		return Query{Term: " " + term, Grams: []string{" " + term}}
	}
	grams := gramsOf(term)
	// A pair says more than its halves, and its list in the index is shorter.
	if pairs := slices.DeleteFunc(slices.Clone(grams), func(g string) bool { return utf8.RuneCountInString(g) == 1 }); len(pairs) > 0 {
		grams = pairs
	}
	return Query{Term: term, Grams: grams}
}

// gramsOf returns the unusual characters of text, singly and in adjacent pairs.
// Every address has "@" and ".", so those count only in pairs.
func gramsOf(text string) []string {
	grams := []string{}
	var last rune
	for _, r := range text {
		if isPlain(r) || r == '\n' {
			last = 0
			continue
		}
		if r != '@' && r != '.' {
			grams = append(grams, string(r))
		}
		if last != 0 {
			grams = append(grams, string([]rune{last, r}))
		}
		last = r
	}
	return grams
}

func isPlain(r rune) bool { return r >= 'a' && r <= 'z' || r >= '0' && r <= '9' }

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}
