package cli

import (
	"strconv"
	"time"

	"gatehouse/domain/words"
)

// Term spells a value of the vocabulary, such as Term("status", "active").
func (s *Shell) Term(kind, value string) string {
	if s.ForPeople() && words.Has(kind+"."+value) {
		return s.Words.T(kind + "." + value)
	}
	return value
}

// YesNo spells a truth value.
func (s *Shell) YesNo(value bool) string {
	switch {
	case !s.ForPeople():
		return strconv.FormatBool(value)
	case value:
		return s.Words.T("cli.yes")
	default:
		return s.Words.T("cli.no")
	}
}

// Relative spells a moment for a list. No moment is spelled as nothing.
func (s *Shell) Relative(at *time.Time) string {
	if at == nil || !s.ForPeople() {
		return s.Exact(at)
	}
	return s.Words.Relative(*at, time.Now())
}

// Exact spells a moment for a detail view.
func (s *Shell) Exact(at *time.Time) string {
	switch {
	case at == nil:
		return ""
	case s.ForPeople():
		return words.Exact(at.Local())
	default:
		return at.UTC().Format(time.RFC3339)
	}
}
