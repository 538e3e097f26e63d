// Package console drives a program on a pseudo-terminal, inside a terminal
// emulator, so that a test reads like what a person does and sees:
//
//	c.Open("Owners").Press("/").Type("tana").Sees("Tanaka").Press("enter")
//
// Every check waits for its condition, and a failed one prints the screen.
package console
