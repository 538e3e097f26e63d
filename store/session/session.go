// Package session stores a profile's sign-in between runs: in the OS keyring, in
// a file that only its owner can read, or not beyond this process.
package session

import (
	"encoding/json"
	"path/filepath"

	"gatehouse/domain"
	"gatehouse/domain/signin"
)

// Open returns a profile's store in a place; "" means the keyring. dir holds the
// lock files and the file store's sessions. Open does no I/O.
func Open(place signin.Place, dir, profile string) signin.Store {
	base := filepath.Join(dir, profile)
	switch place {
	case signin.Memory:
		return &memory{}
	case signin.File:
		return file{lock: lock(base + ".lock"), path: base + ".json"}
	default:
		return keyringEntry{lock: lock(base + ".lock"), profile: profile}
	}
}

// decode takes a damaged entry for none, which the next sign-in replaces.
func decode(stored []byte) (signin.Session, error) {
	var session signin.Session
	if json.Unmarshal(stored, &session) != nil || session.RefreshToken == "" {
		return signin.Session{}, domain.NotSignedIn
	}
	return session, nil
}
