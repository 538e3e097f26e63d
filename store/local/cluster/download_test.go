package cluster

import (
	"io"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"
)

func TestADownloadShowsProgressAndIsCheckedBeforeUse(t *testing.T) {
	const forged = "not the published archive"
	mirror := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, forged) }))
	defer mirror.Close()
	var reported [2]int64
	cache := t.TempDir()
	_, err := download(t.Context(), cache, mirror.URL, "", func(done, total int64) { reported = [2]int64{done, total} })
	if err == nil || reported != [2]int64{int64(len(forged)), int64(len(forged))} {
		t.Fatalf("got %v after progress %v", err, reported)
	}
	if kept, _ := filepath.Glob(filepath.Join(cache, "*", "*")); len(kept) > 0 {
		t.Errorf("kept %v", kept)
	}
	if advice := missing("", err).Error(); !strings.HasPrefix(advice, "install PostgreSQL 15 or later") || strings.Contains(advice, "\n") {
		t.Errorf("want one line that says what to install, got %q", advice)
	}
}
