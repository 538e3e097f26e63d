//go:build !linux

package session

// The keyrings of macOS and Windows need no bus.

func hasBus() bool { return true }

func noSecretService(error) bool { return false }
