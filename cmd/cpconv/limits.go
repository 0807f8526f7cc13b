package main

import (
	"fmt"
	"os"
	"runtime/debug"
	"sync"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
)

// The most nodes, edges and clusters with which some work stays within 4 GB of memory.
// docs/performance.md has the measurements.
const (
	mostPictured = 1_000_000
	mostRedrawn  = 400_000   // by render or fix
	mostHeld     = 1_000_000 // as the text of a file to be written
)

func elements(g *graph.Graph) int { return len(g.Nodes) + len(g.Edges) + len(g.Clusters) }

// admit returns an error if g is too large for some work, unless the user has lifted the limits.
func (r *reader) admit(g *graph.Graph, most int, work string) error {
	if elements(g) <= most || r.isLarge() {
		return nil
	}
	return fmt.Errorf("the graph has %d nodes, edges and clusters, and the limit for %s is %d; "+
		"a --max-bytes above the default lifts this limit, and may take over 4 GB of memory", elements(g), work, most)
}

// softLimit leaves a quarter of the 4 GB for what cannot be collected in time. Less costs speed.
const softLimit = 3 << 30

// collectEagerly makes the garbage collector work harder as the heap nears softLimit, so that
// garbage does not double the memory that a large graph needs.
var collectEagerly = sync.OnceFunc(func() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softLimit)
	}
})

// isLarge reports whether the user has asked for more than the limits that keep a run within 4 GB.
func (r *reader) isLarge() bool { return r.options.MaxBytes > formats.DefaultMaxBytes }
