package bench

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gatehouse/cmd/rig"
	"gatehouse/domain/words"
)

const (
	warmUps = 10
	samples = 200
)

// timings calls work with 0, 1, 2…, one call at a time, and returns how long all but the first few took.
func timings(b *testing.B, work func(turn int) error) []time.Duration {
	b.Helper()
	var took []time.Duration
	for turn := range warmUps + samples {
		began := time.Now()
		rig.Must(b, work(turn))
		took = append(took, time.Since(began))
	}
	return took[warmUps:]
}

// percentile is by nearest rank.
func percentile[T cmp.Ordered](values []T, percent float64) T {
	sorted := slices.Sorted(slices.Values(values))
	return sorted[int(math.Ceil(percent/100*float64(len(sorted))))-1]
}

func median[T cmp.Ordered](values []T) T { return percentile(values, 50) }

func ms(d time.Duration) string { return fmt.Sprintf("%.1f ms", d.Seconds()*1000) }

func times(ratio float64) string { return fmt.Sprintf("%.1f×", ratio) }

var number = words.Number

func say(format string, args ...any) { fmt.Printf("\n"+format+"\n", args...) }

// table prints Markdown a row at a time, since a row can take a minute.
type table struct{ b *testing.B }

func newTable(b *testing.B, title string, headings ...string) table {
	say("%s\n\n| %s | Met |\n%s|", title, strings.Join(headings, " | "), strings.Repeat("|---", len(headings)+1))
	return table{b}
}

func (t table) row(met bool, cells ...string) {
	verdict := "yes"
	if !met {
		verdict = "**no**"
		t.b.Fail()
	}
	fmt.Printf("| %s | %s |\n", strings.Join(cells, " | "), verdict)
}
