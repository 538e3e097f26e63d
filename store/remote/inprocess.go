package remote

import (
	"bytes"
	"cmp"
	"io"
	"net/http"
)

// InProcess returns a transport that hands each request to a handler in this
// process. No port is opened, so no other user of the host can reach it.
func InProcess(handler http.Handler) http.RoundTripper { return inProcess{handler} }

type inProcess struct{ handler http.Handler }

func (p inProcess) RoundTrip(request *http.Request) (*http.Response, error) {
	arrived := request.Clone(request.Context())
	arrived.RemoteAddr, arrived.RequestURI = "127.0.0.1:0", request.URL.RequestURI()
	if arrived.Body == nil {
		arrived.Body = http.NoBody
	}
	defer arrived.Body.Close()

	answer := recorder{header: http.Header{}}
	p.handler.ServeHTTP(&answer, arrived)
	if err := request.Context().Err(); err != nil {
		return nil, err
	}
	return &http.Response{
		StatusCode: cmp.Or(answer.status, http.StatusOK),
		Header:     answer.header,
		Body:       io.NopCloser(&answer.Buffer),
		Request:    request,
	}, nil
}

type recorder struct {
	bytes.Buffer
	header http.Header
	status int
}

func (r *recorder) Header() http.Header    { return r.header }
func (r *recorder) WriteHeader(status int) { r.status = cmp.Or(r.status, status) }
