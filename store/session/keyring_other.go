//go:build !linux

package session

// Windows holds this many bytes, and macOS a few more. go-keyring checks too, but on
// macOS only after it has started a process, which it then leaves behind.
const roomInKeyring = 2560

// The keyrings of macOS and Windows need no bus.

func hasBus() bool { return true }

func noSecretService(error) bool { return false }
