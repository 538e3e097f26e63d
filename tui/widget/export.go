package widget

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/tui/screen"
)

var exportFormats = []Choice{{Value: "csv", Text: "CSV"}, {Value: "jsonl", Text: "JSON Lines"}}

// Export returns the action that writes a list, under its present query, to a file whose name starts with name.
func Export[Q any](c *screen.Context, spec op.Spec, name string, export screen.Export[Q], query Q) screen.Action {
	return screen.Action{Keys: "E", Label: "widget.export", Op: &spec, Show: screen.NotInFooter, Run: func() {
		format := Select("format", "", exportFormats).Labelled("widget.format")
		file := Text("file", name+c.Now().Local().Format("-20060102-150405"))
		OpenForm(c, FormOf{
			Title: c.T("widget.export_title"), Body: c.T("widget.export_body"), Label: "widget.export", Fields: []*Field{format, file},
			Submit: func(form *Form) {
				path := strings.TrimSpace(file.Value())
				if path == "" {
					form.End(domain.Required.With("field", "file"))
					return
				}
				if filepath.Ext(path) == "" {
					path += "." + format.Value()
				}
				Start(c, exportJob(form, export, query, path, format.Value()))
			},
		})
	}}
}

// exportJob leaves the form open underneath, so that a failure keeps what was typed.
func exportJob[Q any](form *Form, export screen.Export[Q], query Q, path, format string) Job {
	c := form.c
	return Job{
		Title: c.T("widget.exporting", "file", path),
		Work: func(ctx context.Context, client op.Client, progress func(int)) error {
			return export(ctx, client, query, path, format, progress)
		},
		Done: func(rows int, err error) {
			switch {
			case errors.Is(err, context.Canceled):
				form.Close()
				c.Warn(c.T("widget.export_stopped"))
			case err != nil:
				form.End(err)
			default:
				form.Close()
				if whole, err := filepath.Abs(path); err == nil && !strings.HasPrefix(path, "~") {
					path = whole
				}
				c.Toast(c.N("widget.exported", rows, "file", path))
			}
		},
	}
}
