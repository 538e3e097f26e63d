package server

import (
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"gatehouse/domain/op"
)

func TestAPanicIsAnsweredLoggedAndReportedWithoutItsWords(t *testing.T) {
	reports := make(chan string, 1)
	sentry := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		reports <- string(body)
	}))
	defer sentry.Close()
	crashes, err := newCrashReporter(strings.Replace(sentry.URL, "//", "//key@", 1)+"/1", Build{Commit: "abc123"})
	if err != nil {
		t.Fatal(err)
	}
	var log strings.Builder
	s := &Server{log: slog.New(slog.NewJSONHandler(&log, nil)), mux: http.NewServeMux(), metrics: newMetrics(), crashes: crashes}
	s.mux.Handle("GET /bug", handler(func(_ *visit, r *http.Request) error { panic(r.URL.RawQuery) }))

	answer := httptest.NewRecorder()
	s.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "/bug?taro@example.jp", nil))
	request, report := answer.Header().Get(op.HeaderRequestID), <-reports
	if body := answer.Body.String(); answer.Code != http.StatusInternalServerError || !strings.Contains(body, request) || strings.Contains(body, "taro") {
		t.Errorf("answered %d %s", answer.Code, body)
	}
	if !strings.Contains(log.String(), "front_test.go") {
		t.Errorf("no stack in %s", log.String())
	}
	if !strings.Contains(report, `"release":"abc123"`) || !strings.Contains(report, "front_test.go") || strings.Contains(report, "taro") {
		t.Errorf("reported %s", report)
	}
}
