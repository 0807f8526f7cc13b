package orthogonal

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
)

// clear8 is the least distance between unrelated things.
const clear8 = 8

// inspector holds a drawing against the contract of Layout, pair by pair. It
// shares no logic with the layout.
type inspector struct {
	in     *input
	d      *figure
	tree   *clustered.Tree
	faults []error
}

func inspect(s *sample, d *figure) error {
	in, err := newInput(s.problem(), s.Topology)
	if err != nil {
		return err
	}
	c := inspector{in: in, d: d, tree: clustered.NewTree(in.Instance.Parent)}
	for _, step := range []func(){c.boxes, c.routes, c.clearances, c.borders, c.rotations} {
		step()
		if len(c.faults) > 0 {
			break
		}
	}
	return errors.Join(c.faults[:min(len(c.faults), 3)]...)
}

func (c *inspector) require(ok bool, format string, args ...any) {
	if !ok {
		c.faults = append(c.faults, fmt.Errorf(format, args...))
	}
}

func width(r geom.Rect) float64  { return r.Max.X - r.Min.X }
func height(r geom.Rect) float64 { return r.Max.Y - r.Min.Y }

func sized(x, y float64, size graph.Size) geom.Rect {
	return geom.Bounds(graph.Point{X: x, Y: y}, graph.Point{X: x + size.Width, Y: y + size.Height})
}

func hasSize(r geom.Rect, size graph.Size) bool {
	return math.Abs(width(r)-size.Width)+math.Abs(height(r)-size.Height) < 1e-6
}

// gap returns the room between two rectangles; it is negative if they overlap.
func gap(a, b geom.Rect) float64 {
	return max(a.Min.X-b.Max.X, b.Min.X-a.Max.X, a.Min.Y-b.Max.Y, b.Min.Y-a.Max.Y)
}

// inset returns how far inside b a lies.
func inset(a, b geom.Rect) float64 {
	return min(a.Min.X-b.Min.X, a.Min.Y-b.Min.Y, b.Max.X-a.Max.X, b.Max.Y-a.Max.Y)
}

func (c *inspector) boxes() {
	page := sized(0, 0, c.d.Size)
	for v, r := range c.d.Nodes {
		n := c.in.node(int32(v))
		if n.Hidden != visible {
			c.require(inset(r, c.d.Clusters[n.Border]) == 0, "leaf %d is not on its border", v)
			continue
		}
		c.require(width(r) >= n.Size.Width && height(r) >= n.Size.Height, "node %d is too small", v)
		c.require(inset(r, page) >= 0, "node %d is off the page", v)
		for k, frame := range c.d.Clusters {
			if c.tree.Holds(int32(k), c.in.Instance.Cluster[v]) {
				c.require(inset(r, frame) >= clear8, "node %d is not inside cluster %d", v, k)
			} else {
				c.require(gap(r, frame) >= clear8, "node %d intrudes on cluster %d", v, k)
			}
		}
	}
	for k, r := range c.d.Clusters {
		c.require(inset(r, page) >= 0 && width(r) > 0 && height(r) > 0, "cluster %d is off the page", k)
		for j, frame := range c.d.Clusters[:k] {
			if c.tree.Holds(int32(j), int32(k)) {
				c.require(inset(r, frame) >= clear8, "cluster %d is not inside cluster %d", k, j)
			} else {
				c.require(gap(r, frame) >= clear8, "cluster %d intrudes on cluster %d", k, j)
			}
		}
		want, got := c.in.cluster(int32(k)).Title, c.d.ClusterLabels[k]
		if want != (graph.Size{}) {
			c.require(hasSize(got, want) && inset(got, r) > 0 && got.Min.Y < r.Min.Y+10, "the title of cluster %d is astray", k)
		}
	}
}

func (c *inspector) routes() {
	ends, page := c.in.Solution.Ends, sized(0, 0, c.d.Size)
	for e, route := range c.d.Routes {
		u, v, inst := ends[2*e], ends[2*e+1], c.in.Instance
		drawn := e < inst.Edges() || c.in.Saturator && c.in.node(u).Hidden == visible && c.in.node(v).Hidden == visible &&
			c.tree.Common(inst.Cluster[u], inst.Cluster[v]) != clustered.Root
		c.require(drawn == (len(route) >= 2), "edge %d has %d points", e, len(route))
		if len(route) < 2 {
			continue
		}
		edge, last, nearest := c.in.edge(int32(e)), len(route)-1, math.Inf(1)
		for i := range last {
			s := geom.Bounds(route[i], route[i+1])
			c.require(width(s)*height(s) == 0 && width(s)+height(s) >= clear8, "edge %d has a slanted or tiny segment", e)
			c.require(inset(s, page) >= 0, "edge %d is off the page", e)
			c.require(i == 0 || (width(s) == 0) != (route[i-1].X == route[i].X), "edge %d has a needless point", e)
			if i == 0 && edge.Ends[0].Arrow || i == last-1 && edge.Ends[1].Arrow {
				c.require(width(s)+height(s) >= compact.ArrowRoom, "edge %d has no room for its arrowhead", e)
			}
			if edge.Label != (graph.Size{}) {
				nearest = min(nearest, gap(s, c.d.EdgeLabels[e]))
			}
		}
		if edge.Label != (graph.Size{}) {
			r := c.d.EdgeLabels[e]
			c.require(nearest > 0 && nearest < clear8 && hasSize(r, edge.Label) && inset(r, page) >= 0, "the label of edge %d is astray", e)
		}
		for end := range edge.Ends {
			size := edge.Ends[end].Label
			// Jogs may come between the node and the label.
			near := [2][]graph.Point{route[:min(last, 5)+1], route[max(0, last-5):]}[end]
			c.require(size == graph.Size{} || hasSize(c.d.EndLabels[e][end], size) && gap(c.d.EndLabels[e][end], geom.Bounds(near...)) < clear8, "a label at an end of edge %d is astray", e)
		}
		c.port(e, u, route[0], route[1])
		c.port(e, v, route[last], route[last-1])
	}
}

// port checks that an edge leaves the outline of v at p, outward, towards q.
func (c *inspector) port(e int, v int32, p, q graph.Point) {
	box, n := c.d.Nodes[v], c.in.node(v)
	c.require(inset(geom.Bounds(p, p), box) == 0 && gap(geom.Bounds(q, q), box) > 0, "edge %d does not leave node %d", e, v)
	off, side, least := math.Abs(p.X-box.Centre().X), width(box), n.Size.Width
	if p.Y == q.Y {
		off, side, least = math.Abs(p.Y-box.Centre().Y), height(box), n.Size.Height
	}
	c.require(n.Hidden != visible || side/2-off >= (1-n.PortShare)*least/2-1e-9, "edge %d ends outside the share of node %d", e, v)
}

// thing is a node, a label or a segment.
type thing struct {
	geom.Rect
	kind         string
	index, place int
}

func (c *inspector) things() (all []thing) {
	for v, r := range c.d.Nodes {
		if c.in.node(int32(v)).Hidden == visible {
			all = append(all, thing{r, "node", v, 0})
		}
	}
	for k, r := range c.d.ClusterLabels {
		all = append(all, thing{r, "title", k, 0})
	}
	for e, r := range c.d.EdgeLabels {
		all = append(all, thing{r, "label", e, 0})
	}
	for e, rects := range c.d.EndLabels {
		all = append(all, thing{rects[0], "label", e, 1}, thing{rects[1], "label", e, 2})
	}
	for e, route := range c.d.Routes {
		for i := 1; i < len(route); i++ {
			all = append(all, thing{geom.Bounds(route[i-1], route[i]), "edge", e, i - 1})
		}
	}
	return slices.DeleteFunc(all, func(t thing) bool { return t.Rect == geom.Rect{} })
}

func (c *inspector) clearances() {
	all := c.things()
	for i, b := range all {
		for _, a := range all[:i] {
			if gap(a.Rect, b.Rect) < clear8 && !c.related(a, b) {
				c.require(false, "%v is too near %v", a, b)
			}
		}
	}
}

// related reports whether a may be near b, which comes later among the things.
func (c *inspector) related(a, b thing) bool {
	if b.kind != "edge" {
		return false
	}
	ends := c.in.Solution.Ends[2*b.index:]
	first, last := b.place == 0, b.place == len(c.d.Routes[b.index])-2
	switch a.kind {
	case "node":
		return first && int(ends[0]) == a.index || last && int(ends[1]) == a.index
	case "label":
		return a.index == b.index
	case "edge":
		if a.index == b.index && a.place == b.place-1 {
			return true
		}
		// Edges may be close on different sides of a node that both end at.
		for _, v := range ends[:2] {
			if box := c.d.Nodes[v]; gap(a.Rect, b.Rect) > 0 && width(box) > 0 && gap(a.Rect, box) == 0 && gap(b.Rect, box) == 0 && !sameSide(a.Rect, b.Rect) {
				return true
			}
		}
	}
	return false
}

// borders checks that edges meet just the borders they must, and nothing else
// comes near a border.
func (c *inspector) borders() {
	all, inst := c.things(), c.in.Instance
	for k, r := range c.d.Clusters {
		hits := make([]int, len(c.d.Routes))
		for i, corner := range r.Corners() {
			side := geom.Bounds(corner, r.Corners()[(i+1)%4])
			for _, t := range all {
				if d := gap(t.Rect, side); t.kind == "edge" && d <= 0 && (width(t.Rect) == 0) != (width(side) == 0) {
					hits[t.index]++
				} else if d < clear8 && (t.kind != "title" || t.index != k) {
					c.require(false, "%v is too near the border of cluster %d", t, k)
				}
			}
		}
		for e, route := range c.d.Routes {
			u, v, want := c.in.Solution.Ends[2*e], c.in.Solution.Ends[2*e+1], 0
			a, b := c.in.node(u), c.in.node(v)
			if c.tree.Holds(int32(k), inst.Cluster[u]) != c.tree.Holds(int32(k), inst.Cluster[v]) {
				want = 1
			} else if a.Hidden == hiddenInside && b.Hidden == hiddenInside && int(a.Border) == k && int(b.Border) == k {
				want = 2
			}
			c.require(route == nil || hits[e] == want, "edge %d meets the border of cluster %d %d times", e, k, hits[e])
		}
	}
}

func (c *inspector) rotations() {
	if c.in.Instance.Next == nil {
		return
	}
	s := c.in.Instance
	around := make([][]int32, len(c.d.Nodes))
	for h, v := range s.Ends {
		around[v] = append(around[v], int32(h))
	}
	angle := func(h int32) float64 {
		route, middle := c.d.Routes[h/2], c.d.Nodes[s.Ends[h]].Centre()
		p := route[int(h&1)*(len(route)-1)]
		return math.Atan2(p.Y-middle.Y, p.X-middle.X)
	}
	for v, halves := range around {
		slices.SortFunc(halves, func(a, b int32) int { return cmp.Compare(angle(a), angle(b)) })
		for i, h := range halves {
			c.require(halves[(i+1)%len(halves)] == s.Next[h], "the order at node %d has changed", v)
		}
	}
}

// sameSide reports whether two segments run side by side.
func sameSide(a, b geom.Rect) bool {
	if width(a) == 0 {
		return width(b) == 0 && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
	}
	return height(b) == 0 && a.Min.X < b.Max.X && b.Min.X < a.Max.X
}
