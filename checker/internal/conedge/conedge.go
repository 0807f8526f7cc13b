// Package conedge tests embedded flat clustered graphs for c-planarity with the
// algorithm of Chimani, Di Battista, Frati and Klein, "Advances on Testing
// C-Planarity of Embedded Flat Clustered Graphs" (arXiv 1408.2595).
//
// A piece is a connected component of a cluster. A con-edge is a possible new
// edge, inside one face, between two pieces of a cluster. The algorithm picks a
// spanning tree of con-edges for each cluster so that no two of them cross.
// docs/paper-algorithm.md sets each of the paper's rules beside its function.
package conedge

import (
	"cmp"
	"context"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// Status is the kind of answer that Solve gives.
type Status int

// The answers.
const (
	NotApplicable Status = iota // the instance is outside the algorithm's class
	Yes
	No
)

// Options controls how Solve words its findings.
type Options struct {
	// Names names vertices and clusters. If it is nil they go by their numbers.
	Names clustered.Names
	// Trace, if not nil, gets each rule applied, in order.
	Trace func(Step)
	// Catalogue, if it and Trace are set, is filled in before the first step about a con-edge.
	Catalogue *Catalogue
}

// Result is an answer with its evidence.
type Result struct {
	Status   Status
	Solution *clustered.Solution // for Yes
	Reason   string              // for No and NotApplicable: why, in one short sentence or two

	// Clusters and Vertices list, in increasing order, those that a No is about.
	Clusters, Vertices []int32
}

// Solve decides whether in is c-planar with its embedding. It applies to
// connected graphs with flat clusters whose con-edges have the paper's
// Property 1 or can be reduced to it. It does not change in, and its only error
// is that of ctx.
func Solve(ctx context.Context, in *clustered.Instance, opts Options) (Result, error) {
	s := newSolver(ctx, in, opts)
	if s.prepare() {
		s.algorithm1()
	}
	if s.running() {
		s.result = &Result{Status: Yes, Solution: s.solution()}
	}
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	return *s.result, nil
}

// none stands for no vertex, cluster or con-edge.
const none = -1

// solver is one run. Once it has a result or is cancelled it stops running, and
// the rules then change nothing.
type solver struct {
	done  <-chan struct{}
	in    *clustered.Instance
	names clustered.Names

	trace     func(Step)
	catalogue *Catalogue // filled in only for a trace
	donut     []int32    // the spokes to which Simplifications 5 to 8 are being applied

	piece []int32     // for each vertex, a vertex that stands for its piece
	outer int32       // a half-edge on a face that may be the outer one
	list  *listing    // the con-edges as first found
	k     *conflicts  // the conflict graph K_A
	a     *multigraph // the multigraph A
	index *index      // built for the first donut

	fate      []fate // of each conflicting structure
	settled   int    // how many structures are no longer open
	uncrossed int32  // Simplification 3 has seen the structures before this one
	result    *Result
}

func newSolver(ctx context.Context, in *clustered.Instance, opts Options) *solver {
	s := &solver{done: ctx.Done(), in: in, names: opts.Names, trace: opts.Trace, catalogue: cmp.Or(opts.Catalogue, &Catalogue{})}
	if s.names == nil {
		s.names = clustered.Numbers{}
	}
	return s
}

func (s *solver) running() bool {
	select {
	case <-s.done:
		return false
	default:
		return s.result == nil
	}
}

// prepare checks the first two conditions of Lemma 1 and sets up the third: a
// connected multigraph with Property 1 and a bipartite conflict graph. It
// reports whether the answer is still open.
func (s *solver) prepare() bool {
	for _, step := range []func(){
		s.checkScope, s.findPieces, s.checkFaces, s.listConEdges, s.findConflicts,
		s.reduceToProperty1, s.test2, s.buildMultigraph,
	} {
		if !s.running() {
			break
		}
		step()
	}
	return s.running()
}

// algorithm1 is the paper's Algorithm 1. A rule settles a conflicting structure
// whole, so one pass over the structures takes the place of its restarts.
func (s *solver) algorithm1() {
	s.simplify()
	for m := range s.k.structures() {
		for s.k.size(m) > 2 && s.fate[m] == open && s.running() {
			before := s.settled
			s.resolveDonut(s.k.crossedTwice(m))
			if s.settled == before && s.running() {
				s.pass("none of the paper's rules applies") // Lemma 18 excludes this
			}
			s.simplify()
		}
	}
	for m := range s.k.structures() {
		if s.fate[m] == open && s.running() {
			s.singleConflict(s.k.start[m])
			s.simplify()
		}
	}
}
