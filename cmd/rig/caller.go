//go:build unix

package rig

import (
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"gatehouse/domain"
	"gatehouse/domain/op"
	"gatehouse/store/remote"
)

// Caller is someone who makes requests, from an address of their own.
type Caller struct {
	T     testing.TB
	World *World
	// ID is their admin or owner row, and UserID their Auth user.
	ID, UserID             domain.ID
	Email, Password, Token string
	Address                string
}

var addresses atomic.Uint32

// Stranger returns a caller with no token.
func (w *World) Stranger(t testing.TB) *Caller {
	n := addresses.Add(1)
	return &Caller{T: t, World: w, Address: fmt.Sprintf("2001:db8:%x:%x::1", n>>16+1, n&0xffff)}
}

// User makes an Auth user who is nothing to Gatehouse, and signs them in.
func (w *World) User(t testing.TB) *Caller {
	t.Helper()
	c := w.Stranger(t)
	c.Email, c.Password = Email("user"), "Pass-"+Unique()
	var err error
	c.UserID, err = w.AuthAdmin().CreateUser(t.Context(), domain.NewAuthUser{Email: c.Email, Password: c.Password})
	Must(t, err)
	return c.SignIn()
}

// SignIn returns the same person with a new session.
func (c *Caller) SignIn() *Caller {
	c.T.Helper()
	tokens, err := c.World.AuthClient().SignIn(c.T.Context(), c.Email, c.Password)
	Must(c.T, err)
	return c.WithToken(tokens.AccessToken)
}

// WithToken returns the caller with another token.
func (c *Caller) WithToken(token string) *Caller {
	other := *c
	other.Token = token
	return &other
}

// Via returns the caller with their requests going to another URL.
func (c *Caller) Via(url string) *Caller {
	other := *c
	other.World = c.World.Via(&Replica{URL: url})
	return &other
}

// In returns the caller for a subtest.
func (c *Caller) In(t testing.TB) *Caller {
	other := *c
	other.T = t
	return &other
}

var transport = &http.Transport{MaxIdleConnsPerHost: 64}

// RoundTrip plays the proxy in front of the server.
func (c *Caller) RoundTrip(request *http.Request) (*http.Response, error) {
	request = request.Clone(request.Context())
	request.Header.Add("X-Forwarded-For", c.Address)
	return transport.RoundTrip(request)
}

// Client is the console's own client, as this caller.
func (c *Caller) Client() op.Client {
	return remote.New(remote.Options{Server: c.World.URL, Tokens: remote.FixedToken(c.Token), Transport: c, UserAgent: "rig"})
}

// Try performs an operation.
func Try[Req, Resp any](c *Caller, operation op.Op[Req, Resp], request Req) (Resp, error) {
	return operation.Call(c.T.Context(), c.Client(), request)
}

// Do performs an operation that must succeed.
func Do[Req, Resp any](c *Caller, operation op.Op[Req, Resp], request Req) Resp {
	c.T.Helper()
	response, err := Try(c, operation, request)
	if err != nil {
		c.T.Fatalf("%s as %s: %v%s", operation.Name, c.Email, err, c.serverSays(err))
	}
	return response
}

// Outcome performs an operation, and returns its failure's code or "".
func Outcome[Req, Resp any](c *Caller, operation op.Op[Req, Resp], request Req) domain.Code {
	_, err := Try(c, operation, request)
	return domain.CodeOf(err)
}

// Refused performs an operation that must fail with a code, and returns the failure's arguments.
func Refused[Req, Resp any](c *Caller, code domain.Code, operation op.Op[Req, Resp], request Req) map[string]string {
	c.T.Helper()
	_, err := Try(c, operation, request)
	if domain.CodeOf(err) != code {
		c.T.Fatalf("%s as %s: got %v, want %s%s", operation.Name, c.Email, err, code, c.serverSays(err))
	}
	return domain.AsError(err).Args
}

// serverSays finds an internal error's cause in the server's log.
func (c *Caller) serverSays(err error) string {
	if domain.CodeOf(err) != domain.Internal || c.World.Process == nil {
		return ""
	}
	return "\n" + c.World.Logs(c.T, domain.AsError(err).Args["request"]+`.*`)
}

// Answer is a whole HTTP response.
type Answer struct {
	Status int
	Header http.Header
	Body   string
}

// Send makes a plain request. headers are pairs of name and value.
func (c *Caller) Send(method, path, body string, headers ...string) Answer {
	c.T.Helper()
	request, err := http.NewRequestWithContext(c.T.Context(), method, c.World.URL+strings.TrimPrefix(path, PublicURL), strings.NewReader(body))
	Must(c.T, err)
	if c.Token != "" {
		request.Header.Set("Authorization", "Bearer "+c.Token)
	}
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	response, err := c.RoundTrip(request)
	Must(c.T, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	Must(c.T, err)
	return Answer{response.StatusCode, response.Header, string(text)}
}
