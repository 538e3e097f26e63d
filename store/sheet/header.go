package sheet

import (
	"slices"
	"strconv"
	"strings"
)

// How far a header is looked for: in so many rows that are not empty, among cells of so many bytes.
const (
	maxPreamble = 50
	maxHeading  = 200
)

// header is a row, understood as headings.
type header struct {
	record
	// at holds the index of each column that the row has.
	at map[Column]int
	// fault is why the row will not do.
	fault error
}

// findHeader returns the first row that is a header, or else the nearest to one, with its fault.
func findHeader(rows records, chosen map[Column]string) (header, error) {
	best, seen := header{fault: Empty}, 0
	for row, err := range rows {
		if err != nil {
			return best, err
		}
		if row.empty() {
			continue
		}
		if found := readHeader(row, chosen); seen == 0 || found.betterThan(best) {
			best = found
		}
		if seen++; best.complete() || seen == maxPreamble {
			break
		}
	}
	return best, nil
}

func (r record) empty() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return trim(cell) != "" })
}

func (h header) has(column Column) bool { _, ok := h.at[column]; return ok }

func (h header) complete() bool {
	return h.has(Email) && (h.has(Name) || h.has(Family) && h.has(Given))
}

func (h header) betterThan(other header) bool {
	switch {
	case h.complete() != other.complete():
		return h.complete()
	case len(h.at) != len(other.at):
		return len(h.at) > len(other.at)
	default:
		return len(h.cells) > len(other.cells)
	}
}

func readHeader(row record, chosen map[Column]string) header {
	h := header{record: row, at: map[Column]int{}}
	line := strconv.Itoa(row.line)
	missing := func(column Column) error {
		return NoHeader.With("column", string(column), "line", line, "headings", excerpt(strings.Join(row.cells, ", ")))
	}
	exact, bare := make([]string, len(row.cells)), make([]string, len(row.cells))
	for i, cell := range row.cells {
		if cell != "" && len(cell) <= maxHeading {
			exact[i], bare[i] = fold(cell), foldBare(cell)
		}
	}
	for _, column := range Columns {
		choice, given := chosen[column]
		matches := chosenCells(exact, choice)
		if !given {
			matches = knownCells(exact, bare, headings[column])
		}
		if len(matches) > 0 {
			h.at[column] = matches[0]
		}
		switch {
		case len(matches) > 1:
			h.fault = WhichColumn.With("column", string(column), "line", line, "headings", numbered(row.cells, matches))
		case len(matches) == 0 && choice != "":
			h.fault = missing(column)
		}
	}
	switch {
	case !h.has(Email):
		h.fault = missing(Email)
	case !h.complete():
		h.fault = missing(Name)
	}
	return h
}

func chosenCells(exact []string, choice string) []int {
	if number, err := strconv.Atoi(choice); err == nil && number >= 1 && number <= len(exact) {
		return []int{number - 1}
	}
	return indexes(exact, fold(choice))
}

// knownCells prefers a heading with no aside, so that "氏名" wins over "氏名（カナ）".
func knownCells(exact, bare []string, lists [][]string) []int {
	for _, known := range lists {
		for _, cells := range [][]string{exact, bare} {
			if matches := indexes(cells, known...); len(matches) > 0 {
				return matches
			}
		}
	}
	return nil
}

func indexes(cells []string, wanted ...string) (found []int) {
	for i, cell := range cells {
		if cell != "" && slices.Contains(wanted, cell) {
			found = append(found, i)
		}
	}
	return found
}

func numbered(cells []string, at []int) string {
	names := make([]string, len(at))
	for i, index := range at {
		names[i] = strconv.Itoa(index+1) + " " + strconv.Quote(trim(cells[index]))
	}
	return excerpt(strings.Join(names, ", "))
}
