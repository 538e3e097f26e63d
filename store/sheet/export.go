package sheet

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gatehouse/domain"
)

// NotAFile refuses to put an export in the place of a folder or a device. Args: file.
const NotAFile domain.Code = "not_a_file"

// OtherFormat refuses a file whose name would lie about what is in it. Args: file.
const OtherFormat domain.Code = "export_other_format"

// Format is the form of an export, and its file's extension.
type Format string

// The formats of an export.
const (
	CSV       Format = "csv"
	JSONLines Format = "jsonl"
)

// Formats lists them, the default first.
var Formats = []Format{CSV, JSONLines}

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) Format {
	if ext := strings.ToLower(filepath.Ext(path)); ext == ".jsonl" || ext == ".ndjson" {
		return JSONLines
	}
	return CSV
}

// Write streams pages to out, holding one at a time, and returns the number of rows.
// It writes nothing if the first page fails.
func (t Table[T]) Write(out io.Writer, format Format, pages iter.Seq2[[]T, error]) (int, error) {
	buffer := bufio.NewWriterSize(out, 64<<10)
	write := t.encoder(buffer, format)
	count := 0
	for page, err := range pages {
		if err != nil {
			return count, err
		}
		for _, item := range page {
			if err := write(item); err != nil {
				return count, err
			}
		}
		if err := buffer.Flush(); err != nil {
			return count, err
		}
		count += len(page)
	}
	return count, buffer.Flush()
}

func (t Table[T]) encoder(buffer *bufio.Writer, format Format) func(T) error {
	if format == JSONLines {
		lines := json.NewEncoder(buffer)
		lines.SetEscapeHTML(false)
		return func(item T) error { return lines.Encode(item) }
	}
	// The csv.Writer adopts the buffer, whose Flush reports any failure to write.
	rows := csv.NewWriter(buffer)
	_ = rows.Write(t.Headings)
	return func(item T) error {
		cells := t.Cells(item)
		for i, cell := range cells {
			cells[i] = guard(cell)
		}
		return rows.Write(cells)
	}
}

// Save is Write to a file that only its owner can read, and that appears whole or not at all.
// A CSV file gets a byte-order mark, without which Excel garbles Japanese.
func (t Table[T]) Save(path string, format Format, pages iter.Seq2[[]T, error]) (int, error) {
	if slices.Contains([]string{".xlsx", ".xls", ".ods", ".tsv", ".json"}, strings.ToLower(filepath.Ext(path))) {
		return 0, OtherFormat.With("field", "file", "file", path)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return 0, NotAFile.With("file", path)
	}
	file, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*")
	if failure, ok := errors.AsType[*os.PathError](err); ok {
		failure.Op, failure.Path = "create", path
	}
	if err != nil {
		return 0, err
	}
	defer os.Remove(file.Name())
	defer file.Close()

	if format == CSV {
		if _, err := file.WriteString("\ufeff"); err != nil {
			return 0, err
		}
	}
	count, err := t.Write(file, format, pages)
	if err != nil {
		return count, err
	}
	if err := file.Close(); err != nil {
		return count, err
	}
	return count, os.Rename(file.Name(), path)
}
