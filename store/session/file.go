package session

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"gatehouse/domain"
	"gatehouse/domain/signin"
)

type file struct {
	lock
	path string
}

func (file) Place() signin.Place { return signin.File }

func (f file) Load(context.Context) (signin.Session, error) {
	stored, err := os.ReadFile(f.path)
	if errors.Is(err, fs.ErrNotExist) {
		return signin.Session{}, domain.NotSignedIn
	}
	if err != nil {
		return signin.Session{}, fileFailed(err)
	}
	return decode(stored)
}

// Save replaces the file in one step. CreateTemp gives it mode 0600 from the start.
func (f file) Save(_ context.Context, session signin.Session) error {
	draft, err := os.CreateTemp(filepath.Dir(f.path), ".session-*")
	if err != nil {
		return fileFailed(err)
	}
	defer os.Remove(draft.Name())
	if err := errors.Join(json.NewEncoder(draft).Encode(session), draft.Sync(), draft.Close()); err != nil {
		return fileFailed(err)
	}
	return fileFailed(os.Rename(draft.Name(), f.path))
}

func (f file) Delete(context.Context) error {
	if err := os.Remove(f.path); !errors.Is(err, fs.ErrNotExist) {
		return fileFailed(err)
	}
	return nil
}

func fileFailed(err error) error {
	if err == nil {
		return nil
	}
	return signin.FileFailed.With("detail", err.Error())
}
