package layout

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/lanes"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// This file finds the constraints that a finished drawing breaks.

// breaches has a warning for each kind of constraint, whose Count is 0 if it is kept.
type breaches struct {
	byKind [4]graph.Warning
	names  *naming.Namer
	// inLayers says that edges descend wherever they can. Those that do not then take no
	// part in an ordering of those that do.
	inLayers bool
	turned   bool // clusters have the directions that they state
}

// direction returns the one in which a drawing runs at node v.
func (b *breaches) direction(drawn *graph.Graph, v int) graph.Direction {
	if b.turned {
		return directionAt(drawn, v)
	}
	return drawn.Direction()
}

// add notes a breach at a node, whose name goes into the format.
func (b *breaches) add(kind Constraints, line int, format string, node int) {
	w := &b.byKind[bits.TrailingZeros8(uint8(kind))]
	w.Count++
	if w.Count == 1 {
		w.Kind, w.Line, w.Message = kind.String()+"-not-kept", line, fmt.Sprintf(format, b.names.Node(node))
	}
}

// kinds returns those that are broken.
func (b *breaches) kinds() (set Constraints) {
	for k := range b.byKind {
		if b.byKind[k].Count > 0 {
			set |= 1 << k
		}
	}
	return set
}

// warnings returns those of some kinds, with a cause.
func (b *breaches) warnings(kinds Constraints, cause string) (list []graph.Warning) {
	for k, w := range b.byKind {
		if w.Count > 0 && kinds&(1<<k) != 0 {
			w.Message += ", " + cause
			list = append(list, w)
		}
	}
	return list
}

// breaches judges a drawing of the graph.
func (j *job) breaches(drawn *graph.Graph, inLayers bool) *breaches {
	b, has := &breaches{names: naming.New(drawn), inLayers: inLayers, turned: j.turnsClusters()}, j.constraints()
	for k, check := range []func(*graph.Graph, *breaches){j.checkPorts, checkRanks, checkOrdering, j.checkLanes} {
		if has&(1<<k) != 0 {
			check(drawn, b)
		}
	}
	return b
}

func (j *job) checkPorts(drawn *graph.Graph, b *breaches) {
	for _, i := range j.Edges {
		e := &drawn.Edges[i]
		source, target := e.Ports()
		named := [2]graph.Port{source, target}
		for k, spans := range j.portSpans(i) {
			if spans == nil || e.Route == nil {
				continue
			}
			n, need, met := &drawn.Nodes[endsOf(e)[k].Node], j.sizes.Nodes[endsOf(e)[k].Node], false
			need.Size = graph.Size{Width: n.Box.Width, Height: n.Box.Height} // a compass point moves as its node is stretched
			for _, s := range need.spans(named[k]) {
				met = met || s.Holds(*n.Box, routeEnds(e)[k])
			}
			if !met {
				b.add(Ports, e.Line, "an edge does not meet %s at the port that it names", endsOf(e)[k].Node)
			}
		}
	}
}

// flowAxes returns how far downstream a point is, and how far from the left or the top.
func flowAxes(d graph.Direction, x, y float64) (along, across float64) {
	if d%2 == 1 {
		x, y = y, x
	}
	if d >= graph.BottomToTop {
		y = -y
	}
	return y, x
}

// level is how far apart two centres may be to count as level, in points.
const level = 0.75

func checkRanks(drawn *graph.Graph, b *breaches) {
	along := func(v int) float64 {
		at, _ := flowAxes(b.direction(drawn, v), drawn.Nodes[v].Box.X, drawn.Nodes[v].Box.Y)
		return at
	}
	first, last := math.Inf(1), math.Inf(-1)
	for v := range drawn.Nodes {
		if drawn.Nodes[v].Style.Visible() && b.direction(drawn, v) == drawn.Direction() {
			first, last = min(first, along(v)), max(last, along(v))
		}
	}
	for _, row := range rows(drawn) {
		for _, v := range row {
			switch n := &drawn.Nodes[v]; {
			case math.Abs(along(v)-along(row[0])) > level:
				b.add(Ranks, n.Line, "%s is not level with the rest of its rank", v)
			case b.direction(drawn, v) != drawn.Direction(): // it is first or last only in its cluster
			case n.Rank == graph.RankFirst && along(v) > first+level:
				b.add(Ranks, n.Line, "%s is not in the first rank", v)
			case n.Rank == graph.RankLast && along(v) < last-level:
				b.add(Ranks, n.Line, "%s is not in the last rank", v)
			}
		}
	}
}

// checkOrdering looks at each edge of an ordering and the next. The nodes that they lead
// to must be in order. If those are in different layers, it is enough that the edges leave
// in order.
func checkOrdering(drawn *graph.Graph, b *breaches) {
	for _, o := range orderings(drawn) {
		n, seen := &drawn.Nodes[o.node], map[graph.End]bool{}
		var last [3]*departure // upstream, level and downstream
		for _, i := range o.edges {
			e := &drawn.Edges[i]
			far := endsOf(e)[1-o.end]
			if far.Cluster != graph.None {
				far.Node = graph.None
			}
			if seen[far] || e.Route == nil || curve.Holds(drawn, far, graph.AtNode(o.node)) {
				continue
			}
			seen[far] = true
			d := departureOf(drawn, e, o.end, b.direction(drawn, o.node))
			if !b.inLayers {
				d.way, d.along = 0, 0
			}
			if before := last[d.way]; before != nil && !before.leftOf(d) {
				b.add(Ordering, n.Line, "the edges of %s are not in their order", o.node)
				break
			}
			last[d.way] = d
		}
	}
}

// departure is how an edge leaves a node, in the axes of the flow and from the node's centre.
type departure struct {
	way           int     // 0, 1 or 2 if it leads upstream, to a level node or downstream
	turn          float64 // grows from left to right along the outline
	along, across float64 // of what it leads to
	toNode        bool
}

func departureOf(g *graph.Graph, e *graph.Edge, end int, flow graph.Direction) *departure {
	own, far, start := g.Nodes[endsOf(e)[end].Node].Box, endsOf(e)[1-end], routeEnds(e)[end]
	d, to := &departure{way: 1, toNode: far.Cluster == graph.None}, routeEnds(e)[1-end]
	if d.toNode {
		to = geom.RectOf(*g.Nodes[far.Node].Box).Centre()
	}
	d.along, d.across = flowAxes(flow, to.X-own.X, to.Y-own.Y)
	if math.Abs(d.along) > level {
		d.way += int(math.Copysign(1, d.along))
	}
	along, across := flowAxes(flow, start.X-own.X, start.Y-own.Y)
	d.turn = math.Atan2(across, along*math.Copysign(1, d.along))
	return d
}

func (d *departure) leftOf(next *departure) bool {
	if d.toNode && next.toNode && math.Abs(d.along-next.along) <= level {
		return d.across < next.across
	}
	return d.turn < next.turn || d.across < next.across
}

func (j *job) checkLanes(drawn *graph.Graph, b *breaches) {
	before, after := poolsOf(j.Graph), poolsOf(drawn)
	for v := range drawn.Nodes {
		n := &drawn.Nodes[v]
		pool := before.nearest(n.Cluster)
		if pool == graph.None || !n.Style.Visible() {
			continue
		}
		cell, c := before.cell(pool, before.nodeBox(v)), &drawn.Clusters[pool]
		room := lanes.Body(c.Table, *c.Box)
		for axis, list := range after.leaves[pool] {
			if len(list) > 0 {
				room = room.Intersect(list[cell[axis]].Area)
			}
		}
		if r := geom.RectOf(*n.Box); room.Empty() || room.Grown(level).With(r.Min, r.Max) != room.Grown(level) {
			b.add(Lanes, n.Line, "%s is not within its swimlane", v)
		}
	}
}

// strays warns of the nodes that lie on a pool's lanes without being its members, as yEd
// allows. A new drawing has them outside the pool, like any other stranger.
func (j *job) strays(keep Constraints) []graph.Warning {
	if keep&Lanes == 0 {
		return nil
	}
	g, p := j.Graph, poolsOf(j.Graph)
	b := &breaches{names: naming.New(g)}
	for v := range g.Nodes {
		box := p.nodeBox(v)
		for c, leaves := range p.leaves {
			if max(len(leaves[0]), len(leaves[1])) > 1 && model.Placed(box) && !curve.Holds(g, graph.AtCluster(c), graph.AtNode(v)) &&
				geom.RectOf(*g.Clusters[c].Box).Meets(geom.Bounds(graph.Point{X: box.X, Y: box.Y})) {
				b.add(Lanes, g.Nodes[v].Line, "%s is taken off its swimlane", v)
				break
			}
		}
	}
	return b.warnings(Lanes, "since it is no member of the table")
}
