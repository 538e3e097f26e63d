//go:build unix

package rig

import (
	"crypto/rand"
	"reflect"
	"strings"
	"sync"
	"testing"
	"time"
)

// Patience only bounds a failure: a wait ends as soon as its condition holds.
const Patience = 30 * time.Second

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Equal ends the test unless got is want.
func Equal[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("%s: got %+v, want %+v", what, got, want)
	}
}

// Contains ends the test unless text has all the parts.
func Contains(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Fatalf("no %q in:\n%s", part, text)
		}
	}
}

// Lacks ends the test if text has any of the parts.
func Lacks(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Fatalf("%q is in:\n%s", part, text)
		}
	}
}

// Until waits for a condition. what completes "never saw".
func Until(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(Patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("never saw " + what)
		}
	}
}

// Race runs work n times at once, and returns what each run did.
func Race[T any](n int, work func(i int) T) []T {
	var all sync.WaitGroup
	results, start := make([]T, n), make(chan struct{})
	for i := range n {
		all.Go(func() { <-start; results[i] = work(i) })
	}
	close(start)
	all.Wait()
	return results
}

// Unique returns a word that no other test uses.
func Unique() string { return strings.ToLower(rand.Text()[:8]) }

// Email returns an address that no other test uses.
func Email(name string) string { return name + "-" + Unique() + "@example.com" }
