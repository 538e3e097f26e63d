package screen

import (
	"context"
	"errors"
	"reflect"
	"time"

	"gatehouse/domain"
	"gatehouse/domain/op"
)

// The deadlines of an ordinary call, and of one whose operation is Slow.
const (
	Deadline     = 30 * time.Second
	SlowDeadline = 10 * time.Minute
)

// Call performs an operation, and then runs done. A failure is shown as a toast instead.
func Call[Req, Resp any](c *Context, operation op.Op[Req, Resp], request Req, done func(Resp)) {
	Try(c, operation, request, func(response Resp, err error) {
		if err != nil {
			c.Fail(err)
			return
		}
		done(response)
	})
}

// Try is Call for a caller that handles failure itself.
//
// A read is dropped if the page closes. A write is always seen through, and is
// followed by a refresh of what is visible. If it would take access from the
// admin, they are asked, and it is repeated with their consent.
func Try[Req, Resp any](c *Context, operation op.Op[Req, Resp], request Req, done func(Resp, error)) {
	ctx, client, deadline := c.life, c.Client(), Deadline
	if operation.Writes {
		ctx = c.stack.life
	}
	if operation.Slow {
		deadline = SlowDeadline
	}
	call := func(ctx context.Context) (Resp, error) { return operation.Call(ctx, client, request) }
	run(ctx, c, deadline, call, func(response Resp, err error) {
		if consenting, ok := withConsent(request); ok && errors.Is(err, domain.LosesOwnAccess) {
			c.AskConsent(c, func(yes bool) {
				if yes {
					Try(c, operation, consenting, done)
				} else {
					done(response, err)
				}
			})
			return
		}
		if operation.Writes {
			c.stack.Rest() // what is on its way may be older than the write
			defer c.Refresh()
		}
		done(response, err)
	})
}

// withConsent returns the request with op.Consent given, if its body has one that is not.
func withConsent[Req any](request Req) (Req, bool) {
	field, ok := reflect.TypeFor[Req]().FieldByName("Body")
	if !ok || field.Type.Kind() != reflect.Struct {
		return request, false
	}
	consent := reflect.ValueOf(&request).Elem().FieldByIndex(field.Index).FieldByName("Consent")
	if !consent.IsValid() || !consent.IsZero() {
		return request, false
	}
	consent.Set(reflect.ValueOf(op.Consent{ConfirmOwnLoss: true}))
	return request, true
}

// Do runs any other I/O off the loop, and then done on it. work must not touch
// the page. It is cancelled, and done is not run, if the page closes or cancel is called.
func Do[T any](c *Context, deadline time.Duration, work func(context.Context) (T, error), done func(T, error)) (cancel func()) {
	ctx, cancel := context.WithCancel(c.life)
	run(ctx, c, deadline, work, func(result T, err error) {
		cancel()
		done(result, err)
	})
	return cancel
}

func run[T any](ctx context.Context, loop Loop, deadline time.Duration, work func(context.Context) (T, error), done func(T, error)) {
	loop.Spawn(func() {
		timed, cancel := context.WithTimeout(ctx, deadline)
		defer cancel()
		result, err := work(timed)
		if errors.Is(err, context.DeadlineExceeded) && domain.CodeOf(err) == domain.Internal {
			err = domain.Unreachable.Because(err)
		}
		loop.Post(func() {
			if ctx.Err() == nil {
				done(result, err)
			}
		})
	})
}
