package planarize

import (
	"errors"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/cplanarity/problem"
)

// The largest graph that Planarize takes, and the most clutter that it draws.
const (
	MaxVertices = 20_000
	MaxEdges    = 40_000
	MaxClutter  = 250_000

	maxBorders = 1_000_000 // crossed by all edges together
)

// ErrTooLarge is the answer, wrapped, for a graph beyond the limits.
var ErrTooLarge = errors.New("the graph is too large to lay out")

// Input is what Planarize draws. All but Instance may be left out.
type Input struct {
	// Instance is the clustered graph. If its Next is set, the result keeps every
	// clockwise order, and Slots is ignored.
	Instance *clustered.Instance
	// Leaves are the vertices that stand for ends on a cluster's border. Nothing
	// comes between such a leaf and its border, and its edge meets that border once.
	Leaves []problem.Leaf
	// Start is a solution of Instance, if it is c-planar. Without Slots the result
	// then has no clutter.
	Start *clustered.Solution
	// NotCPlanar says that the instance is known not to be c-planar, whatever the embedding.
	NotCPlanar bool
	// Directed marks the edges that should run with the flow.
	Directed []bool
	// Positions has the centre of each vertex in a drawing to start from.
	Positions []graph.Point
	// Slots lists for each half-edge the places that it may take, numbered clockwise
	// round its vertex. None means anywhere. Ends in one slot come in any order.
	Slots [][]int32
	// Effort doubles the work of the search with each step from 1 to 9. Zero means the default.
	Effort int
}

// Result is a drawing of the input as a c-planar graph.
type Result struct {
	// Instance has the input's clusters and vertices, and then a vertex of degree 4
	// for each crossing and of degree 2 for each place where an edge turns back
	// across the border that it last crossed. Its Next is set. Each edge is a piece
	// of one of the input's, and runs the same way. If there is no clutter, the
	// edges are the input's, in their order.
	Instance *clustered.Instance
	// Solution passes clustered.Verify.
	Solution *clustered.Solution
	// Chains lists the pieces of each of the input's edges, from source to target,
	// by their half-edges nearer the source, which are even.
	Chains [][]int32
	// Slots has the slot of each of the input's half-edges, or -1 if it asked for
	// none. It is nil if the input has no Slots.
	Slots []int32
	// Crossings counts the vertices of degree 4. Passages counts, for every edge and
	// cluster, the pairs of needless crossings of its border.
	Crossings, Passages int
	// LowerBound is what [LowerBound] proves.
	LowerBound int
}
