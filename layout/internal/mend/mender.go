package mend

import (
	"context"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/layout/internal/route"
	"github.com/cpconv/cpconv/lint"
)

// mender is a drawing while it is mended. The router's boxes are the clusters,
// then the nodes, then a label for each of those, then three for each edge, and
// last the title.
type mender struct {
	Options
	ctx      context.Context
	whole    *graph.Graph // as given
	original *graph.Graph // with closed clusters folded
	g        *graph.Graph // the same, as it now stands

	router    *route.Router
	unchanged *route.Router // of the drawing as first seen
	intent    *obstacle.Intent
	fixed     fixed
	boxes     []box
	edges     []edge
	compound  [][]int     // the boxes of each compound
	flow      graph.Point // the direction of nearly all edges, or zero
	straight  bool        // nearly all edges are straight

	crossing      float64 // the length of detour that is worth one crossing less
	worth         float64 // the same, before any premium
	reach         float64
	finishing     bool // few faults are left, and the search goes deeper
	narrow        bool // routes are sought with little clearance
	lenient       bool // a route may stray, though not far
	budget        int  // of the router's work
	reserve       int  // more of it, which mending has yet to earn
	found, fewest int  // the faults that the drawing first had, and the fewest since
	pinned        int  // an edge that is not to be rerouted for now, or graph.None
	moved         int  // nodes that are not where they were

	tally, first tally // now, and before any change
	journal      []func()
	versions     int             // of lines, so far
	crossed      map[[2]int]bool // what cross has found, by the versions of two lines
	crowding     map[int]float64 // what firstCrowding has found, by edge
	sketching    bool            // edges only follow their ends, with no search

	// Those that have had a fault, if only in a trial. No others need be looked at.
	suspectEdges, suspectBoxes []bool
}

// box is a cluster or a node.
type box struct {
	obstacle.Obstacle
	shown    bool
	frame    int   // the nearest shown cluster above, or graph.None
	children []int // the boxes directly in a cluster
	edges    []int // those that end at it
}

// edge is what is known of an edge besides the model.
type edge struct {
	line    []graph.Point // as seen; nil while it is ripped up or if it is not shown
	was     []graph.Point // as first seen
	version int           // tells the line from every other
	style   route.Style
	marks   []int            // the boxes that lie on it
	trunk   [2][]graph.Point // the stretch that it shares from each end
	ported  [2]bool          // the end must stay where it is on its node
	atRow   [2]bool          // or go to the other side, since it points at a row of text
	// clutter is the cost of what lies on its labels and close beside it, beyond what first did.
	clutter float64
	misread int // the labels that it has made seem another edge's
	// The measures of the edge as first seen.
	firstLength, firstTurns, firstHidden float64
}

func newMender(ctx context.Context, folded, whole *graph.Graph, found []lint.Fault, options Options, kept fixed) *mender {
	m := &mender{Options: options, fixed: kept, pinned: graph.None, ctx: ctx, whole: whole, original: folded, g: folded.Clone()}
	obstacles := obstacle.All(folded)
	_, index := obstacle.Index(obstacles)
	m.intent = obstacle.ReadIntent(folded, obstacles, index)
	m.listBoxes()
	m.versions, m.crossed, m.crowding = len(m.g.Edges), map[[2]int]bool{}, map[int]float64{}
	m.edges = make([]edge, len(m.g.Edges))
	routes := make([]route.Edge, len(m.g.Edges))
	for i := range m.edges {
		e := &m.g.Edges[i]
		source, target := m.boxAt(e.Source), m.boxAt(e.Target)
		m.edges[i].version = i
		routes[i] = route.Edge{Source: route.End{Box: source}, Target: route.End{Box: target}}
		m.boxes[source].edges = append(m.boxes[source].edges, i)
		if target != source {
			m.boxes[target].edges = append(m.boxes[target].edges, i)
		}
		if m.isConnector(i) {
			m.edges[i].was = curve.Visible(m.g, e)
			m.edges[i].line, routes[i].Path = m.edges[i].was, pathOf(m.edges[i].was)
		}
	}
	boxes, scale := m.routerBoxes(obstacles, index), m.scale()
	m.router, m.unchanged = route.New(boxes, routes, scale), route.New(boxes, routes, scale)
	m.readStyles()
	m.readEnds()
	m.readFlow()
	m.readFaults(found)
	m.readMeant()
	m.openBudget()
	return m
}

// boxAt returns the box at which an edge ends.
func (m *mender) boxAt(end graph.End) int {
	if end.Cluster != graph.None {
		return end.Cluster
	}
	return len(m.g.Clusters) + end.Node
}

// endOf is the inverse of boxAt.
func (m *mender) endOf(b int) graph.End {
	if b < len(m.g.Clusters) {
		return graph.AtCluster(b)
	}
	return graph.AtNode(b - len(m.g.Clusters))
}

// parent returns the cluster that box b is declared in.
func (m *mender) parent(b int) int {
	if b < len(m.g.Clusters) {
		return m.g.Clusters[b].Parent
	}
	return m.g.Nodes[b-len(m.g.Clusters)].Cluster
}

// rect returns the whole of box b, of which bare text covers only a part.
func (m *mender) rect(b int) geom.Rect { return rectIn(m.g, m.endOf(b)) }

func rectIn(g *graph.Graph, end graph.End) geom.Rect {
	_, b := curve.ShapeAt(g, end)
	return geom.RectOf(b)
}

func (m *mender) listBoxes() {
	m.boxes = make([]box, len(m.g.Clusters)+len(m.g.Nodes))
	m.compound = make([][]int, len(m.g.Nodes))
	for b := range m.boxes {
		o := &m.boxes[b]
		o.Obstacle, o.shown = obstacle.Of(m.g, m.endOf(b))
		o.frame = m.parent(b)
		if o.frame != graph.None {
			parent := &m.boxes[o.frame]
			parent.children = append(parent.children, b)
			if !parent.shown {
				o.frame = parent.frame
			}
		}
		if o.IsNode() {
			k := m.intent.Compound(o.End.Node)
			m.compound[k] = append(m.compound[k], b)
		}
	}
}

// isContainer reports whether box b is a cluster or a frame.
func (m *mender) isContainer(b int) bool {
	return !m.boxes[b].IsNode() || m.intent.IsFrame(m.boxes[b].End.Node)
}

// routerBoxes nests each box in the least container that holds it as drawn, since
// passages are judged by what is seen.
func (m *mender) routerBoxes(obstacles []obstacle.Obstacle, index *geom.Index) []route.Box {
	boxes := make([]route.Box, 2*len(m.boxes)+3*len(m.edges)+1)
	boxes[len(boxes)-1] = labelBox(m.g.Label, m.g.Style, true)
	area := func(b int) float64 { return m.boxes[b].Box.Width * m.boxes[b].Box.Height }
	for b := range m.boxes {
		boxes[b], boxes[len(m.boxes)+b] = m.routerBox(b), m.titleBox(b)
		parent, centre := graph.None, geom.Bounds(m.boxes[b].Centre())
		index.Search(centre.Meets, func(j int) {
			c := m.boxAt(obstacles[j].End)
			if m.isContainer(c) && (area(c) > area(b) || area(c) == area(b) && c < b) && (parent == graph.None || area(c) < area(parent)) {
				parent = c
			}
		})
		boxes[b].Parent = parent
	}
	for i := range m.edges {
		for k, label := range labelsOf(&m.g.Edges[i]) {
			boxes[m.labelSlot(i, k)] = labelBox(*label, m.g.Edges[i].Style, m.edges[i].line != nil)
		}
	}
	return boxes
}

func (m *mender) routerBox(b int) route.Box {
	o := &m.boxes[b]
	box := route.Box{Rect: m.rect(b), Shape: o.Shape}
	switch {
	case !o.shown:
		box.Kind = route.Absent
	case m.isContainer(b):
		box.Kind = route.Cluster
	case m.intent.IsBand(o.End.Node) || m.isMark(b):
		box.Kind = route.Label
	}
	return box
}

// scale sets the distances of routing by the size of the nodes, and the worth of a
// crossing by the length of the edges.
func (m *mender) scale() route.Options {
	const (
		usualSide               = 36        // of a node, for which the router's usual distances are meant
		leastUnit, greatestUnit = 0.6, 1.75 // how far they follow other nodes
		// A crossing is worth a detour of so many nodes' sides, or else edges' lengths. More
		// ends more crossings, by routes that are harder to follow.
		sidesWorth, lengthsWorth = 10, 1.5
		// With many edges a coarser grid leaves work for more of them.
		manyEdges, coarseCells = 150, 8000
	)
	var sides, lengths []float64
	for b := len(m.g.Clusters); b < len(m.boxes); b++ {
		if w, h := m.rect(b).Size(); m.boxes[b].shown && w > 0 && h > 0 {
			sides = append(sides, min(w, h))
		}
	}
	for i := range m.edges {
		if line := m.edges[i].line; line != nil {
			lengths = append(lengths, route.Length(line))
		}
	}
	unit := min(greatestUnit, max(leastUnit, median(sides, usualSide)/usualSide))
	m.crossing = max(sidesWorth*usualSide*unit, lengthsWorth*median(lengths, 0))
	m.worth = m.crossing
	options := route.Options{Clearance: route.UsualClearance * unit, Gap: route.UsualGap * unit, Bend: route.UsualBend * unit}
	options.Crossing, options.Passage = m.crossing, m.crossing
	if len(m.edges) > manyEdges {
		options.Cells = coarseCells
	}
	return options
}

// pathOf returns a line as the router keeps it, with fewer points.
func pathOf(line []graph.Point) route.Path {
	const unseenDeviation = 0.25 // more makes lines quicker to compare, and less exact
	if line == nil {
		return route.Path{}
	}
	return route.Path{Points: geom.Thinned(line, unseenDeviation)}
}
