package sheet

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// maxUnpacked bounds a workbook's XML, which a small file can blow up.
const maxUnpacked = 1 << 30

// readWorkbook reads the one sheet that has a header.
func readWorkbook(data []byte, options Options) (owners Owners, err error) {
	// The library indexes by numbers that it takes from the file.
	defer func() {
		if damage := recover(); damage != nil {
			owners, err = Owners{}, BadWorkbook.With("detail", fmt.Sprint(damage))
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked})
	if err != nil {
		return Owners{}, BadWorkbook.With("detail", err.Error())
	}
	defer book.Close()

	names := book.GetSheetList()
	if len(names) == 0 {
		return Owners{}, NotASheet
	}
	var best header
	var rows records
	var fitting []string
	for _, name := range names {
		visible, _ := book.GetSheetVisible(name)
		if !strings.EqualFold(name, options.Sheet) && (options.Sheet != "" || !visible) {
			continue
		}
		found, err := findHeader(sheetRecords(book, name), options.Columns)
		if err != nil {
			return Owners{}, err
		}
		if found.complete() {
			fitting = append(fitting, name)
		}
		if rows == nil || found.betterThan(best) {
			best, rows = found, sheetRecords(book, name)
		}
	}
	switch {
	case rows == nil:
		return Owners{}, WhichSheet.With("sheets", strings.Join(names, ", "))
	case len(fitting) > 1:
		return Owners{}, WhichSheet.With("sheets", strings.Join(fitting, ", "))
	}
	// A workbook leaves out the empty cells that end a row, and no cell of it can have slipped.
	return collect(cutTo(rows, len(best.cells)), best)
}

// sheetRecords gives each cell as the sheet shows it, so that a phone number keeps the zeros of its format.
func sheetRecords(book *excelize.File, name string) records {
	return func(yield func(record, error) bool) {
		rows, err := book.Rows(name)
		if err != nil {
			yield(record{}, BadWorkbook.With("detail", err.Error()))
			return
		}
		defer rows.Close()
		for line := 1; err == nil && line <= excelize.TotalRows && rows.Next(); line++ {
			var cells []string
			if cells, err = rows.Columns(); err == nil && !yield(record{line, cells}, nil) {
				return
			}
		}
		if err == nil {
			err = rows.Error()
		}
		if err != nil {
			yield(record{}, BadWorkbook.With("detail", err.Error()))
		}
	}
}

func cutTo(rows records, width int) records {
	return func(yield func(record, error) bool) {
		for row, err := range rows {
			row.cells = slices.Clip(row.cells[:min(width, len(row.cells))])
			if !yield(row, err) {
				return
			}
		}
	}
}
