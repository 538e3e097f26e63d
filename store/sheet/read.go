// Package sheet moves rows between Gatehouse and spreadsheets. It reads owners
// from CSV, TSV, xlsx and JSON Lines as people really save them, and writes
// exports in which no cell becomes a formula.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"regexp"
	"strconv"
	"unicode/utf8"

	"gatehouse/domain"
	"gatehouse/store/charset"
)

// The limits of an import. An export of a million owners is well inside them.
const (
	MaxBytes = 512 << 20
	MaxRows  = 2_000_000
	// MaxFaults is how many bad rows are described; the rest are only counted.
	MaxFaults = 1000
)

// What can be wrong with a file as a whole.
const (
	TooBig      domain.Code = "sheet_too_big"       // max
	TooManyRows domain.Code = "sheet_too_many_rows" // max
	Empty       domain.Code = "sheet_empty"
	NotASheet   domain.Code = "sheet_format"
	BadWorkbook domain.Code = "sheet_workbook"   // detail
	WhichSheet  domain.Code = "sheet_which"      // sheets
	OpenQuote   domain.Code = "sheet_open_quote" // line
	BadJSON     domain.Code = "sheet_json"       // line
	JSONArray   domain.Code = "sheet_json_array"
	NoHeader    domain.Code = "sheet_no_header"    // column, line, headings
	WhichColumn domain.Code = "sheet_column_which" // column, line, headings
)

var (
	jsonArray = regexp.MustCompile(`^\s*\[\s*\{\s*"`)
	// The first object may follow one line, such as a comment, which is then named as the fault.
	// A line with a separator in it is a header instead.
	jsonLines = regexp.MustCompile(`^\s*([^,;\t\r\n]*\r?\n\s*)?\{\s*"`)
)

// Options settle what a file leaves ambiguous. The zero value detects everything.
type Options struct {
	// Encoding is a name from the WHATWG Encoding Standard, such as shift_jis.
	Encoding string
	// Sheet is the name of a workbook's sheet.
	Sheet string
	// Columns gives a column's heading or its number from 1, or "" to leave it out.
	Columns map[Column]string
}

// record is one row of a file, and the line on which it starts.
type record struct {
	line  int
	cells []string
}

// records can be ranged over more than once.
type records = iter.Seq2[record, error]

// ReadOwners reads a whole file. A fault of one row is in the result; any other is the error.
// The format is told from the content, since a file's name often lies.
func ReadOwners(file io.Reader, options Options) (Owners, error) {
	data, err := readAll(file)
	if err != nil {
		return Owners{}, err
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return readWorkbook(data, options)
	}
	text, guessed, err := charset.Decode(data, options.Encoding)
	if errors.Is(err, charset.NotText) {
		return Owners{}, NotASheet
	}
	if err != nil {
		return Owners{}, err
	}
	if jsonArray.MatchString(text) {
		return Owners{}, JSONArray
	}
	var owners Owners
	if jsonLines.MatchString(text) {
		owners, err = readJSONLines(text)
	} else {
		owners, err = readDelimited(text, options)
	}
	owners.GuessedEncoding = guessed
	return owners, err
}

func readAll(file io.Reader) ([]byte, error) {
	tooBig := TooBig.With("max", strconv.Itoa(MaxBytes>>20))
	var data bytes.Buffer
	if onDisk, ok := file.(*os.File); ok {
		if info, err := onDisk.Stat(); err == nil {
			if info.Size() > MaxBytes {
				return nil, tooBig
			}
			data.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	if _, err := data.ReadFrom(io.LimitReader(file, MaxBytes+1)); err != nil {
		return nil, err
	}
	if data.Len() > MaxBytes {
		return nil, tooBig
	}
	return data.Bytes(), nil
}

// excerpt keeps a message short whatever the file holds.
func excerpt(text string) string {
	const most = 60
	if utf8.RuneCountInString(text) > most {
		return fmt.Sprintf("%.*s...", most, text)
	}
	return text
}
