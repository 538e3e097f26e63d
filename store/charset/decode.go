// Package charset turns a text file into UTF-8, whichever program saved it.
package charset

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"gatehouse/domain"
)

// Why a file cannot be decoded.
const (
	NotText   domain.Code = "not_text"
	Unknown   domain.Code = "encoding_unknown"   // encoding
	Wrong     domain.Code = "encoding_wrong"     // line, encoding
	Ambiguous domain.Code = "encoding_ambiguous" // line, readings
)

const byteOrderMark = "\ufeff"

// UTF-32's little-endian mark begins with UTF-16's, so it comes first.
var marks = []struct {
	bytes, name string
	encoding    encoding.Encoding
}{
	{"\xff\xfe\x00\x00", "utf-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", "utf-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", "utf-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", "utf-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	{byteOrderMark, "utf-8", unicode.UTF8},
}

var tidyLines = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", byteOrderMark, "")

// Decode returns the file as UTF-8 with \n line ends, and the name of its code page if that
// was a guess. named is a label of the WHATWG Encoding Standard, or "" to detect one.
func Decode(data []byte, named string) (text, guessed string, err error) {
	from, name, err := declared(data, named)
	if err != nil {
		return "", "", err
	}
	if from == nil {
		if bytes.IndexByte(data, 0) >= 0 {
			return "", "", NotText
		}
		if from, name, err = guessCodePage(data); err != nil {
			return "", "", err
		}
		guessed = name
	}
	text, badLine := decodeAs(data, from)
	switch {
	case strings.Contains(strings.TrimRight(text, "\x00"), "\x00") && named == "":
		return "", "", NotText
	case badLine > 0:
		return "", "", Wrong.With("line", strconv.Itoa(badLine), "encoding", name)
	}
	// Old DOS programs end a file with Ctrl-Z.
	return strings.TrimRight(text, "\x00\x1a"), guessed, nil
}

// declared returns the encoding that the file itself or the caller states, or nil.
func declared(data []byte, named string) (encoding.Encoding, string, error) {
	for _, mark := range marks {
		if bytes.HasPrefix(data, []byte(mark.bytes)) {
			return mark.encoding, mark.name, nil
		}
	}
	if named == "" {
		named = unmarkedUnicode(data)
	}
	if named == "" {
		return nil, "", nil
	}
	from, err := htmlindex.Get(strings.Replace(strings.ToLower(named), "cp932", "shift_jis", 1))
	if err != nil {
		return nil, "", Unknown.With("encoding", named)
	}
	return from, named, nil
}

// unmarkedUnicode knows UTF-16 by the zero halves of its ASCII characters, of which addresses have many.
func unmarkedUnicode(data []byte) string {
	sample := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(sample)/8 && zeros[1] > 3*zeros[0]:
		return "utf-16le"
	case zeros[0] > len(sample)/8 && zeros[0] > 3*zeros[1]:
		return "utf-16be"
	case utf8.Valid(data):
		return "utf-8"
	}
	return ""
}

// decodeAs also returns the first line that is not in the encoding, or 0.
func decodeAs(data []byte, from encoding.Encoding) (text string, badLine int) {
	if from == unicode.UTF8 && utf8.Valid(data) {
		return tidyLines.Replace(string(data)), 0
	}
	// These decoders never fail: they put U+FFFD for what they cannot read.
	decoded, _ := from.NewDecoder().Bytes(data)
	text = tidyLines.Replace(string(decoded))
	if at := strings.IndexRune(text, utf8.RuneError); at >= 0 {
		badLine = 1 + strings.Count(text[:at], "\n")
	}
	return text, badLine
}
