package session

import (
	"errors"
	"math"

	"github.com/godbus/dbus/v5"
)

// The Secret Service sets no limit.
const roomInKeyring = math.MaxInt

// hasBus reports whether a session bus is already running. Without one,
// go-keyring would run dbus-launch, and leave a daemon behind at every try.
func hasBus() bool {
	bus, err := dbus.SessionBusPrivateNoAutoStartup()
	if err == nil {
		_ = bus.Close()
	}
	return err == nil
}

// noSecretService recognises a bus with no keyring on it, as systemd gives an SSH login.
func noSecretService(err error) bool {
	refusal, ok := errors.AsType[dbus.Error](err)
	return ok && refusal.Name == "org.freedesktop.DBus.Error.ServiceUnknown"
}
