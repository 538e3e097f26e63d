package session

import (
	"context"
	"sync/atomic"

	"gatehouse/domain"
	"gatehouse/domain/signin"
)

type memory struct {
	session atomic.Pointer[signin.Session]
}

func (*memory) Place() signin.Place { return signin.Memory }

func (m *memory) Load(context.Context) (signin.Session, error) {
	if session := m.session.Load(); session != nil {
		return *session, nil
	}
	return signin.Session{}, domain.NotSignedIn
}

func (m *memory) Save(_ context.Context, session signin.Session) error {
	m.session.Store(&session)
	return nil
}

func (m *memory) Delete(context.Context) error {
	m.session.Store(nil)
	return nil
}

// Lock has no other process to keep out.
func (*memory) Lock(context.Context) (func(), error) { return func() {}, nil }
