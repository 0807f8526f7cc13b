package inplace

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// Certificate is a solution for a graph, at best with the embedding that it is drawn with.
type Certificate struct {
	*clustered.Solution
	Edges []int // the graph's index of each of the solution's edges, less the saturator's
}

// follow draws a certificate's saturator, each edge between the corners that it names.
// It leaves out those that end at a hidden leaf, or whose corners share no face as drawn.
func (r *router) follow(c *Certificate) {
	angles := slices.Repeat([]float64{math.NaN()}, len(c.Ends)) // at which each half-edge leaves, once it is drawn
	note := func(e int, l *line) {
		last := len(l.points) - 1
		angles[2*e], angles[2*e+1] = angle(l.points[0], l.points[1]), angle(l.points[last], l.points[last-1])
	}
	for e, i := range c.Edges {
		if r.routeOf[i] != none {
			note(e, &r.lines[r.routeOf[i]])
		}
	}
	for e := len(c.Edges); e < len(c.Ends)/2; e++ {
		sources, targets := r.corner(c, int32(2*e), angles), r.corner(c, int32(2*e+1), angles)
		if len(sources) == 0 || len(targets) == 0 {
			continue
		}
		home := r.tree.Common(r.lines[r.Tag(sources[0])].home, r.lines[r.Tag(targets[0])].home)
		if path := r.shortestPath(home, sources, func(h int32) bool { return slices.Contains(targets, h) }); path != nil {
			note(e, r.add(path))
		}
	}
}

func angle(from, to graph.Point) float64 { return math.Atan2(to.Y-from.Y, to.X-from.X) }

// corner returns the sides of the outline at which half-edge h may leave: those between
// the drawn half-edges before and after it.
func (r *router) corner(c *Certificate, h int32, angles []float64) []int32 {
	v, isNode := r.vertex[graph.AtNode(int(c.Ends[h]))]
	if !isNode {
		return nil
	}
	var drawn []float64
	for other := c.Next[h]; other != h; other = c.Next[other] {
		if !math.IsNaN(angles[other]) {
			drawn = append(drawn, angles[other])
		}
	}
	if len(drawn) < 2 {
		return r.sides(v)
	}
	clockwise := func(to float64) float64 { return math.Mod(to-drawn[len(drawn)-1]+4*math.Pi, 2*math.Pi) }
	return slices.DeleteFunc(r.sides(v), func(side int32) bool {
		return clockwise(angle(r.centres[v], r.Middle(side))) > clockwise(drawn[0])
	})
}
