package session_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"gatehouse/domain"
	"gatehouse/domain/signin"
	"gatehouse/store/session"
)

func TestTheFileStoreIsPrivateAndHasOneWriter(t *testing.T) {
	t.Parallel()
	ctx, dir := t.Context(), filepath.Join(t.TempDir(), "sessions")
	store, path := session.Open(signin.File, dir, "production"), filepath.Join(dir, "production.json")
	unlock, err := store.Lock(ctx)
	if err != nil {
		t.Fatal(err)
	}
	defer unlock()

	brief, cancel := context.WithTimeout(ctx, 30*time.Millisecond)
	defer cancel()
	if _, err := session.Open(signin.File, dir, "production").Lock(brief); !errors.Is(err, signin.StoreBusy) {
		t.Errorf("a second lock: %v", err)
	}

	want := signin.Session{Server: "https://example.com", RefreshToken: "token"}
	if err := store.Save(ctx, want); err != nil {
		t.Fatal(err)
	}
	if got, err := store.Load(ctx); err != nil || got != want {
		t.Errorf("loaded %+v, %v", got, err)
	}
	for _, name := range []string{dir, path} {
		if info, err := os.Stat(name); runtime.GOOS != "windows" && (err != nil || info.Mode().Perm()&0o077 != 0) {
			t.Errorf("%s: %v, %v", name, info, err)
		}
	}

	if err := os.WriteFile(path, []byte(`{"refresh_to`), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := store.Load(ctx); !errors.Is(err, domain.NotSignedIn) {
		t.Errorf("a damaged file: %v", err)
	}
	if err := errors.Join(store.Delete(ctx), store.Delete(ctx)); err != nil {
		t.Errorf("deleting twice: %v", err)
	}
}
