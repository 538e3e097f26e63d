package cli

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"iter"
	"unicode"
	"unicode/utf8"
)

// PrintJSON prints one value.
func (s *Shell) PrintJSON(value any) error {
	text, err := marshal(value, "  ")
	if err == nil {
		_, err = fmt.Fprintf(s.Out, "%s\n", text)
	}
	return err
}

// streamJSON prints an array with one element on each line. After a failure the
// array stays open, so that no parser takes a part for the whole.
func streamJSON[T any](out *bufio.Writer, pages iter.Seq2[[]T, error]) error {
	before, end := "[\n", "[]\n"
	for page, err := range pages {
		if err != nil {
			return err
		}
		for _, item := range page {
			text, err := marshal(item, "")
			if err != nil {
				return err
			}
			fmt.Fprintf(out, "%s  %s", before, text)
			before, end = ",\n", "\n]\n"
		}
		if err := out.Flush(); err != nil {
			return err
		}
	}
	fmt.Fprint(out, end)
	return out.Flush()
}

// marshal also escapes the controls that JSON may leave raw but a terminal would obey.
func marshal(value any, indent string) ([]byte, error) {
	var raw bytes.Buffer
	encoder := json.NewEncoder(&raw)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	text := make([]byte, 0, raw.Len())
	for _, r := range string(bytes.TrimSpace(raw.Bytes())) {
		if r >= unicode.MaxASCII && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			text = fmt.Appendf(text, `\u%04x`, r)
		} else {
			text = utf8.AppendRune(text, r)
		}
	}
	return text, nil
}
