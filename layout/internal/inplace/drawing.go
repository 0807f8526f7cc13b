package inplace

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// kind is what a line of the drawing stands for.
type kind uint8

const (
	outline   kind = iota // of a vertex: a node, or a cluster that shows nothing inside
	route                 // of an edge, carried on to the centres of its vertices
	box                   // of a cluster that keeps it
	saturator             // from centre to centre
	border                // of a cluster's region
)

// line is a polyline of the drawing. The outlines come first, so a vertex has the
// number of its line.
type line struct {
	kind   kind
	points []graph.Point // a closed line does not repeat its first
	// element is the node or cluster of an outline, box or border.
	element graph.End
	// home is the innermost cluster whose region holds the line.
	home int32
	// ends are the vertices of a route or saturator edge. For an edge that ends at a box,
	// any vertex inside that stands in.
	ends [2]int32
}

func (l *line) closed() bool { return l.kind != route && l.kind != saturator }

// drawing is a graph's picture as lines.
type drawing struct {
	g       *graph.Graph
	tree    *clustered.Tree
	parent  []int32 // the visible cluster round each cluster
	lines   []line
	centres []graph.Point // of the vertices
	vertex  map[graph.End]int32
	members [][]int32 // the vertices below each cluster
	routeOf []int32   // the line of each edge, or none
	boxed   []bool    // the clusters that keep their box
	unit    float64   // by which distances grow in a drawing that is spread wide
}

const none = -1

// newDrawing reads a graph as a viewer shows it. The edges of an earlier saturator
// must be gone, and a cluster at which an edge ends must be boxed.
func newDrawing(g *graph.Graph, boxed []bool) *drawing {
	d := &drawing{g: g, boxed: boxed, vertex: map[graph.End]int32{}, members: make([][]int32, len(g.Clusters))}
	for _, c := range g.Clusters {
		d.parent = append(d.parent, d.visible(c.Parent))
	}
	d.tree = clustered.NewTree(d.parent)
	d.addVertices()
	for c := range g.Clusters {
		if boxed[c] && d.members[c] != nil {
			d.lines = append(d.lines, line{kind: box, points: curve.Outline(curve.ShapeAt(g, graph.AtCluster(c))), element: graph.AtCluster(c), home: d.parent[c]})
		}
	}
	d.routeOf = slices.Repeat([]int32{none}, len(g.Edges))
	for i := range g.Edges {
		d.addRoute(i)
	}
	const usualPitch = 150 // between neighbouring nodes
	w, h := d.bounds().Size()
	d.unit = max(1, math.Sqrt(w*h/float64(len(d.centres)+1))/usualPitch/2)
	return d
}

func (d *drawing) visible(c int) int32 {
	if c == graph.None || d.g.Clusters[c].Style.Visible() {
		return int32(c)
	}
	return d.parent[c]
}

func (d *drawing) addVertices() {
	g, met := d.g, map[graph.End]bool{}
	for _, e := range g.Edges {
		if e.Style.Visible() {
			met[d.shownEnd(e.Source)], met[d.shownEnd(e.Target)] = true, true
		}
	}
	add := func(element graph.End, at *graph.Box, home int32) {
		v := int32(len(d.lines))
		d.lines = append(d.lines, line{kind: outline, points: curve.Outline(curve.ShapeAt(g, element)), element: element, home: home})
		d.vertex[element], d.centres = v, append(d.centres, graph.Point{X: at.X, Y: at.Y})
		for c := home; c != clustered.Root; c = d.parent[c] {
			d.members[c] = append(d.members[c], v)
		}
	}
	for i, n := range g.Nodes {
		if model.Placed(n.Box) && (n.Style.Visible() || met[graph.AtNode(i)]) {
			add(graph.AtNode(i), n.Box, d.visible(n.Cluster))
		}
	}
	for i, c := range slices.Backward(g.Clusters) {
		if d.members[i] == nil && c.Style.Visible() && model.Placed(c.Box) && curve.HasArea(*c.Box) {
			add(graph.AtCluster(i), c.Box, d.parent[i])
		}
	}
}

// shownEnd returns the one node or cluster at which an edge is seen to end.
func (d *drawing) shownEnd(end graph.End) graph.End {
	if end.Cluster == graph.None || end.Node != graph.None && !d.g.Clusters[end.Cluster].Style.Visible() {
		return graph.AtNode(end.Node)
	}
	return graph.AtCluster(end.Cluster)
}

func (d *drawing) addRoute(i int) {
	e := &d.g.Edges[i]
	l := line{kind: route, points: curve.Visible(d.g, e)}
	if !e.Style.Visible() || l.points == nil {
		return
	}
	var homes [2]int32
	for side, end := range [2]graph.End{d.shownEnd(e.Source), d.shownEnd(e.Target)} {
		v, isVertex := d.vertex[end]
		switch {
		case isVertex:
			l.points = slices.Insert(l.points, side*len(l.points), d.centres[v])
			l.ends[side], homes[side] = v, d.lines[v].home
		case end.Cluster == graph.None || d.members[end.Cluster] == nil:
			return // it ends at nothing that is shown
		default:
			l.ends[side], homes[side] = d.members[end.Cluster][0], d.parent[end.Cluster]
		}
	}
	l.home = d.tree.Common(homes[0], homes[1])
	d.routeOf[i], d.lines = int32(len(d.lines)), append(d.lines, l)
}

func (d *drawing) bounds() geom.Rect {
	all := geom.Bounds(graph.Point{})
	if len(d.lines) > 0 {
		all = geom.Nowhere()
	}
	for i := range d.lines {
		all = all.With(d.lines[i].points...)
	}
	return all
}

// holds reports whether a vertex lies below a cluster.
func (d *drawing) holds(cluster, vertex int32) bool {
	return d.tree.Holds(cluster, d.lines[vertex].home)
}

// crossings returns how often two lines must cross, of which one is a saturator edge
// or a border.
func (d *drawing) crossings(i, j int32) int {
	if d.lines[i].closed() {
		i, j = j, i
	}
	open, closed := &d.lines[i], &d.lines[j]
	switch {
	case open.closed() || !closed.closed():
	case closed.kind == outline:
		if open.ends[0] == j || open.ends[1] == j {
			return 1
		}
	default:
		if c := int32(closed.element.Cluster); d.holds(c, open.ends[0]) != d.holds(c, open.ends[1]) {
			return 1
		}
	}
	return 0
}
