// Package layered draws a clustered graph in layers, with slanted or orthogonal edges. It keeps
// what is hard to hold in a planarisation: nodes that must be level, edges that must
// leave in order, and swimlanes.
//
// Layout turns the problem so that edges run downward, and splits it into parts that
// nothing ties together. Each part goes through four phases, and the drawings are then
// turned back and arranged. A cluster with a direction of its own is drawn first; see nest.
//
//	rankNodes    problem   → ranking    how far down each node and cluster is
//	orderBlocks  ranking   → ordering   what stands left of what
//	placeBlocks  ordering  → placement  each x, and where the edges meet their nodes
//	routeEdges   placement → Drawing    each y, and the routes
//
// A phase's value embeds the one that it was made from, which the phase never changes.
// The methods of those values only read; what writes belongs to a type that lives no
// longer than its phase. The files of a phase start with its name, and the first of them
// tells its method.
//
// If nodes have former places, each phase keeps what it decides of those: the rows, the order in
// each, the order of all from left to right, and the places of the parts. See the files *_former.go.
//
// The search for an order is not exhaustive, so a graph that has a clean drawing under
// its constraints may still get a crossing. A higher effort searches longer.
package layered

import (
	"cmp"
	"context"
	"image"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// Distances, in points.
const (
	nodeGap        = 24       // between nodes, unless the problem says
	slantedGap     = 18       // the same among slanted edges, as in dot
	rankGap        = 2 * stub // between layers of nodes, likewise
	shortestEdge   = 16       // that slants: an arrowhead and some line
	clusterGap     = 20       // between clusters
	clearance      = 14       // between a node or border and anything else
	trackGap       = 10       // between edges
	stub           = 18       // the straight end of an edge, which holds its arrowhead
	padding        = 12       // inside a cluster's border
	slantedPadding = 8        // the same among slanted edges, as in dot
	labelGap       = 4        // between a label and what it belongs to
)

// Layout returns a drawing in which no edge runs through a node or along another. If
// ctx ends, it stops searching and finishes the best drawing so far.
func Layout(ctx context.Context, in engine.Problem) *engine.Drawing {
	if c := turnedCluster(&in); c != graph.None {
		return drawNested(ctx, &in, c)
	}
	gap := nodeGap
	if in.Lines != engine.RightAngles {
		gap = slantedGap
	}
	in.Spacing.Node, in.Spacing.Rank = cmp.Or(in.Spacing.Node, gap), cmp.Or(in.Spacing.Rank, rankGap)
	if in.Lines != engine.RightAngles {
		in.Spacing.Rank = max(in.Spacing.Rank, shortestEdge)
	}
	f := frame(in.Direction)
	parts := split(f.input(in))
	drawParts := func(stretch graph.Size) (drawings []*engine.Drawing, shifts []graph.Point, size graph.Size) {
		for _, p := range parts {
			own := newProblem(p.Problem, float64(1+len(p.Edges))/float64(1+len(in.Edges)))
			own.stretch = f.size(stretch)
			drawings = append(drawings, draw(ctx, own))
		}
		shifts, size = settle(f, drawings, arrange(&in, parts, drawings))
		return drawings, shifts, size
	}
	drawings, shifts, size := drawParts(unstretched)
	if stretch := stretchFor(in.Proportions, size); stretch != unstretched {
		drawings, shifts, size = drawParts(stretch)
		for range scatterings {
			scatter(f, drawings, shifts, stretchFor(in.Proportions, size))
			shifts, size = settle(f, drawings, shifts)
		}
	}
	whole := gather(in, parts, drawings, shifts)
	whole.Size = size
	return whole
}

// draw runs the phases. Only the searches heed the end of ctx.
func draw(ctx context.Context, in *problem) *engine.Drawing {
	finish := context.WithoutCancel(ctx)
	ranked := rankNodes(finish, in)
	ordered := orderBlocks(ctx, ranked)
	placed := placeBlocks(finish, ordered)
	return routeEdges(ctx, placed)
}

// problem is a part to draw, in which edges run downward.
type problem struct {
	engine.Problem
	effort  float64    // the factor on the usual amounts of work
	depth   []int      // of each cluster; 1 at the top level
	stretch graph.Size // the factors on its distances
}

// newProblem prepares a part that has the given share of the work.
func newProblem(part engine.Problem, share float64) *problem {
	in := &problem{Problem: part, stretch: unstretched, effort: math.Ldexp(share, part.Effort-engine.DefaultEffort), depth: make([]int, len(part.Clusters))}
	in.Clusters = slices.Clone(in.Clusters)
	for c, cluster := range in.Clusters {
		in.depth[c] = in.depthOf(cluster.Parent) + 1
	}
	for _, e := range in.Edges {
		if e.IsLoop() && e.Ends[0].Node == graph.None { // its label stands inside the border
			insets := &in.Clusters[e.Ends[0].Cluster].Insets
			insets.Right = max(insets.Right, e.Label.Width)
		}
	}
	return in
}

// slanted reports whether edges may run at any angle.
func (in *problem) slanted() bool { return in.Lines != engine.RightAngles }

// margin returns the room inside a cluster's border.
func (in *problem) margin(cluster int) int {
	if cluster == graph.None {
		return 0
	}
	if in.slanted() {
		return cmp.Or(in.Clusters[cluster].Margin, slantedPadding)
	}
	return cmp.Or(in.Clusters[cluster].Margin, padding)
}

func (in *problem) depthOf(cluster int) int {
	if cluster == graph.None {
		return 0
	}
	return in.depth[cluster]
}

// common returns the innermost cluster that holds or is both a and b.
func (in *problem) common(a, b int) int {
	for a != b {
		if in.depthOf(a) < in.depthOf(b) {
			a, b = b, a
		}
		a = in.Clusters[a].Parent
	}
	return a
}

// home returns the cluster of an end's node, or the one that it ends at.
func (in *problem) home(end engine.End) int {
	if end.Node == graph.None {
		return end.Cluster
	}
	return in.Nodes[end.Node].Cluster
}

// inward reports whether end k of an edge is on the border of a cluster that holds the other.
func (in *problem) inward(e *engine.Edge, k int) bool {
	return e.Ends[k].Node == graph.None && in.common(e.Ends[k].Cluster, in.home(e.Ends[1-k])) == e.Ends[k].Cluster
}

// outer returns the cluster whose border comes next round that of c.
func (in *problem) outer(c int) int {
	for c = in.Clusters[c].Parent; c != graph.None && in.Clusters[c].Lane; {
		c = in.Clusters[c].Parent
	}
	return c
}

// firstPiece returns the cluster that stands for all the pieces of one. They follow each other.
func (in *problem) firstPiece(c int) int {
	for c > 0 && in.Clusters[c].Piece && in.Clusters[c-1].Span == in.Clusters[c].Span {
		c--
	}
	return c
}

type point = image.Point

// fromEnd returns the item so many steps from end k of a list that follows an edge from
// its source, which is end 0, to its target.
func fromEnd[T any](list []T, k, steps int) T {
	if k == 0 {
		return list[steps]
	}
	return list[len(list)-1-steps]
}

// ceil rounds up, but not for a mere error of rounding.
func ceil(x float64) int { return int(math.Ceil(x - 1e-6)) }

func sign(x int32) int { return int(x>>31 | int32(uint32(-x)>>31)) }

func abs[T int | int32](x T) T { return max(x, -x) }
