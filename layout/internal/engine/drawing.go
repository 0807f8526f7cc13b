package engine

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// Drawing is indexed like its Problem. The box of a label that is not there is not Placed.
type Drawing struct {
	Nodes []graph.Box
	// Rooms has a box round each node, on whose border its routes end. It is larger than
	// the node where they must converge from there, and not Placed for a node that is tucked away.
	Rooms    []graph.Box
	Captions []graph.Box
	Clusters []geom.Rect // the zero Rect for a hidden one that got no room
	Titles   []graph.Box
	Phases   [][]float64 // by cluster, the coordinates between its phases, in the order of the flow
	Crowded  []int       // the pieces whose siblings could not be kept out
	// Routes has the corners of each edge, or nil if it is not drawn. Those of edges that
	// the engine was asked to add follow the problem's. Slanted edges end on the outlines
	// themselves, and a Smooth one has the controls of its Béziers.
	Routes [][]graph.Point
	Joins  [][2]int // by route, the node at its source and at its target, or graph.None
	// Deep says that a route is to go on from a node's outline to a field in its midst.
	Deep   bool
	Labels []graph.Box
	Ends   [][2]graph.Box // the labels at each edge's ends
	Size   graph.Size     // it reaches from the origin to here
}

// NewDrawing returns a drawing of p in which nothing is placed yet.
func NewDrawing(p *Problem) *Drawing {
	nodes, edges, clusters := len(p.Nodes), len(p.Edges), len(p.Clusters)
	d := &Drawing{
		Nodes: make([]graph.Box, nodes), Rooms: make([]graph.Box, nodes), Captions: make([]graph.Box, nodes),
		Clusters: make([]geom.Rect, clusters), Titles: make([]graph.Box, clusters), Phases: make([][]float64, clusters),
		Routes: make([][]graph.Point, edges), Labels: make([]graph.Box, edges), Ends: make([][2]graph.Box, edges),
	}
	for _, e := range p.Edges {
		d.Joins = append(d.Joins, [2]int{e.Ends[0].Node, e.Ends[1].Node})
	}
	return d
}

// Tuck puts a node that got no room into the margin of a placed cluster, or of the
// drawing, where nothing else is.
func (d *Drawing) Tuck(node, cluster int) {
	const size = 2
	corner := graph.Point{X: -2 * size, Y: -2 * size}
	if cluster != graph.None {
		corner = d.Clusters[cluster].Min
	}
	d.Nodes[node] = graph.Box{X: corner.X + size, Y: corner.Y + size, Width: size, Height: size, Placed: true}
}

// Bounds returns the rectangle that the drawing covers.
func (d *Drawing) Bounds() geom.Rect {
	all := geom.Nowhere().With(slices.Concat(d.Routes...)...)
	for _, r := range d.Clusters {
		all = all.With(r.Min, r.Max)
	}
	for _, b := range slices.Concat(d.Boxes()...) {
		if b.Placed {
			all = all.With(geom.RectOf(b).Corners()...)
		}
	}
	return all
}

// Boxes returns the drawing's own lists of boxes.
func (d *Drawing) Boxes() [][]graph.Box {
	lists := [][]graph.Box{d.Nodes, d.Rooms, d.Captions, d.Titles, d.Labels}
	for i := range d.Ends {
		lists = append(lists, d.Ends[i][:])
	}
	return lists
}
