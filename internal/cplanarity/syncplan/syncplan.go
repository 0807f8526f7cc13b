// Package syncplan decides c-planarity for every clustered graph, with a given
// embedding or a free one, by reducing it to Synchronized Planarity (Bläsius,
// Fink and Rutter, ESA 2021). docs/general-algorithm.md describes the method.
package syncplan

import (
	"context"
	"errors"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/topology/planar"
)

// Options adjusts Solve.
type Options struct {
	// Count, unless nil, is called with the name of each operation applied: one
	// call at a time, perhaps on another goroutine, and never after Solve returns.
	Count func(operation string)
	// Large raises the limit on the instance from what fits in 4 GB to what fits in 32 bits.
	Large bool
}

// The operations that Options.Count reports.
const (
	opConvertSmall = "convert-small"
	opEncapsulate  = "encapsulate-and-join"
	opPropagate    = "propagate"
	opTerminal     = "simplify-terminal"
	opTransitive   = "simplify-transitive"
	opToroidal     = "simplify-toroidal"
	opUnequal      = "reject-toroidal"
	opReduced      = "solve-reduced"
)

// errNoEmbedding ends the work on a no-instance, whichever step finds it out.
var errNoEmbedding = planar.ErrNotPlanar

// Solve returns a solution that passes clustered.Verify, or nil and no error if
// in is not c-planar. If ctx ends first, it returns ctx.Err() at once. It does
// not change in, and is safe for concurrent use.
//
// The time is at worst quadratic in the size of the graph plus the number of
// times that edges cross cluster borders, and close to linear on most inputs.
func Solve(ctx context.Context, in *clustered.Instance, opts Options) (*clustered.Solution, error) {
	s := &solver{ctx: ctx, count: opts.Count, large: opts.Large}
	solution, err := s.solvePromptly(in)
	if errors.Is(err, errNoEmbedding) {
		return nil, nil
	}
	return solution, err
}

// Decide reports whether in is c-planar, as Solve would, but builds no solution.
// work counts the edges that it made and decomposed: a measure of its time that
// is the same on every run.
func Decide(ctx context.Context, in *clustered.Instance) (yes bool, work int, err error) {
	s := &solver{ctx: ctx, verdictOnly: true}
	if _, err = s.solvePromptly(in); err != nil && !errors.Is(err, errNoEmbedding) {
		return false, 0, err
	}
	return err == nil, len(s.ends)/2 + s.decomposed, nil
}

func (s *solver) solve(in *clustered.Instance) (*clustered.Solution, error) {
	if err := s.ctx.Err(); err != nil {
		return nil, err
	}
	cut, err := s.cutBorders(in)
	if err != nil {
		return nil, err
	}
	if err := s.run(); err != nil || s.verdictOnly {
		return nil, err
	}
	return s.saturate(in, cut)
}
