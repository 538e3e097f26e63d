package cluster

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"runtime"

	embedded "github.com/fergusstrange/embedded-postgres/v2"
)

var downloadable = map[string]embedded.PostgresVersion{
	"": embedded.V17, "15": embedded.V15, "16": embedded.V16, "17": embedded.V17, "18": embedded.V18,
}

// download fetches Postgres once, checks it against a pinned digest, and returns
// the folder of its programs. An empty mirror means the publisher's own address.
func download(ctx context.Context, cache, mirror, major string, report func(done, total int64)) (string, error) {
	version, ok := downloadable[major]
	if !ok {
		return "", fmt.Errorf("there is no build of version %s", major)
	}
	provider := embedded.DownloadProvider{CacheDir: cache, BaseURL: mirror, Client: &http.Client{Transport: reporter(report)}}
	found, err := provider.Acquire(ctx, embedded.BinaryRequest{Version: version, GOOS: runtime.GOOS, GOARCH: runtime.GOARCH})
	if err != nil {
		return "", err
	}
	if err := found.Release(); err != nil { // The lease only holds off pruning, which we never do.
		return "", err
	}
	if os.Geteuid() == 0 {
		err = openToAll(filepath.Dir(found.Dir))
	}
	return filepath.Join(found.Dir, "bin"), err
}

// cacheDir is outside root's home, because another account will run the programs.
func cacheDir() (string, error) {
	if os.Geteuid() == 0 {
		const shared = "/var/cache/gatehouse"
		if err := os.MkdirAll(shared, 0o755); err != nil {
			return "", err
		}
		return shared, os.Chmod(shared, 0o755)
	}
	cache, err := os.UserCacheDir()
	return filepath.Join(cache, "gatehouse"), err
}

// openToAll lets everyone read and run what the owner can.
func openToAll(root string) error {
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.Type() == fs.ModeSymlink {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		owner := info.Mode().Perm() & 0o500
		return os.Chmod(path, info.Mode().Perm()|owner>>3|owner>>6)
	})
}

// reporter is a transport that says how much of an answer has been read.
type reporter func(done, total int64)

func (report reporter) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := http.DefaultTransport.RoundTrip(request)
	if err == nil && report != nil && response.StatusCode == http.StatusOK {
		response.Body = &countedBody{ReadCloser: response.Body, total: response.ContentLength, report: report}
	}
	return response, err
}

type countedBody struct {
	io.ReadCloser
	done, total int64
	report      reporter
}

func (b *countedBody) Read(into []byte) (int, error) {
	n, err := b.ReadCloser.Read(into)
	b.done += int64(n)
	b.report(b.done, b.total)
	return n, err
}
