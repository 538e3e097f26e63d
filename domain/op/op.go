// Package op declares every operation of the HTTP API, once. The server's
// routes, the client, the OpenAPI document, read-only mode and the
// authorization test all read these declarations.
//
// A request is a struct: fields tagged `path` and `query` go into the URL, and a
// field named Body is sent as JSON.
package op

import (
	"context"
	"net/http"
	"reflect"
	"slices"
	"strings"

	"gatehouse/domain"
)

// Audience says who may call an operation. It follows from the path.
type Audience int

// The zero Audience is the strictest.
const (
	// Admins have an active admin row and the operation's keys.
	Admins Audience = iota
	// Owners have an active owner row, or are an admin acting as such an owner.
	Owners
	// Users have a live Supabase Auth session.
	Users
	// Anyone needs no token.
	Anyone
)

// Spec describes an operation without its Go types.
type Spec struct {
	// Name is the OpenAPI operation id, and the action in the audit log.
	Name domain.Action
	// Route is the method and the path, as in "GET /v1/admin/owners/{id}".
	Route   string
	Summary string
	// Needs lists the keys that an admin must hold, all of them.
	Needs domain.Keys
	// Writes is set when the operation changes something.
	Writes bool
	// OwnAccount is set when it only concerns the caller's own sign-in. Read-only
	// mode allows these, and so does the server before a password is changed.
	OwnAccount bool
	// ChangesAccess makes the operation wait for any other of its kind in the
	// community before the caller's keys are read, so that guards hold under races.
	ChangesAccess bool
	// Slow allows minutes instead of seconds.
	Slow bool
	// Status is the answer to a success, if not 200 (or 204 for None).
	Status int

	Request, Response reflect.Type
}

// Method returns the HTTP method.
func (s Spec) Method() string { method, _, _ := strings.Cut(s.Route, " "); return method }

// Path returns the path, with {name} for each parameter.
func (s Spec) Path() string { _, path, _ := strings.Cut(s.Route, " "); return path }

// Audience returns who may call the operation.
func (s Spec) Audience() Audience {
	switch area, _, _ := strings.Cut(strings.TrimPrefix(s.Path(), "/v1/"), "/"); area {
	case "owner":
		return Owners
	case "communities":
		return Users
	case "server", "web", "owner-public", "admin-public", "spaces":
		return Anyone
	default:
		return Admins
	}
}

// Client carries an operation to the server. request has the type spec.Request,
// and response points to a spec.Response; Op.Call sees to both.
type Client interface {
	Call(ctx context.Context, spec Spec, request, response any) error
}

// Op is an operation with its request and response types.
type Op[Req, Resp any] struct{ Spec }

// Call performs the operation.
func (o Op[Req, Resp]) Call(ctx context.Context, client Client, request Req) (Resp, error) {
	var response Resp
	err := client.Call(ctx, o.Spec, request, &response)
	return response, err
}

var declared []Spec

// All returns every operation.
func All() []Spec { return slices.Clone(declared) }

func declare[Req, Resp any](spec Spec) Op[Req, Resp] {
	spec.Request, spec.Response = reflect.TypeFor[Req](), reflect.TypeFor[Resp]()
	if spec.Status == 0 {
		spec.Status = http.StatusOK
		if spec.Response == reflect.TypeFor[None]() {
			spec.Status = http.StatusNoContent
		}
	}
	declared = append(declared, spec)
	return Op[Req, Resp]{spec}
}

// needs adds to each key the one that shows what it acts on.
func needs(keys ...domain.Key) domain.Keys {
	all := domain.Keys(keys)
	for _, key := range keys {
		if !all.Has(key.View()) {
			all = append(all, key.View())
		}
	}
	return all
}
