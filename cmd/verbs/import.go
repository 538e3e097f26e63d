package verbs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"gatehouse/cmd/cli"
	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/domain/words"
	"gatehouse/store/sheet"
)

type importOptions struct {
	sheet.Options
	dryRun, invite, skipBad bool
}

// importReport says what an import did, or would do.
type importReport struct {
	// Written is false after a dry run, and when bad rows stopped the import.
	Written  bool     `json:"written"`
	Created  int      `json:"created"`
	Existing int      `json:"existing"`
	Invited  int      `json:"invited"`
	Repeats  int      `json:"repeats"`
	Bad      int      `json:"bad"`
	Faults   []badRow `json:"faults"`
}

type badRow struct {
	Line    int         `json:"line"`
	Code    domain.Code `json:"code"`
	Value   string      `json:"value"`
	Message string      `json:"message"`
}

func (e *env) importOwners() *cobra.Command {
	options := importOptions{Options: sheet.Options{Columns: map[sheet.Column]string{}}}
	command := verb("import FILE", "Add owners from CSV, TSV, xlsx or JSON Lines",
		"owners import owners.xlsx --dry-run\nowners import owners.csv --invite\nowners import list.csv --encoding shift_jis --column email=連絡先",
		func(ctx context.Context, args []string) error { return e.runImport(ctx, args[0], options) })
	command.Long = command.Short + `.

The file needs a name and an e-mail column; phone, kind and status are optional.
Every row is checked before any is written. Owners who are already here are left
as they are, so an interrupted import can be run again. FILE may be - for standard input.`
	flags := command.Flags()
	flags.BoolVar(&options.dryRun, "dry-run", false, "show what would happen, and write nothing")
	flags.BoolVar(&options.invite, "invite", false, "mail an invite to each owner in the file who never had one")
	flags.BoolVar(&options.skipBad, "skip-bad", false, "import the good rows even if there are bad ones")
	flags.StringVar(&options.Sheet, "sheet", "", "read the workbook's sheet of this `NAME`")
	flags.Func("column", "take a column from a heading or a number, as in `email=Contact`; nothing after = leaves it out", func(typed string) error {
		name, heading, ok := strings.Cut(typed, "=")
		if !ok || !slices.Contains(sheet.Columns, sheet.Column(name)) {
			return fmt.Errorf("use COLUMN=HEADING, where COLUMN is one of %s", joined(sheet.Columns, func(c sheet.Column) string { return string(c) }))
		}
		options.Columns[sheet.Column(name)] = heading
		return nil
	})
	encodingFlag(command, &options.Encoding)
	return command
}

func (e *env) runImport(ctx context.Context, path string, options importOptions) error {
	file, err := readFile(ctx, e, path, func(in io.Reader) (sheet.Owners, error) { return sheet.ReadOwners(in, options.Options) })
	if err != nil {
		return err
	}
	if file.GuessedEncoding != "" {
		e.Note(e.Words.T("verb.import.guessed", "encoding", file.GuessedEncoding))
	}
	if len(file.Unused) > 0 {
		e.Note(e.Words.T("verb.import.unused", "headings", strings.Join(file.Unused, ", ")))
	}

	// Only the server knows which addresses are taken, so it sees every row once before any is written.
	report, err := e.sendRows(ctx, &file, op.Import{DryRun: true, Invite: options.invite})
	if err != nil {
		return err
	}
	e.noteFaults(path, file.Faults, file.Bad)
	stopped := file.Bad > 0 && !options.skipBad
	if !options.dryRun && !stopped {
		described, counted := len(file.Faults), file.Bad
		if report, err = e.sendRows(ctx, &file, op.Import{Invite: options.invite}); err != nil {
			if !errors.Is(err, domain.ReadOnly) {
				e.Note(e.Words.N("verb.import.cut_short", report.Created))
			}
			return err
		}
		e.noteFaults(path, file.Faults[described:], file.Bad-counted)
		stopped = file.Bad > 0 && !options.skipBad
	}
	if err := e.printImport(report, file, options); err != nil || !stopped {
		return err
	}
	return cli.Failed
}

// sendRows sends the file in batches, and moves the rows that the server refuses to its faults.
func (e *env) sendRows(ctx context.Context, file *sheet.Owners, batch op.Import) (importReport, error) {
	report, label, send := importReport{Written: !batch.DryRun}, "verb.import.writing", op.ImportOwners
	if batch.DryRun { // It is no write, so read-only mode allows it.
		label, send.Writes = "verb.import.checking", false
	}
	progress := e.Progress(e.Words.T(label), len(file.Rows))
	defer progress.End()
	refusals, sent := map[int]error{}, 0
	for rows := range slices.Chunk(file.Rows, op.MaxBatch) {
		batch.Owners = batch.Owners[:0]
		for _, row := range rows {
			batch.Owners = append(batch.Owners, row.ImportRow)
		}
		imported, err := send.Call(ctx, e, op.With[op.Import]{Body: batch})
		if err != nil {
			return report, err
		}
		report.Created += imported.Created
		report.Existing += imported.Existing
		report.Invited += imported.Invited
		for _, refused := range imported.Refused {
			refusals[sent+refused.Index] = &domain.Error{Code: refused.Code, Args: refused.Args}
		}
		sent += len(rows)
		progress.Set(sent)
	}
	file.Refuse(refusals)
	return report, nil
}

func (e *env) noteFaults(path string, faults []sheet.Fault, count int) {
	for _, fault := range inLineOrder(faults) {
		text := e.Words.Err(fault.Err)
		if fault.Value != "" {
			text += fmt.Sprintf(" (%s)", fault.Value)
		}
		e.noteLine(path, fault.Line, text)
	}
	if count > len(faults) {
		e.Note(e.Words.N("verb.import.more_bad", count-len(faults)))
	}
}

func (e *env) noteLine(path string, line int, text string) {
	e.Note(e.Words.T("verb.at_line", "file", path, "line", fmt.Sprint(line), "text", text))
}

func inLineOrder(faults []sheet.Fault) []sheet.Fault {
	return slices.SortedFunc(slices.Values(faults), func(a, b sheet.Fault) int { return a.Line - b.Line })
}

func (e *env) printImport(report importReport, file sheet.Owners, options importOptions) error {
	report.Repeats, report.Bad, report.Faults = file.Repeats, file.Bad, []badRow{}
	for _, fault := range inLineOrder(file.Faults) {
		report.Faults = append(report.Faults, badRow{fault.Line, domain.CodeOf(fault.Err), fault.Value, e.Words.Err(fault.Err)})
	}
	summary := "verb.import.would"
	if report.Written {
		summary = "verb.import.did"
	}
	lines := []string{e.Words.N(summary, report.Created, "existing", words.Number(report.Existing), "invited", words.Number(report.Invited))}
	if report.Repeats > 0 {
		lines = append(lines, e.Words.N("verb.import.repeats", report.Repeats))
	}
	switch {
	case report.Bad > 0 && (options.skipBad || report.Written):
		lines = append(lines, e.Words.N("verb.import.skipped", report.Bad))
	case report.Bad > 0:
		lines = append(lines, e.Words.N("verb.import.stopped", report.Bad))
	}
	return e.Report(report, lines...)
}
