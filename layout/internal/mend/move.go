package mend

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/lanes"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// placement is a new rectangle for a box.
type placement struct {
	box  int
	rect geom.Rect
}

// piece returns the boxes that move with b: a node's compound, or a cluster and
// its contents.
func (m *mender) piece(b int) []int {
	if o := &m.boxes[b]; o.IsNode() {
		return m.compound[m.intent.Compound(o.End.Node)]
	}
	return m.contents([]int{b}, b)
}

// shifting appends the placements that move the piece of box b.
func (m *mender) shifting(plan []placement, b int, by graph.Point) []placement {
	for _, member := range m.piece(b) {
		plan = append(plan, placement{member, m.rect(member).Moved(by)})
	}
	return plan
}

// enclosing appends the placements that grow clusters round what a plan moves.
func (m *mender) enclosing(plan []placement) []placement {
	for n := 0; n < len(plan); n++ {
		c := m.boxes[plan[n].box].frame
		if c == graph.None || !m.boxes[plan[n].box].shown {
			continue
		}
		old := m.rect(c)
		for _, p := range plan {
			if p.box == c {
				old = p.rect
			}
		}
		if inner := plan[n].rect; old.With(inner.Min, inner.Max) != old {
			inner = inner.Grown(m.router.Gap)
			plan = append(plan, placement{c, old.With(inner.Min, inner.Max)})
		}
	}
	return plan
}

// moving returns the change that carries out a plan, in which a box's last
// placement counts, and has the edges follow. Each node that moves costs a price in
// crossings besides its distance. With afresh, edges are routed anew.
func (m *mender) moving(plan []placement, price float64, afresh bool) change {
	return func() bool {
		if !m.allows(plan) {
			return false
		}
		var edges []int
		aligned := m.alignments(plan)
		before := map[int]geom.Rect{}
		for _, p := range plan {
			edges, before[p.box] = append(edges, m.boxes[p.box].edges...), m.rect(p.box)
		}
		slices.Sort(edges)
		edges = slices.Compact(edges)
		slices.SortStableFunc(edges, func(i, j int) int { return cmp.Compare(m.edges[i].firstLength, m.edges[j].firstLength) })
		for _, i := range edges {
			if m.router.Exhausted() {
				return false
			}
			m.ripUp(i)
		}
		for _, p := range plan {
			if m.router.Exhausted() {
				return false
			}
			old := m.rect(p.box)
			m.tally.blemishes += (geom.Distance(old.Min, p.rect.Min) + geom.Distance(old.Max, p.rect.Max)) / 2
			if m.boxes[p.box].IsNode() {
				m.tally.blemishes += price * m.worth
			}
			m.place(p.box, p.rect)
		}
		for k, now := range m.alignments(plan) {
			m.tally.blemishes += m.disorder(aligned[k], now)
		}
		for _, i := range edges {
			if m.router.Exhausted() || !m.follow(i, before, afresh) {
				return false
			}
		}
		return true
	}
}

// follow lays edge i again after its ends have moved, and reports whether it could.
func (m *mender) follow(i int, before map[int]geom.Rect, afresh bool) bool {
	r, good := m.following(i, before)
	switch {
	case m.sketching:
		if !m.lay(i, r) || !good {
			m.tally.blemishes += rerouting * m.router.Bend
		}
		return true
	case m.edges[i].was != nil && (afresh || !good):
		return m.laying(i, m.find(i, m.ends(i), math.Inf(1)), rerouting)()
	}
	return m.relay(i, r)
}

// following returns the route of edge i after boxes have moved from where they were
// before: with its ends taken along, and the bends next to them if it is orthogonal
// or curved. It reports whether the route still looks as it did.
func (m *mender) following(i int, before map[int]geom.Rect) (*graph.Route, bool) {
	e := &m.g.Edges[i]
	var by [2]graph.Point
	good := true
	for k, end := range endsOf(e) {
		if old, ok := before[m.boxAt(end)]; ok {
			now := m.rect(m.boxAt(end))
			by[k] = geom.Minus(now.Min, old.Min)
			good = good && geom.Distance(by[k], geom.Minus(now.Max, old.Max)) < 1e-6
		}
	}
	together := geom.Distance(by[0], by[1]) < 1e-6
	level := m.edges[i].style == route.Orthogonal
	if e.Route == nil || len(e.Route.Points) == 0 {
		was := m.edges[i].was
		good = good && (together || !level || was == nil || isLevel(geom.Plus(was[0], by[0]), geom.Plus(was[len(was)-1], by[1])))
	}
	if e.Route == nil {
		return nil, good
	}
	r := *e.Route
	r.Points = slices.Clone(r.Points)
	for k, ends := range [2][2]**graph.Point{{&r.Start, &r.StartTip}, {&r.End, &r.EndTip}} {
		for _, p := range ends {
			if *p != nil {
				moved := geom.Plus(**p, by[k])
				*p = &moved
			}
		}
	}
	switch last := len(r.Points) - 1; {
	case together || r.Curve == graph.CurveCubic:
		for n := range r.Points {
			r.Points[n] = geom.Plus(r.Points[n], geom.Mix(by[0], by[1], float64(n)/float64(max(1, last))))
		}
	case level && last >= 0:
		for k, n := range [2]int{0, last} {
			line := from(m.edges[i].was, k)
			if len(line) > 1 && math.Abs(line[0].X-line[1].X) < math.Abs(line[0].Y-line[1].Y) {
				r.Points[n].X += by[k].X
			} else {
				r.Points[n].Y += by[k].Y
			}
		}
	}
	return &r, good && (together || geom.Distance(by[0], by[1]) < route.Length(m.edges[i].was)/2)
}

// allows reports whether a plan keeps what places mean. Frames, tables and closed
// clusters stay, and so does a node in its lane, in its frame and on its rank.
func (m *mender) allows(plan []placement) bool {
	for _, p := range plan {
		o, old := &m.boxes[p.box], m.rect(p.box)
		if m.fixed.boxes[p.box] && p.rect != old {
			return false
		}
		if !o.IsNode() {
			if c := &m.g.Clusters[p.box]; c.Table != nil || c.Closed || !m.keepsSlips(p) {
				return false
			}
			continue
		}
		by := geom.Minus(p.rect.Centre(), old.Centre())
		if d := m.g.Direction(); d == graph.LeftToRight || d == graph.RightToLeft {
			by.Y = by.X
		}
		if m.KeepNodes || m.isContainer(p.box) || m.isMark(p.box) || m.g.Nodes[o.End.Node].Rank != 0 && math.Abs(by.Y) > 1e-6 || !m.staysAtHome(p) {
			return false
		}
	}
	return true
}

// staysAtHome reports whether a node would be in the same lanes, and on the same
// frames and backdrops.
func (m *mender) staysAtHome(p placement) bool {
	old := m.boxes[p.box].Obstacle
	moved := old
	by := geom.Minus(p.rect.Centre(), m.rect(p.box).Centre())
	moved.Box.X, moved.Box.Y = old.Box.X+by.X, old.Box.Y+by.Y
	for c := range m.g.Clusters {
		if cluster := &m.g.Clusters[c]; cluster.Table != nil && m.boxes[c].shown && m.boxes[c].Holds(&old) && !sameLanes(cluster, old.Centre(), p.rect) {
			return false
		}
	}
	_, near := m.router.Within(old.Rect().With(p.rect.Min, p.rect.Max))
	for _, b := range near {
		if b < len(m.boxes) && b != p.box && m.isContainer(b) {
			home := &m.boxes[b].Obstacle
			if (home.Holds(&old) && m.intent.MayOverlap(home, &old)) != (home.Holds(&moved) && m.intent.MayOverlap(home, &moved)) {
				return false
			}
		}
	}
	return true
}

// sameLanes reports whether a rectangle lies within every lane that holds a point.
func sameLanes(c *graph.Cluster, at graph.Point, r geom.Rect) bool {
	for _, lane := range lanes.Place(c.Table, *c.Box) {
		if area := lane.Area; area.Holds(at) && (area.With(r.Min, r.Max) != area || lane.Header.Grown(-1).Meets(r)) {
			return false
		}
	}
	return true
}
