package server

import (
	"errors"
	"time"

	"github.com/getsentry/sentry-go"

	"gatehouse/domain"
)

// crashReporter tells Sentry of panics and 5xx answers. Without a DSN it does nothing.
type crashReporter struct{ client *sentry.Client }

func newCrashReporter(dsn string, build Build) (*crashReporter, error) {
	if dsn == "" {
		return &crashReporter{}, nil
	}
	client, err := sentry.NewClient(sentry.ClientOptions{
		Dsn: dsn, Release: build.Commit, ServerName: "gatehouse",
		Integrations: func([]sentry.Integration) []sentry.Integration { return nil },
	})
	if err != nil {
		// The parser's own message may quote the key.
		return nil, errors.New("GATEHOUSE_SENTRY_DSN must look like https://key@host/project")
	}
	return &crashReporter{client}, nil
}

// report sends no message of the failure's own, since one may hold a name or an
// address. The request's id leads to the whole of it in the log.
func (c *crashReporter) report(request, route string, failure error) {
	if c.client == nil {
		return
	}
	exception := sentry.Exception{Type: string(domain.CodeOf(failure)), Value: route}
	if _, ok := errors.AsType[panicked](failure); ok {
		exception.Type, exception.Stacktrace = "panic", sentry.NewStacktrace()
	}
	event := sentry.NewEvent()
	event.Level, event.Exception, event.Tags["request"] = sentry.LevelError, []sentry.Exception{exception}, request
	c.client.CaptureEvent(event, nil, nil)
}

func (c *crashReporter) flush() {
	if c.client != nil {
		c.client.Flush(2 * time.Second)
	}
}
