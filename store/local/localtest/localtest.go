// Package localtest gives tests a local stack. With GATEHOUSE_TEST_AUTH_BINARY
// set, a real Supabase Auth executable runs in place of the stand-in.
package localtest

import (
	"context"
	"os"
	"sync"
	"testing"

	"gatehouse/store/local"
)

// Options returns those of a throwaway stack with an OAuth provider.
func Options() local.Options {
	return local.Options{AuthBinary: os.Getenv("GATEHOUSE_TEST_AUTH_BINARY"), OAuth: true}
}

var (
	shared      *local.Stack
	startShared = sync.OnceValue(func() (err error) {
		shared, err = local.Start(context.Background(), Options())
		return err
	})
)

// Shared returns the one stack of this test binary, starting it if need be.
// Tests keep apart by using their own addresses, and stop no part of it.
func Shared(t testing.TB) *local.Stack {
	t.Helper()
	if err := startShared(); err != nil {
		t.Fatalf("start the local stack: %v", err)
	}
	return shared
}

// Close stops the shared stack, if it was started. TestMain calls it after m.Run.
func Close() {
	if shared != nil {
		shared.Close()
	}
}

// Own returns a stack for one test, which may stop and start its parts.
func Own(t testing.TB) *local.Stack {
	t.Helper()
	stack, err := local.Start(t.Context(), Options())
	if err != nil {
		t.Fatalf("start a local stack: %v", err)
	}
	t.Cleanup(stack.Close)
	return stack
}

// Auth returns an Auth for one test, over the shared stack's users.
func Auth(t testing.TB, options local.AuthOptions) *local.Auth {
	t.Helper()
	auth, err := Shared(t).StartAuth(t.Context(), options)
	if err != nil {
		t.Fatalf("start Auth: %v", err)
	}
	t.Cleanup(auth.Stop)
	return auth
}
