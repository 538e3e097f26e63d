//go:build unix

package rig

import (
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"sync/atomic"
	"testing"
)

// Fault handles a request in place of a Proxy. pass sends it on.
type Fault func(w http.ResponseWriter, r *http.Request, pass http.Handler)

// Proxy stands in front of a service on loopback, to make it fail.
type Proxy struct {
	URL   string
	fault atomic.Pointer[Fault]
}

// NewProxy passes every request on to target, until Break.
func NewProxy(t testing.TB, target string) *Proxy {
	t.Helper()
	address, err := url.Parse(target)
	Must(t, err)
	p, pass := &Proxy{}, httputil.NewSingleHostReverseProxy(address)
	pass.ErrorLog = log.New(io.Discard, "", 0)
	p.Mend()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { (*p.fault.Load())(w, r, pass) }))
	t.Cleanup(func() { server.CloseClientConnections(); server.Close() })
	p.URL = server.URL
	return p
}

// Break hands every request to fault.
func (p *Proxy) Break(fault Fault) { p.fault.Store(&fault) }

// Mend undoes Break.
func (p *Proxy) Mend() {
	p.Break(func(w http.ResponseWriter, r *http.Request, pass http.Handler) { pass.ServeHTTP(w, r) })
}

// LoseAnswer lets the next write through, calls then, and hangs up without its answer.
func (p *Proxy) LoseAnswer(then func()) {
	p.Break(func(w http.ResponseWriter, r *http.Request, pass http.Handler) {
		if r.Method == http.MethodGet {
			pass.ServeHTTP(w, r)
			return
		}
		p.Mend()
		pass.ServeHTTP(httptest.NewRecorder(), r)
		then()
		panic(http.ErrAbortHandler)
	})
}
