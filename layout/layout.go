package layout

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/folding"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/planarize"
)

// The range of [Options.Effort].
const (
	DefaultEffort = engine.DefaultEffort
	MaxEffort     = 9
)

// ErrTooLarge is the error, wrapped, for a graph of more than 20,000 nodes or 40,000
// edges, or one that needs more than 250,000 crossings and passages. In the layered style,
// its edges may span two million ranks in all.
var ErrTooLarge = planarize.ErrTooLarge

// Options steer [Layout]. The zero value is a good choice.
type Options struct {
	// Style Layered cannot keep an Embedding, so Auto is then Orthogonal.
	Style Style
	// Direction, unless nil, replaces the graph's. Records lie across the direction,
	// so the sizes must be those of the graph as [Directed] returns it.
	Direction *graph.Direction
	// Effort is from 1 to MaxEffort, and each step doubles the work. Zero means DefaultEffort.
	Effort int
	// Ignore names the kinds of constraint that need not be kept.
	Ignore Constraints
	// Embedding, unless it is empty or free, is the order of edges to keep at each node.
	Embedding checker.Embedding
	// Like, unless nil, is an earlier drawing of the graph, whose arrangement is kept. It may be
	// the graph itself. If it places none of the nodes, there is a warning.
	Like *graph.Graph
	// Timeout, unless zero, ends the search with the best drawing so far. A first
	// drawing is always finished, and the result then depends on the machine.
	Timeout time.Duration
	// AsDot leaves out what Graphviz's dot does not do: a cluster's own direction is
	// ignored, and an empty cluster gets no place.
	// The clutter is not counted, and the Style must be Layered.
	AsDot bool
}

// Result is a new drawing, and how good it is.
type Result struct {
	Graph *graph.Graph
	Style Style // never Auto
	// Crossings counts the points at which two edges cross. Passages counts the times that
	// an edge enters a cluster and leaves it again, or the reverse, with no need to.
	Crossings, Passages int
	// LowerBound is proved: no drawing with the embedding asked for has fewer crossings
	// and passages together. It takes no account of constraints.
	LowerBound int
	// OrthogonalClutter, unless nil, is the much smaller sum of crossings and passages that
	// the orthogonal style would leave. That is not tried on every large graph.
	OrthogonalClutter *int
	Warnings          []graph.Warning // of constraints that the drawing breaks
}

func (r *Result) clutter() int { return r.Crossings + r.Passages }

// Layout draws a copy of any graph with as few crossings and passages as it can find in
// its [Style]. Unless that is Layered, there are none if the graph is c-planar and has no
// constraints. Constraints are kept, or else warned of.
//
// All geometry is replaced, and the saturator of an earlier drawing is dropped. A closed
// cluster stays one box, whose contents move with it and count for nothing, unless g has
// rotations. If g has rotation attributes, they describe the new drawing.
// Without a timeout, the same input gives the same result. If ctx ends, so does
// Layout, with ctx's error.
func Layout(ctx context.Context, g *graph.Graph, sizes *Sizes, opts Options) (*Result, error) {
	if opts.Effort < 0 || opts.Effort > MaxEffort {
		return nil, fmt.Errorf("the effort is %d, but must be from 1 to %d", opts.Effort, MaxEffort)
	}
	if opts.Style > Auto || opts.AsDot && opts.Style != Layered {
		return nil, fmt.Errorf("the style cannot be %s", opts.Style)
	}
	if err := sizes.check(g); err != nil {
		return nil, err
	}
	if opts.Direction != nil {
		g = Directed(g, *opts.Direction)
	}
	before, useless, err := earlierOf(g, opts.Like)
	if err != nil {
		return nil, err
	}
	shown := withoutHiddenLoops(g)
	c := folding.Collapse(shown)
	if c != nil && mayCollapse(g) {
		shown, sizes = c.Graph, sizes.collapsed(c)
	}
	r, err := layOutArranged(ctx, shown, sizes, before, opts)
	if err != nil {
		return nil, err
	}
	r.Warnings = append(r.Warnings, useless...)
	r.Warnings = append(r.Warnings, opened(shown, "since the rotations name what it holds")...)
	r.Warnings = append(r.Warnings, ignored(g, r.Style)...)
	if c != nil && shown == c.Graph {
		r.Graph = c.Expand(r.Graph)
	}
	restoreHiddenLoops(r.Graph, g)
	return r, nil
}

// layOut is Layout for a graph of which everything is to be shown.
func layOut(ctx context.Context, g *graph.Graph, sizes *Sizes, before *earlier, opts Options) (*Result, error) {
	j := newJob(g, sizes)
	if err := planarize.Admit(j.Instance); err != nil {
		return nil, err
	}
	j.asDot, j.earlier = opts.AsDot, before
	j.effort, j.ignore = cmp.Or(opts.Effort, DefaultEffort), opts.Ignore
	// A direction says more than old positions do, and every DOT digraph has one.
	j.likeness = !settings.OfGraph(g).HasDirection && (!settings.ViewerOf(g).Ranks || !g.Directed)
	if opts.Timeout > 0 {
		j.deadline = time.Now().Add(opts.Timeout)
	}
	if opts.AsDot {
		return j.drawWhole(ctx, Layered)
	}
	if err := j.decide(ctx, cmp.Or(opts.Embedding, checker.Free)); err != nil {
		return nil, err
	}
	r, err := j.drawAs(ctx, opts.Style)
	if err != nil {
		return nil, err
	}
	r.LowerBound = j.lowerBound(ctx, r.clutter())
	return r, ctx.Err()
}

// Directed returns a copy of g whose attribute rankdir gives the direction d.
func Directed(g *graph.Graph, d graph.Direction) *graph.Graph {
	out := g.Clone()
	out.Attrs = append(model.Without(g.Attrs, "rankdir"), settings.RankDir(d))
	return out
}

// Admit returns the error that Layout would for a valid graph with too many nodes or
// edges, so that it need not be measured first.
func Admit(g *graph.Graph) error { return planarize.Admit(problem.New(g).Instance) }
