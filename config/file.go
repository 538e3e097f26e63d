package config

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/BurntSushi/toml"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"gatehouse/domain"
)

// What can be wrong with the file. Each is the Cause of a BadFile.
const (
	// BadFile has the path and the line.
	BadFile        domain.Code = "bad_config"
	UnknownSetting domain.Code = "config_unknown_setting" // key
	NotUnicode     domain.Code = "config_not_unicode"
	FileTooLarge   domain.Code = "config_too_large"
)

// maxFile is room for thousands of profiles.
const maxFile = 1 << 20

// File is an operator's profiles.
type File struct {
	// Default names the profile to use when none is asked for.
	Default  string             `toml:"default,omitempty"`
	Profiles map[string]Profile `toml:"profiles,omitempty"`
}

// Names returns the profiles' names in order.
func (f File) Names() []string { return slices.Sorted(maps.Keys(f.Profiles)) }

// Find returns the profile of a name. "" means the default, or else the only one.
func (f File) Find(name string) (Profile, error) {
	if name == "" {
		if name = f.Default; name == "" && len(f.Profiles) == 1 {
			name = f.Names()[0]
		}
	}
	profile, ok := f.Profiles[name]
	if !ok {
		return Profile{}, UnknownProfile.With("name", name, "choices", strings.Join(f.Names(), ", "))
	}
	return profile, nil
}

// Load reads and checks the file. A missing one has no profiles.
func Load(path string) (File, error) {
	text, err := read(path)
	if err != nil {
		return File{}, err
	}
	return parse(path, text)
}

// read returns the file as UTF-8 with plain line ends, however it was saved.
func read(path string) (string, error) {
	source, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	if err != nil {
		return "", err
	}
	defer source.Close()
	raw, err := io.ReadAll(io.LimitReader(source, maxFile+1))
	if err != nil {
		return "", err
	}
	if len(raw) > maxFile {
		return "", badFile(path, 0, FileTooLarge)
	}

	// The file starts with an ASCII character, so a zero byte beside it betrays UTF-16 that has no mark.
	var unmarked transform.Transformer = transform.Nop
	if zero := bytes.IndexByte(raw, 0); zero == 0 || zero == 1 {
		unmarked = unicode.UTF16(zero == 1, unicode.IgnoreBOM).NewDecoder()
	}
	decoded, _, err := transform.Bytes(unicode.BOMOverride(unmarked), raw)
	if err != nil {
		return "", badFile(path, 0, NotUnicode)
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(decoded))
	if at := strings.IndexRune(text, utf8.RuneError); at >= 0 {
		return "", badFile(path, 1+strings.Count(text[:at], "\n"), NotUnicode)
	}
	return text, nil
}

// located matches how the TOML library words a value of the wrong type.
var located = regexp.MustCompile(`^toml: line (\d+) \(last key "(.*)"\): (.*)`)

func parse(path, text string) (File, error) {
	var file File
	found, err := toml.Decode(text, &file)
	if syntax, ok := errors.AsType[toml.ParseError](err); ok {
		return File{}, badFile(path, syntax.Position.Line, errors.New(syntax.Message))
	}
	if err != nil {
		if parts := located.FindStringSubmatch(err.Error()); parts != nil {
			line, _ := strconv.Atoi(parts[1])
			return File{}, badFile(path, line, errors.New(parts[2]+": "+parts[3]))
		}
		return File{}, badFile(path, 0, err)
	}

	// A misspelt read_only must not pass for a profile that may write.
	lines := outline(text)
	if unknown := found.Undecoded(); len(unknown) > 0 {
		return File{}, badFile(path, lines.find(unknown[0]...)+1, UnknownSetting.With("key", unknown[0].String()))
	}
	for _, name := range file.Names() {
		profile := file.Profiles[name]
		profile.Name = name
		if file.Profiles[name], err = profile.Clean(); err != nil {
			at := max(lines.find("profiles", name, domain.AsError(err).Args["field"]), lines.find("profiles", name))
			return File{}, badFile(path, at+1, err)
		}
	}
	if _, err := file.Find(file.Default); file.Default != "" && err != nil {
		return File{}, badFile(path, lines.find("default")+1, err)
	}
	return file, nil
}

// badFile places a fault; line is 0 if it has none.
func badFile(path string, line int, cause error) error {
	if line > 0 {
		path += ":" + strconv.Itoa(line)
	}
	failure := BadFile.With("where", path)
	failure.Cause = cause
	return failure
}
