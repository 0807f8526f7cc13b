package render

import "github.com/cpconv/cpconv/internal/graphviz"

// UseWorkers makes Graphviz run in short-lived copies of this program. Call it first
// in main: a copy initialises its packages as usual, does its work in this call and
// exits there. The program's init functions must therefore be fit to run again, and
// print nothing.
//
// Without it Graphviz runs in the process, one job at a time. There a job cannot be
// stopped, and holds up garbage collection while it works.
func UseWorkers() { graphviz.UseWorkers() }
