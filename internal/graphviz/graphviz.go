// Package graphviz runs Graphviz, and is the only importer of go-graphviz.
//
// Graphviz is WebAssembly code that cannot be interrupted, stalls the garbage
// collector while it works, and may corrupt its own memory. Jobs run in this process,
// one at a time and each in a fresh instance, unless the program calls UseWorkers:
// then each runs in a new copy of the program, which can be interrupted, and whose crash is
// only an error. A few brief jobs still run here, to spare that start.
//
// The code is compiled at the first start, and package cache keeps it. With no safe place
// for it, every start compiles again; on a 32-bit platform it is interpreted, far more slowly.
package graphviz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/cpconv/cpconv/graph"
	_ "github.com/cpconv/cpconv/internal/graphviz/cache/restore" // a safe cache for the compiled code
)

// Version is that of the Graphviz within go-graphviz.
const Version = "12.1.2"

// Engine is a Graphviz layout engine.
type Engine string

// The engines.
const (
	Dot   Engine = "dot"   // lays the graph out in ranks
	Neato Engine = "neato" // by springs, leaving pinned nodes in place
	Keep  Engine = "nop2"  // keeps the positions and routes given, as `neato -n2` does
)

// Known reports whether Graphviz has such an engine.
func (e Engine) Known() bool {
	return e.KeepsPlaces() || slices.Contains([]Engine{Dot, Neato, "fdp", "sfdp", "circo", "twopi", "osage", "patchwork"}, e)
}

// KeepsPlaces reports whether the engine needs a position for every node, as `neato -n` does.
func (e Engine) KeepsPlaces() bool { return e == Keep || e == "nop" || e == "nop1" }

// Format is a Graphviz output format.
type Format string

// The output formats.
const (
	SVG Format = "svg"
	DOT Format = "dot" // the input with its layout added
)

// Job is one run of Graphviz. It can read no file.
type Job struct {
	Source []byte // one graph in DOT
	Engine Engine // the graph's own layout attribute has no say
	Format Format
	// Limit is the longest that the job may take; 0 is no limit.
	Limit time.Duration
}

// ErrTooSlow says that a job ran into its Limit.
var ErrTooSlow = errors.New("out of time")

// Run returns Graphviz's output for a job. It is safe for concurrent use, and
// returns as soon as ctx is done.
func Run(ctx context.Context, job Job) ([]byte, error) {
	if job.Limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, job.Limit, ErrTooSlow)
		defer cancel()
	}
	job.Source = withoutFallbackFonts(job.Source)
	out, err := runOnce(ctx, job)
	if err != nil && ctx.Err() == nil {
		if mended := withSolidCells(job.Source); !bytes.Equal(mended, job.Source) {
			job.Source = mended
			out, err = runOnce(ctx, job)
		}
	}
	switch {
	case err == nil && len(out) == 0:
		err = errors.New("no output")
	case err == nil:
		return out, nil
	case errors.Is(context.Cause(ctx), ErrTooSlow):
		return nil, fmt.Errorf("graphviz: %w after %v", ErrTooSlow, job.Limit)
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, fmt.Errorf("graphviz: %w", err)
}

func runOnce(ctx context.Context, job Job) ([]byte, error) {
	out, err := runInWorker(ctx, job)
	if errors.Is(err, errNoWorker) {
		return runHere(ctx, job)
	}
	return out, err
}

// withoutFallbackFonts shortens the lists of fonts that cpconv writes to their first
// names. This Graphviz finds its widths by the whole name.
func withoutFallbackFonts(source []byte) []byte {
	for _, fallback := range []string{`,Liberation Sans"`, `,Liberation Serif"`} {
		source = bytes.ReplaceAll(source, []byte(fallback), []byte(`"`))
	}
	return source
}

// Shares returns the number of jobs among which a picture of g is best shared out.
// It does not depend on the machine, so that pictures do not.
func Shares(g *graph.Graph) int {
	switch elements := len(g.Nodes) + len(g.Edges); {
	case elements < 600:
		return 1
	case elements < 8000:
		return 2
	}
	return 4
}
