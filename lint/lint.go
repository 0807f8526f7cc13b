// Package lint finds the faults of a drawing as it stands: edges that cross,
// edges that run through foreign nodes or clusters, and nodes and clusters that
// overlap or stray.
//
// It judges what a viewer shows. Nodes have their shapes and edges their ports
// and curves, a closed cluster is one box, and whatever is invisible is ignored.
// A graze too slight to see is no fault, nor is what the author plainly meant:
// a frame round nodes, a badge on one, a stack, a mark on an edge, a dividing line,
// or edges that share a trunk.
//
// A graze is 2 points deep, or an eighth of a small shape's lesser side. Edges from one end
// share a trunk while they stay within 3 points of each other, or a tenth of a short edge.
// A misplaced node is reported, but not the one border crossing that it forces on its edges.
// So is a lone stranger in a group, since it is left behind when the group moves.
//
// One sweep finds the edges that meet each other or an obstacle, so the time is
// near-linear in the size of the drawing plus the contacts between edges. Contacts that
// are no fault count too, as among thousands of curves that leave one node together.
// Shapes are taken to be convex, so a star counts as a hexagon, and yEd's curves are close
// approximations. A node that is only text is as large as its font suggests, and one with
// no size is a point.
//
// Labels are checked only on request, by [CheckAlso]. Their text counts as our pictures set
// it, without its background. It may lie on its own edge or node, and within a frame.
//
// A [Baseline] holds the faults that are accepted, each known by its [Fingerprint].
package lint

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/drawn"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// Kind is a kind of fault.
type Kind string

// The kinds of fault, each with what its Fault.IDs name.
const (
	EdgeCrossing         Kind = "edge-crossing"           // two edges
	EdgeThroughNode      Kind = "edge-through-node"       // an edge, and a node that is not its end
	EdgeThroughCluster   Kind = "edge-through-cluster"    // an edge, and a cluster whose border it crosses needlessly
	NodeOverlap          Kind = "node-overlap"            // two nodes
	NodeOutsideCluster   Kind = "node-outside-cluster"    // a member not wholly inside, and its cluster
	NodeInForeignCluster Kind = "node-in-foreign-cluster" // a node, and a cluster that it reaches into
	ClusterOverlap       Kind = "cluster-overlap"         // two clusters, or a child not wholly inside and its parent
	LabelOverlap         Kind = "label-overlap"           // the owner of a label, and that of what it lies on; an edge comes first
)

// Kinds returns every kind of fault.
func Kinds() []Kind {
	usual := []Kind{EdgeCrossing, EdgeThroughNode, EdgeThroughCluster, NodeOverlap, NodeOutsideCluster, NodeInForeignCluster, ClusterOverlap}
	return append(usual, OptionalKinds()...)
}

// OptionalKinds returns the kinds that only [CheckAlso] finds, when it is asked to.
func OptionalKinds() []Kind { return []Kind{LabelOverlap} }

// Fault is one flaw of a drawing.
type Fault struct {
	Kind    Kind        `json:"kind"`
	IDs     []string    `json:"ids"`            // two ids, as the Kind says
	Message string      `json:"message"`        // one line, in the labels that the drawing shows
	Line    int         `json:"line,omitempty"` // where the file declares the first of IDs; 0 if unknown
	At      graph.Point `json:"-"`              // where to mark it

	edges int // how many IDs are of edges, where the Kind does not say
}

// Split returns those of the fault's IDs that are of edges, and those of nodes or clusters.
func (f Fault) Split() (edges, others []string) {
	n := f.edges
	switch f.Kind {
	case EdgeCrossing:
		n = 2
	case EdgeThroughNode, EdgeThroughCluster:
		n = 1
	}
	n = min(n, len(f.IDs))
	return f.IDs[:n:n], f.IDs[n:]
}

// Without deletes the faults of some kinds, as [slices.DeleteFunc] does.
func Without(faults []Fault, kinds []Kind) []Fault {
	return slices.DeleteFunc(faults, func(f Fault) bool { return slices.Contains(kinds, f.Kind) })
}

// MaxPerKind is the most faults of one kind that Check returns. A tangle of
// n edges has about n² crossings.
const MaxPerKind = 100_000

// ErrNoLayout means that a graph has no drawing to judge, as a node that it
// shows has no position. Lay it out and call Check again.
var ErrNoLayout = errors.New("the graph has no layout")

// Check returns the faults of g's drawing, one for each kind and pair, ordered
// by line and then by kind. For a clean drawing the result is empty but not nil,
// and the time grows near-linearly with its size. Check does not change g.
//
// The error wraps ErrNoLayout, or is the context's, or is a *graph.InputError
// if g is not valid.
func Check(ctx context.Context, g *graph.Graph) ([]Fault, error) {
	return CheckAlso(ctx, g)
}

// CheckAlso is like [Check], and looks for some of the [OptionalKinds] too.
func CheckAlso(ctx context.Context, g *graph.Graph, also ...Kind) ([]Fault, error) {
	return check(ctx, g, MaxPerKind, also...)
}

// linter holds one run of Check.
type linter struct {
	g         *graph.Graph // with closed clusters folded
	names     *naming.Namer
	edgeNames map[int]string
	edges     []int // the visible ones
	obstacles []obstacle.Obstacle
	intent    *obstacle.Intent
	found     findings
}

func check(ctx context.Context, g *graph.Graph, limit int, also ...Kind) ([]Fault, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	l := &linter{g: curve.Fold(g), names: naming.New(g), edgeNames: map[int]string{}, found: newFindings(limit)}
	if i := model.Unplaced(l.g); i != graph.None {
		return nil, fmt.Errorf("%w: node %s has no position", ErrNoLayout, l.names.Node(i))
	}
	l.obstacles = obstacle.All(l.g)
	rects, index := obstacle.Index(l.obstacles)
	l.intent = obstacle.ReadIntent(l.g, l.obstacles, index)
	for i := range l.g.Edges {
		if e := &l.g.Edges[i]; obstacle.ShowsEdge(e) && !l.intent.IsDivider(e) {
			l.edges = append(l.edges, i)
		}
	}
	drawing, err := drawn.Trace(ctx, l.g, l.edges)
	if err != nil {
		return nil, err
	}
	if err := l.checkOverlaps(ctx, index); err != nil {
		return nil, err
	}
	if err := l.checkEdges(ctx, drawing, rects, index); err != nil {
		return nil, err
	}
	if slices.Contains(also, LabelOverlap) {
		if err := l.checkLabels(ctx); err != nil {
			return nil, err
		}
	}
	return l.found.sorted(), nil
}
