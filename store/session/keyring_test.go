package session

import (
	"strings"
	"testing"

	"gatehouse/domain/signin"
)

func TestOnlyTheAccessTokenGivesWayToASmallKeyring(t *testing.T) {
	var session signin.Session
	session.AccessToken, session.RefreshToken = strings.Repeat("a", 3000), "refresh"
	for room, token := range map[int]string{4000: session.AccessToken, 2560: ""} {
		encoded, err := encodeWithin(session, room)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := decode(encoded); err != nil || len(encoded) > room || got.AccessToken != token || got.RefreshToken != "refresh" {
			t.Errorf("in %d bytes: %d written, %v", room, len(encoded), err)
		}
	}
}
