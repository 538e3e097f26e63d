package server

import (
	"context"
	"errors"
	"net/http"
	"time"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/domain/usecase"
	"gatehouse/store/postgres"
)

// How long a request may take. Both are shorter than the client's, so that it hears why.
const (
	requestTimeout = 15 * time.Second
	slowTimeout    = 10 * time.Minute
)

// call is one operation on its way through the gate.
type call struct {
	*usecase.Request
	server *Server
	spec   op.Spec
	visit  *visit
	http   *http.Request
	token  string

	tx      *postgres.Tx
	role    postgres.Role
	ownerID domain.ID
	repeat  *repeat

	answer  answer
	failure error
}

type callKey struct{}

func (s *Server) newCall(spec op.Spec, v *visit, r *http.Request) *call {
	return &call{
		Request: &usecase.Request{Services: s.services, Action: spec.Name, Address: addressText(v.address), Client: clientName(r)},
		server:  s, spec: spec, visit: v, http: r, token: bearerToken(r), answer: answer{header: http.Header{}},
	}
}

// perform admits the caller and does the work, in one transaction. When either is
// refused the transaction still commits, with nothing in it but the record of that.
func (c *call) perform(work func(context.Context) error) error {
	// A caller who hangs up stops no write halfway between Auth and Postgres.
	ctx, timeout := context.WithoutCancel(c.http.Context()), requestTimeout
	if c.spec.Slow {
		ctx, timeout = c.http.Context(), slowTimeout
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()

	refusal := c.verifyToken(ctx)
	if refusal != nil && !c.isRefusedSignIn(refusal) {
		return refusal
	}
	leave, err := c.server.lanes.enter(ctx, c.spec)
	if err != nil {
		return err
	}
	defer leave()
	err = c.server.db.Transact(ctx, func(tx *postgres.Tx) (err error) {
		c.tx, c.Journal = tx, tx
		if refusal == nil {
			refusal = c.admitAndWork(ctx, work)
		}
		switch domain.CodeOf(refusal) {
		case "":
			return nil
		case domain.Internal, domain.DatabaseUnavailable:
			return refusal
		}
		refusal, err = c.noteRefusal(ctx, refusal)
		return err
	})
	if err != nil {
		return err
	}
	c.server.afterCommit(ctx, c.tx.Jobs())
	return refusal
}

func (c *call) admitAndWork(ctx context.Context, work func(context.Context) error) error {
	if err := c.admit(ctx); err != nil {
		return err
	}
	// A repeat comes before the keys: the first try may have taken them away.
	if replayed, err := c.replay(ctx); replayed || err != nil {
		return err
	}
	if key, lacking := c.Caller.Permissions.Lacks(c.spec.Needs); lacking {
		return domain.Forbidden.With("key", string(key))
	}
	err := c.tx.Attempt(ctx, c.role, func() error { return work(ctx) }, func(err error) bool {
		_, kept := errors.AsType[usecase.Kept](err)
		return kept
	})
	if err != nil {
		return c.explain(err)
	}
	return c.remember(ctx)
}

// explain names the key behind a refusal by row-level security, which only comes
// when access is taken away between the gate and the write.
func (c *call) explain(err error) error {
	switch failure := domain.AsError(err); {
	case failure.Code != domain.Forbidden || failure.Args["key"] != "":
		return err
	case len(c.spec.Needs) > 0:
		return domain.Forbidden.With("key", string(c.spec.Needs[0]))
	case c.spec.Audience() == op.Owners:
		return domain.NotOwner
	default:
		return domain.Internal.Because(err)
	}
}
