// Package checker decides whether a clustered graph is c-planar: whether it can
// be drawn with no crossing, each cluster in one region of its own, and no edge
// through a cluster that it has nothing to do with.
//
// [Check] gives the verdict. A yes has a [Certificate], which has already passed
// [Verify]'s test. For a no, [Result.Explain] finds an [Obstruction], which
// [VerifyObstruction] can confirm, and [Result.Suggest] says what would help.
//
// Direction is ignored, as are invisible edges and clusters and the edges of an
// earlier saturator. No function changes the graph it is given.
package checker

import (
	"context"
	"errors"
	"fmt"

	"github.com/cpconv/cpconv/checker/internal/conedge"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
)

// Verdict is the answer to a check.
type Verdict string

// The verdicts.
const (
	CPlanar    Verdict = "c-planar"
	NotCPlanar Verdict = "not-c-planar"
	Undecided  Verdict = "undecided" // the deadline passed, or the engine asked for does not apply
)

// Options steer a check. The zero value chooses the embedding and the engine.
type Options struct {
	Embedding Embedding
	Engine    Engine
	Trace     bool // fill in Result.Trace
	// Large lets the general engine take on a graph for which it may need over 4 GB of
	// memory. Otherwise such a graph is an error.
	Large bool
}

// Result is the outcome of a check. It refers to the graph, which must not
// change while the result is in use.
type Result struct {
	Verdict Verdict
	Reason  string // why the verdict is not CPlanar, in plain words

	Embedding       Embedding // the one used; never AutoEmbedding
	EmbeddingReason string    // why that one
	Engine          Engine    // the one used; never AutoEngine
	Trace           []Step

	problem   *problem.Problem
	solution  *clustered.Solution
	crossing  *drawn.Crossing    // why the coordinates gave no embedding
	decisions []Decision         // of each step of the paper's algorithm
	catalogue *conedge.Catalogue // with the problem's half-edges; nil unless a trace led to the verdict
	suspects  []int32            // vertices near which an obstruction may lie
}

// Check decides whether g is c-planar. The paper's engine takes near-linear
// time; the general one takes polynomial time.
//
// If ctx's deadline passes the verdict is Undecided; if ctx is cancelled the
// error is ctx's. An invalid graph, a faulty rotation attribute, or coordinates
// that were asked for and are missing give a *graph.InputError.
func Check(ctx context.Context, g *graph.Graph, opts Options) (*Result, error) {
	if opts.Engine != "" && opts.Engine != AutoEngine && opts.Engine != Paper && opts.Engine != General {
		return nil, fmt.Errorf("unknown engine %q", opts.Engine)
	}
	if err := g.Validate(); err != nil {
		return nil, err
	}
	r := &Result{problem: problem.New(g), Engine: General}
	if opts.Engine == Paper {
		r.Engine = Paper
	}
	err := r.embed(ctx, opts.Embedding)
	if err == nil {
		err = r.decide(ctx, opts)
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		r.Verdict, r.Reason = Undecided, "the time ran out"
	case err != nil:
		return nil, err
	}
	return r, nil
}

// WithRotations returns a copy of the graph whose rotation attributes hold the
// embedding that was tested or, if that was free, the one that was found. It
// returns nil if there is neither.
func (r *Result) WithRotations() *graph.Graph {
	next := r.problem.Instance.Next
	if r.Verdict == CPlanar {
		next = r.solution.Next
	} else if next == nil {
		return nil
	}
	g := r.problem.Graph.Clone()
	r.problem.WriteRotations(g, next)
	return g
}
