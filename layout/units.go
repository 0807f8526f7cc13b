package layout

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// This file turns ranks and orderings into ports, which a planarisation can keep. Each
// row of level nodes, and each node with an ordering, becomes one rigid unit that has a
// field for each end of an edge.

// contraction is a graph with its units. The first node of a unit stands for it, and the
// others are invisible and have no edges.
type contraction struct {
	*job
	graph    *graph.Graph
	sizes    Sizes
	sideways bool
	units    [][]int           // their nodes, from left to right or top to bottom
	members  map[int]graph.Box // the room of each such node, from the centre of its unit
	halves   map[int][]int     // the ends at each, as twice the edge and 1 for the target
	straight map[int]bool      // the edges between neighbours in a unit, which are left out
}

const (
	unitGap    = 36 // between the nodes of a unit
	unitPitch  = 8  // between edges
	unitMargin = 12 // at its ends, so that no field touches those
)

// drawUnits returns a planarised drawing that keeps ranks and orderings, or nil if they do
// not suit that. The nodes of each rank come in the order that they have in inLayers.
func (j *job) drawUnits(ctx context.Context, keep Constraints, inLayers *graph.Graph) (*graph.Graph, error) {
	c := &contraction{
		job: j, graph: j.Graph.Clone(), sizes: *j.sizes, sideways: j.Graph.Direction()%2 == 1,
		members: map[int]graph.Box{}, halves: map[int][]int{}, straight: map[int]bool{},
	}
	c.sizes.Nodes = slices.Clone(c.sizes.Nodes)
	if !c.contract(keep, inLayers) {
		return nil, nil
	}
	inner := newJob(c.graph, &c.sizes)
	inner.effort, inner.deadline = j.effort, j.deadline
	if err := inner.decide(ctx, checker.Free); err != nil {
		return nil, err
	}
	drawn, err := inner.drawFree(ctx)
	if err != nil {
		return nil, err
	}
	return c.expand(drawn), nil
}

// across returns the coordinate of a box along its unit, and its length that way.
func (c *contraction) across(b graph.Box) (at, length float64) {
	if c.sideways {
		return b.Y, b.Height
	}
	return b.X, b.Width
}

// boxIn returns a box within a unit, by its centre and length along that, and its depth.
func (c *contraction) boxIn(at, length, depth float64) graph.Box {
	if c.sideways {
		return graph.Box{Y: at, Width: depth, Height: length, Placed: true}
	}
	return graph.Box{X: at, Width: length, Height: depth, Placed: true}
}

func (c *contraction) contract(keep Constraints, inLayers *graph.Graph) bool {
	g, ordered := c.Graph, map[int]ordering{}
	if keep&Ranks != 0 {
		c.units = slices.DeleteFunc(rows(g), func(row []int) bool { return len(row) == 1 })
	}
	inRow := slices.Concat(c.units...)
	for _, o := range orderings(g) {
		if keep&Ordering == 0 {
			break
		}
		ordered[o.node] = o
		if !slices.Contains(inRow, o.node) {
			c.units = append(c.units, []int{o.node})
		}
	}
	for _, i := range c.Edges {
		for k, end := range endsOf(&g.Edges[i]) {
			if end.Cluster == graph.None {
				c.halves[end.Node] = append(c.halves[end.Node], 2*i+k)
			}
		}
		if keep&Ports == 0 {
			c.graph.Edges[i].Attrs = model.Without(g.Edges[i].Attrs, "tailport", "headport")
		}
	}
	for v := range c.graph.Nodes {
		c.graph.Nodes[v].HasRotation = false
	}
	for _, unit := range c.units {
		slices.SortStableFunc(unit, func(a, b int) int {
			first, _ := c.across(*inLayers.Nodes[a].Box)
			second, _ := c.across(*inLayers.Nodes[b].Box)
			return cmp.Compare(first, second)
		})
		if slices.ContainsFunc(unit, func(v int) bool {
			return g.Nodes[v].Cluster != g.Nodes[unit[0]].Cluster || c.job.sizes.Nodes[v].node().Overhung()
		}) {
			return false
		}
		need := c.lineUp(unit)
		for _, v := range unit {
			if !c.addFields(unit[0], v, need, ordered[v], keep) {
				return false
			}
			c.graph.Nodes[v].Style, c.graph.Nodes[v].Label = &graph.Style{Invisible: v != unit[0]}, nil
		}
		c.sizes.Nodes[unit[0]] = need
	}
	return true
}

// lineUp places the nodes of a unit, and returns its size.
func (c *contraction) lineUp(unit []int) NodeSize {
	at, depth := float64(unitMargin), 0.0
	for k, v := range unit {
		need := c.job.sizes.Nodes[v]
		_, length := c.across(graph.Box{Width: need.Width, Height: need.Height})
		own := need.Width + need.Height - length
		ported := slices.ContainsFunc(c.halves[v], func(h int) bool { return c.portSpans(h / 2)[h%2] != nil })
		if wanted := unitPitch * float64(len(c.halves[v])-1); wanted > length*need.contour().Core() && !ported { // its edges converge on it
			length, own = max(length+2, wanted+unitPitch), own+unitGap
		}
		if k > 0 {
			at += unitGap
			c.joinNeighbours(unit[k-1], v)
		}
		c.members[v], at, depth = c.boxIn(at+length/2, length, own), at+length, max(depth, own)
	}
	whole := c.boxIn(0, at+unitMargin, depth)
	for _, v := range unit {
		centre, length := c.across(c.members[v])
		c.members[v] = c.boxIn(centre-(at+unitMargin)/2, length, c.members[v].Width+c.members[v].Height-length)
	}
	return NodeSize{Size: graph.Size{Width: whole.Width, Height: whole.Height}, Growth: Fixed, Fields: map[string]graph.Box{}}
}

// joinNeighbours lets the first bare edge between two nodes run straight.
func (c *contraction) joinNeighbours(a, b int) {
	for _, h := range c.halves[a] {
		i := h / 2
		bare := c.job.sizes.Edges[i] == graph.Size{} && c.job.sizes.EdgeEnds[i] == [2]graph.Size{} && c.portSpans(i)[0] == nil && c.portSpans(i)[1] == nil
		if bare && endsOf(&c.Graph.Edges[i])[1-h%2] == graph.AtNode(b) {
			c.straight[i], c.graph.Edges[i].Style = true, &graph.Style{Invisible: true}
			return
		}
	}
}

// addFields moves the ends at node v to fields of its unit, and reports whether they all fit.
func (c *contraction) addFields(unit, v int, need NodeSize, o ordering, keep Constraints) bool {
	centre, length := c.across(c.members[v])
	_, whole := c.across(graph.Box{Width: need.Width, Height: need.Height})
	half := length / 2
	if c.members[v] == c.boxOfSize(v, centre) {
		half = max(half*c.job.sizes.Nodes[v].contour().Core(), 1)
	}
	downstream := port.Downstream(c.Graph.Direction())
	for _, h := range c.halves[v] {
		spans := []port.Span{{Side: downstream, From: -half, To: half}, {Side: downstream.Opposite(), From: -half, To: half}}
		if named := c.portSpans(h / 2)[h%2]; named != nil && keep&Ports != 0 {
			spans = slices.DeleteFunc(named, func(s port.Span) bool { return s.Side.Axis() != downstream.Axis() })
		} else if k := slices.Index(o.edges, h/2); k >= 0 && o.end == h%2 {
			step := 2 * half / float64(len(o.edges))
			spans = []port.Span{{Side: spans[o.end].Side, From: -half + float64(k)*step, To: -half + float64(k+1)*step}}
		}
		if len(spans) == 0 {
			return false
		}
		s, e := spans[0], &c.graph.Edges[h/2]
		end, attr := &e.Source, "tailport"
		if h%2 == 1 {
			end, attr = &e.Target, "headport"
		}
		name := "f" + strconv.Itoa(h)
		need.Fields[name] = c.boxIn(centre+(s.From+s.To)/2, s.To-s.From, need.Width+need.Height-whole)
		if len(spans) == 1 {
			name += ":" + "nesw"[s.Side:s.Side+1]
		}
		e.Attrs = append(model.Without(e.Attrs, attr), graph.Attr{Name: attr, Value: name})
		*end = graph.AtNode(unit)
	}
	return true
}

// boxOfSize returns the box of node v at a place in its unit.
func (c *contraction) boxOfSize(v int, centre float64) graph.Box {
	box := c.boxIn(centre, 0, 0)
	box.Width, box.Height = c.job.sizes.Nodes[v].Width, c.job.sizes.Nodes[v].Height
	return box
}

// expand returns a drawing of the graph, given one of its contraction.
func (c *contraction) expand(drawn *graph.Graph) *graph.Graph {
	out := c.Graph.Clone()
	out.Clusters, out.Label = drawn.Clusters, drawn.Label
	for v := range out.Nodes {
		if _, inUnit := c.members[v]; !inUnit {
			out.Nodes[v].Box, out.Nodes[v].Label = drawn.Nodes[v].Box, drawn.Nodes[v].Label
		}
	}
	routes := linesOf(drawn)
	for i := range out.Edges {
		e, from := &out.Edges[i], &drawn.Edges[i]
		e.Label, e.SourceLabel, e.TargetLabel = from.Label, from.SourceLabel, from.TargetLabel
	}
	for _, unit := range c.units {
		for _, v := range unit {
			box, whole := c.members[v], drawn.Nodes[unit[0]].Box
			box.X, box.Y = box.X+whole.X, box.Y+whole.Y
			c.members[v] = box
			box.Width, box.Height = c.job.sizes.Nodes[v].Width, c.job.sizes.Nodes[v].Height
			moveNode(&out.Nodes[v], c.job.sizes.Nodes[v], box)
		}
	}
	for i := range c.straight {
		a, b := geom.RectOf(c.members[out.Edges[i].Source.Node]), geom.RectOf(c.members[out.Edges[i].Target.Node])
		routes[i] = []graph.Point{a.Closest(b.Centre()), b.Closest(a.Centre())}
	}
	for _, v := range slices.Concat(c.units...) {
		feet, ends := approach(routes, c.halves[v], c.job.sizes.Nodes[v], *out.Nodes[v].Box, c.members[v])
		for k, h := range c.halves[v] {
			lengthen(routes, h, feet[k])
			lengthen(routes, h, ends[k])
		}
	}
	for i := range out.Edges {
		out.Edges[i].Route = routeThrough(routes[i])
	}
	c.writeRotations(out, routes)
	return out
}
