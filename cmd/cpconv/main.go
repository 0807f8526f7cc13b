// Cpconv lints, tests, redraws and converts clustered graphs in GraphML, GML and
// DOT. Run "cpconv help" for its commands.
package main

import (
	"os"

	"github.com/cpconv/cpconv/internal/cli"
)

func main() { os.Exit(cli.Main()) }
