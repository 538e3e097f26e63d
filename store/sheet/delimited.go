package sheet

import (
	"strconv"
	"strings"
)

// maxCells is the width of an Excel sheet. Cells past it are dropped, so that a file of nothing but commas stays cheap.
const maxCells = 16384

// readDelimited takes the separator under which the file has a header.
func readDelimited(text string, options Options) (Owners, error) {
	var best header
	var rows records
	for _, separator := range []byte(",\t;|") {
		split := splitRecords(text, separator)
		found, err := findHeader(split, options.Columns)
		if err != nil {
			found.fault = err
		}
		if rows == nil || found.betterThan(best) {
			best, rows = found, split
		}
	}
	return collect(rows, best)
}

// splitRecords reads RFC 4180, and also what people type: spaces around a quoted
// cell, and quotes inside a plain one. encoding/csv allows the latter only in a
// mode where an unclosed quote silently swallows the rows after it.
func splitRecords(text string, separator byte) records {
	return func(yield func(record, error) bool) {
		in := scanner{rest: text, line: 1, ends: string(separator) + "\n"}
		for in.rest != "" {
			row, err := in.record()
			if !yield(row, err) || err != nil {
				return
			}
		}
	}
}

type scanner struct {
	rest string
	line int
	// ends are the characters that end a cell.
	ends string
}

func (s *scanner) record() (record, error) {
	row := record{line: s.line}
	for {
		cell, err := s.cell()
		if len(row.cells) < maxCells {
			row.cells = append(row.cells, cell)
		}
		if err != nil || s.rest == "" {
			return row, err
		}
		end := s.rest[0]
		s.rest = s.rest[1:]
		if end == '\n' {
			s.line++
			return row, nil
		}
	}
}

// cell stops before the separator or the line's end.
func (s *scanner) cell() (string, error) {
	if inner, quoted := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`); quoted {
		cell, after, closed := cutQuoted(inner)
		after = strings.TrimLeft(after, " ")
		if closed && (after == "" || strings.Contains(s.ends, after[:1])) {
			s.rest, s.line = after, s.line+strings.Count(cell, "\n")
			return strings.ReplaceAll(cell, `""`, `"`), nil
		}
		// A cell such as `"Bob" Smith` only begins with a quote; one that runs on is a mistake.
		if !closed || strings.Contains(cell, "\n") {
			return "", OpenQuote.With("line", strconv.Itoa(s.line))
		}
	}
	end := strings.IndexAny(s.rest, s.ends)
	if end < 0 {
		end = len(s.rest)
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell, nil
}

// cutQuoted cuts text at its first quote that is not doubled.
func cutQuoted(text string) (inside, after string, closed bool) {
	for at := 0; ; at += 2 {
		next := strings.IndexByte(text[at:], '"')
		if next < 0 {
			return "", "", false
		}
		if at += next; !strings.HasPrefix(text[at:], `""`) {
			return text[:at], text[at+1:], true
		}
	}
}
