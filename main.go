// Gatehouse is a terminal operations console for services that run on Supabase.
package main

import (
	"os"

	"gatehouse/cmd"
)

func main() { os.Exit(cmd.Main()) }
