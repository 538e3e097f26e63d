package verbs

import (
	"errors"
	"regexp"
	"strconv"
	"time"

	"github.com/spf13/cobra"
)

// require makes flags mandatory.
func require(command *cobra.Command, names ...string) {
	for _, name := range names {
		cobra.CheckErr(command.MarkFlagRequired(name))
	}
}

// optional adds a text flag that stays nil unless it is given, since "" can be a value.
func optional(command *cobra.Command, value **string, name, usage string) {
	command.Flags().Func(name, usage, func(typed string) error {
		*value = &typed
		return nil
	})
}

// chosen returns nil for a choice that was not made.
func chosen[T comparable](choice T) *T {
	if choice == *new(T) {
		return nil
	}
	return &choice
}

// minutesFlag adds a flag for a length of time, which the API counts in minutes.
func minutesFlag(command *cobra.Command, minutes *int, name, usage string) {
	command.Flags().Func(name, usage, func(typed string) error {
		span, ok := parseSpan(typed)
		if !ok || span < time.Minute || span%time.Minute != 0 {
			return errors.New("use whole minutes, hours or days, such as 30m, 2h or 7d")
		}
		*minutes = int(span / time.Minute)
		return nil
	})
}

// momentFlag adds a flag for a time, given exactly or as so long ago.
func momentFlag(command *cobra.Command, at *time.Time, name, usage string) {
	command.Flags().Func(name, usage, func(typed string) (err error) {
		*at, err = parseMoment(typed, time.Now())
		return err
	})
}

var wholeDays = regexp.MustCompile(`^(\d{1,5})d$`)

func parseSpan(typed string) (time.Duration, bool) {
	if match := wholeDays.FindStringSubmatch(typed); match != nil {
		days, _ := strconv.Atoi(match[1])
		return time.Duration(days) * 24 * time.Hour, true
	}
	span, err := time.ParseDuration(typed)
	return span, err == nil && span >= 0
}

// parseMoment reads a time that names no zone in the zone of now.
func parseMoment(typed string, now time.Time) (time.Time, error) {
	if span, ok := parseSpan(typed); ok {
		return now.Add(-span), nil
	}
	for _, layout := range []string{time.RFC3339, time.DateTime, "2006-01-02T15:04:05", "2006-01-02 15:04", "2006-01-02T15:04", time.DateOnly} {
		if at, err := time.ParseInLocation(layout, typed, now.Location()); err == nil {
			return at, nil
		}
	}
	return time.Time{}, errors.New("use a span such as 2h or 7d, a date such as 2026-04-01, or an RFC 3339 time")
}
