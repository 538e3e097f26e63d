// Package e2e tests the real binary from the outside: through HTTP, SQL, commands
// and a terminal emulator, against a real Postgres, Auth and SMTP server.
package e2e
