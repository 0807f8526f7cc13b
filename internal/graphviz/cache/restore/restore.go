// Package restore gives the program its temporary folder back, directly after
// go-graphviz's WebAssembly package has been initialised. It imports only what
// makes it ready then, so no package of the host comes in between.
package restore

import (
	_ "github.com/goccy/go-graphviz/cdt" // the least importer of the WebAssembly package

	"github.com/cpconv/cpconv/internal/graphviz/cache"
)

func init() { cache.Finish() }
