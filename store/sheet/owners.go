package sheet

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// What can be wrong with a row, besides what is wrong with any contact.
const (
	ExtraCells domain.Code = "sheet_extra_cells"
	Conflict   domain.Code = "sheet_conflict" // line
)

// Owners is what a file holds.
type Owners struct {
	Rows []Row
	// Faults describes the first MaxFaults of the Bad rows.
	Faults []Fault
	Bad    int
	// Repeats counts rows that say exactly what an earlier one said, and were passed over.
	Repeats int
	// Unused are the headings of the columns that were not read.
	Unused []string
	// GuessedEncoding names the code page, if the file was not Unicode and none was given.
	GuessedEncoding string

	rowOf map[string]int
}

// Row is an owner to import, cleaned as the server will clean it.
type Row struct {
	Line int
	op.ImportRow
}

// Fault is why a row cannot be imported.
type Fault struct {
	Line int
	// Value is the cell at fault, shortened.
	Value string
	Err   error
}

// The words of a kind and of a status, in folded form.
var (
	kinds = map[string]domain.OwnerKind{
		"": domain.Individual, "individual": domain.Individual, "person": domain.Individual, "personal": domain.Individual, "個人": domain.Individual,
		"business": domain.Business, "company": domain.Business, "corporate": domain.Business, "法人": domain.Business, "企業": domain.Business,
	}
	suspends = map[string]bool{
		"": false, "active": false, "invited": false, "有効": false, "招待中": false,
		"suspended": true, "停止": true, "停止中": true,
	}
)

// oneLine undoes the line breaks with which people fit a name into its cell.
var oneLine = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ", "\t", " ")

// collect reads the rows below a header.
func collect(rows records, h header) (Owners, error) {
	if h.fault != nil {
		return Owners{}, h.fault
	}
	owners := Owners{Unused: h.unused()}
	for row, err := range rows {
		if err != nil {
			return Owners{}, err
		}
		// Files that were joined end to end repeat their header.
		if row.line <= h.line || row.empty() || slices.Equal(row.cells, h.cells) {
			continue
		}
		if extra := (record{cells: row.cells[min(len(h.cells), len(row.cells)):]}); !extra.empty() {
			owners.fail(row.line, strings.Join(extra.cells, " "), ExtraCells)
		} else {
			owners.add(row.line, func(column Column) string { return h.value(row, column) })
		}
		if err := owners.checkSize(); err != nil {
			return Owners{}, err
		}
	}
	return owners, nil
}

func (o *Owners) add(line int, value func(Column) string) {
	kind, known := kinds[fold(value(Kind))]
	if !known {
		kind = domain.OwnerKind(value(Kind))
	}
	// A Mac may save が as か and a mark.
	contact := domain.Contact{Name: norm.NFC.String(oneLine.Replace(value(Name))), Email: strings.TrimPrefix(value(Email), "mailto:"), Phone: value(Phone), Kind: kind}
	contact, err := contact.Clean()
	suspended, known := suspends[fold(value(Status))]
	if err == nil && !known {
		err = domain.OneOf("status", domain.Status(value(Status)), domain.Statuses)
	}
	if err != nil {
		o.fail(line, value(Column(domain.AsError(err).Args["field"])), err)
		return
	}

	row := Row{line, op.ImportRow{Contact: contact, Suspended: suspended}}
	earlier, seen := o.rowOf[row.Email]
	switch {
	case !seen:
		if o.rowOf == nil {
			o.rowOf = map[string]int{}
		}
		o.rowOf[row.Email] = len(o.Rows)
		o.Rows = append(o.Rows, row)
	case o.Rows[earlier].ImportRow == row.ImportRow:
		o.Repeats++
	default:
		o.fail(line, row.Email, Conflict.With("line", strconv.Itoa(o.Rows[earlier].Line)))
	}
}

// Refuse turns rows, given by their index in Rows, into faults.
func (o *Owners) Refuse(causes map[int]error) {
	kept := o.Rows[:0]
	for i, row := range o.Rows {
		if cause, refused := causes[i]; refused {
			o.fail(row.Line, row.Email, cause)
		} else {
			kept = append(kept, row)
		}
	}
	o.Rows = kept
}

func (o *Owners) fail(line int, value string, cause error) {
	if o.Bad++; o.Bad <= MaxFaults {
		o.Faults = append(o.Faults, Fault{line, excerpt(value), cause})
	}
}

func (o *Owners) checkSize() error {
	if len(o.Rows)+o.Bad+o.Repeats > MaxRows {
		return TooManyRows.With("max", strconv.Itoa(MaxRows))
	}
	return nil
}

func (h header) value(row record, column Column) string {
	if column == Name && !h.has(Name) {
		return fullName(h.value(row, Family), h.value(row, Given))
	}
	if at, ok := h.at[column]; ok && at < len(row.cells) {
		return unguard(trim(row.cells[at]))
	}
	return ""
}

func (h header) unused() (names []string) {
	read := map[int]bool{}
	for column, at := range h.at {
		read[at] = read[at] || !h.has(Name) || (column != Family && column != Given)
	}
	for at, heading := range h.cells {
		if !read[at] && trim(heading) != "" && !slices.Contains(OwnerTable.Headings, heading) {
			names = append(names, excerpt(trim(heading)))
		}
	}
	return names
}

// fullName puts the family name first if it is written in Japanese.
func fullName(family, given string) string {
	if strings.ContainsFunc(family, func(r rune) bool { return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana) }) {
		return trim(family + " " + given)
	}
	return trim(given + " " + family)
}

// trim also drops the invisible characters that come along when text is copied from a page.
func trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("\u200b\u200e\u200f\u202a\u202c\u2060\ufeff", r)
	})
}
