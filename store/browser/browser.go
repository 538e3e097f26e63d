// Package browser opens the operator's web browser, and catches on loopback the
// redirect that ends an OAuth sign-in.
package browser

import (
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"net"
	"net/http"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

// Browser is a signin.Browser.
type Browser struct {
	Getenv func(string) string
	// Farewell is the text of the page on which the browser ends.
	Farewell string
}

// Await listens on a free loopback port until ctx ends. The path is random, so
// that other users of a shared host cannot disturb the sign-in.
func (b Browser) Await(ctx context.Context) (string, <-chan string, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", nil, fmt.Errorf("listen for the browser: %w", err)
	}
	origin, path := "http://"+listener.Addr().String(), "/"+strings.ToLower(rand.Text()[:12])
	arrivals, visits := make(chan string, 1), make(chan string)

	routes := http.NewServeMux()
	routes.HandleFunc("GET "+path, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/plain; charset=utf-8")
		w.Header().Set("Cache-Control", "no-store")
		_, _ = io.WriteString(w, b.Farewell+"\n")
		select {
		case arrivals <- origin + r.URL.RequestURI():
		default:
		}
	})
	server := &http.Server{Handler: routes, ReadHeaderTimeout: 10 * time.Second}
	go func() { _ = server.Serve(listener) }()
	go func() {
		defer close(visits)
		relay(ctx, arrivals, visits)
		// Shutdown lets the last page reach the browser.
		_ = server.Shutdown(context.WithoutCancel(ctx))
	}()
	return origin + path, visits, nil
}

func relay(ctx context.Context, from <-chan string, to chan<- string) {
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case visit := <-from:
			select {
			case <-ctx.Done():
			case to <- visit:
			}
		}
	}
}

// Open starts $BROWSER, or the desktop's own, and does not wait for it.
func (b Browser) Open(address string) bool {
	var command *exec.Cmd
	switch chosen := b.Getenv("BROWSER"); {
	case chosen != "":
		command = exec.Command(chosen, address)
	case b.Getenv("SSH_CONNECTION") != "" || b.Getenv("SSH_TTY") != "":
		return false
	case runtime.GOOS == "darwin":
		command = exec.Command("open", address)
	case runtime.GOOS == "windows":
		command = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	case b.Getenv("DISPLAY") != "" || b.Getenv("WAYLAND_DISPLAY") != "":
		command = exec.Command("xdg-open", address)
	default:
		return false
	}
	if command.Start() != nil {
		return false
	}
	go func() { _ = command.Wait() }()
	return true
}
