// Package rig runs the real binary for tests: `gatehouse serve` on a local stack,
// with a fresh community for each test, and consoles and commands against it.
package rig
