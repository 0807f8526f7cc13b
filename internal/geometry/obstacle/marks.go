package obstacle

import (
	"strings"
	"unicode/utf8"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// This file reads what was drawn on edges, and with them.

// What a sign may be. Larger numbers take more real nodes for signs.
const (
	largestSign = 32      // points, either way
	signLetters = 3       // as in a step's number
	signShare   = 1.0 / 3 // of the area of the larger end of its edge
)

// MarkedEdge returns the edge on which a node is a mark, or graph.None. Whatever
// moves the edge should take the mark along.
func (in *Intent) MarkedEdge(node int) int {
	if edge, found := in.marks[node]; found {
		return edge
	}
	return graph.None
}

// IsDivider reports whether an edge is only a dividing line: it has no arrowheads, and
// both its ends lie well off its nodes.
func (in *Intent) IsDivider(e *graph.Edge) bool {
	const leastOff = 20 // points; less may be a port that was placed carelessly
	if !in.viewer.ByHand || e.Saturator || e.Route == nil || e.Route.Start == nil || e.Route.End == nil {
		return false
	}
	isOff := func(end graph.End, p graph.Point) bool {
		_, box := curve.ShapeAt(in.g, end)
		return box.Placed && curve.HasArea(box) && !curve.Reaches(in.g, end, p, leastOff)
	}
	tail, head := e.Arrows()
	return tail == graph.ArrowNone && head == graph.ArrowNone && isOff(e.Source, *e.Route.Start) && isOff(e.Target, *e.Route.End)
}

// isLoose reports whether an obstacle is a node that nothing else accounts for.
func (in *Intent) isLoose(o *Obstacle) bool {
	v := o.End.Node
	return o.IsNode() && in.alone[v] && !in.frame[v] && in.host[v] == graph.None && area(o) > 0
}

// isSign reports whether a node is small, and shows next to no text.
func (in *Intent) isSign(o *Obstacle) bool {
	text := strings.TrimSpace(in.g.Nodes[o.End.Node].Text())
	return max(o.Box.Width, o.Box.Height) <= largestSign && utf8.RuneCountInString(text) <= signLetters
}

// isSignOf reports whether a node is a sign, and much smaller than what an edge joins.
func (in *Intent) isSignOf(o *Obstacle, e *graph.Edge) bool {
	return in.isSign(o) && area(o) <= signShare*max(in.areaOf(e.Source), in.areaOf(e.Target))
}

func (in *Intent) areaOf(end graph.End) float64 {
	_, box := curve.ShapeAt(in.g, end)
	return box.Width * box.Height
}

func (in *Intent) findMarks() {
	if !in.viewer.ByHand {
		return
	}
	var signs []Obstacle
	for i := range in.obstacles {
		if o := &in.obstacles[i]; in.isLoose(o) && in.isSign(o) {
			signs = append(signs, *o)
		}
	}
	in.marks = map[int]int{}
	for k, near := range in.nearestEdges(signs, 0) {
		if near.edge != graph.None && in.isSignOf(&signs[k], &in.g.Edges[near.edge]) {
			in.marks[signs[k].End.Node] = near.edge
		}
	}
}

// nearEdge is an edge, or graph.None, and how far it passes from the centre and from the box of a node.
type nearEdge struct {
	edge       int
	apart, gap float64
}

// nearestEdges returns for each node the edge nearest to its centre, of those within reach of its box.
func (in *Intent) nearestEdges(nodes []Obstacle, reach float64) []nearEdge {
	if len(nodes) == 0 {
		return nil
	}
	nearest := make([]nearEdge, len(nodes))
	for k := range nearest {
		nearest[k].edge = graph.None
	}
	rects, index := Index(nodes)
	for i := range in.g.Edges {
		e := &in.g.Edges[i]
		if !ShowsEdge(e) || e.Saturator || in.IsDivider(e) {
			continue
		}
		for line := curve.Visible(in.g, e); len(line) > 1; line = line[1:] {
			index.Search(func(r geom.Rect) bool { return r.Grown(reach).MeetsSegment(line[0], line[1]) }, func(k int) {
				at, _ := geom.Closest(nodes[k].Centre(), line[0], line[1])
				if apart := geom.Distance(at, nodes[k].Centre()); nearest[k].edge == graph.None || apart < nearest[k].apart {
					nearest[k] = nearEdge{i, apart, geom.Distance(at, rects[k].Closest(at))}
				}
			})
		}
	}
	return nearest
}
