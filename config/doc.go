// Package config reads and checks settings: an operator's profiles, from a TOML
// file, and the server's, from the environment.
package config
