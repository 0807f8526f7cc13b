package mend

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// Lint excuses what an author plainly meant, and what one viewer hides: an edge under a badge
// or past the side of bare text, a node in a cluster with no border. A change of ours can
// claim neither excuse. So the result is judged once more by its boxes and lines alone, and
// must have no more contacts than the drawing had.

// contact is a node's core, and the edge or the box that it should be clear of or inside.
type contact struct {
	node, edge, box int // the node is a box too; one of the others is graph.None
}

// fixed is the boxes and edges that must stay as they are.
type fixed struct{ boxes, edges []bool }

func nothingFixed(g *graph.Graph) fixed {
	return fixed{make([]bool, len(g.Clusters)+len(g.Nodes)), make([]bool, len(g.Edges))}
}

// core returns the part of a node that every viewer fills, and whether there is any.
func core(g *graph.Graph, node int) (geom.Rect, bool) {
	const rim = 2 // points, by which viewers differ
	shape, box := curve.ShapeAt(g, graph.AtNode(node))
	if shape != "" && shape != graph.ShapeRectangle && shape != graph.ShapeRounded {
		box.Width, box.Height = box.Width/2, box.Height/2
	}
	return geom.RectOf(box).Grown(-rim), g.Nodes[node].Style.Visible() && min(box.Width, box.Height) > 2*rim
}

// unclipped returns the line of an edge as its file has it. With no route, that joins two centres.
func unclipped(g *graph.Graph, e *graph.Edge) []graph.Point {
	if e.Route != nil || e.Source.Cluster != graph.None || e.Target.Cluster != graph.None {
		return curve.Visible(g, e)
	}
	return []graph.Point{rectIn(g, e.Source).Centre(), rectIn(g, e.Target).Centre()}
}

// changes returns which boxes and edges are not as they were.
func (m *mender) changes() (boxes, edges []bool) {
	boxes, edges = make([]bool, len(m.boxes)), make([]bool, len(m.edges))
	for b := range boxes {
		boxes[b] = !m.isAsItWas(b)
	}
	for i := range edges {
		e := &m.g.Edges[i]
		edges[i] = e.Route != m.original.Edges[i].Route || boxes[m.boxAt(e.Source)] || boxes[m.boxAt(e.Target)]
	}
	return boxes, edges
}

// contacts returns those of g, which is the drawing now or at first, in which a changed
// box or edge has a part.
func (m *mender) contacts(g *graph.Graph, changedBoxes, changedEdges []bool) map[contact]bool {
	var all, moved cores
	for v := range g.Nodes {
		if r, shown := core(g, v); shown {
			b := m.boxAt(graph.AtNode(v))
			all.add(b, r)
			if changedBoxes[b] {
				moved.add(b, r)
			}
		}
	}
	all.index, moved.index = geom.NewIndex(all.rects), geom.NewIndex(moved.rects)
	partners := func(changed bool) *cores {
		if changed {
			return &all
		}
		return &moved
	}
	found := map[contact]bool{}
	for k, b := range moved.boxes {
		all.index.Search(moved.rects[k].Meets, func(j int) {
			if other := all.boxes[j]; other != b {
				found[contact{max(b, other), graph.None, min(b, other)}] = true
			}
		})
	}
	for c := range g.Clusters {
		cluster := &g.Clusters[c]
		if !model.Placed(cluster.Box) || !cluster.Style.Visible() {
			continue
		}
		frame, near := geom.RectOf(*cluster.Box), partners(changedBoxes[c])
		for k, b := range near.boxes {
			if isOnWrongSide(near.rects[k], frame, curve.Holds(g, graph.AtCluster(c), m.endOf(b))) {
				found[contact{b, graph.None, c}] = true
			}
		}
	}
	for i := range g.Edges {
		e, near := &g.Edges[i], partners(changedEdges[i])
		if !e.Style.Visible() || len(near.boxes) == 0 {
			continue
		}
		for line := unclipped(g, e); len(line) > 1; line = line[1:] {
			near.index.Search(func(r geom.Rect) bool { return r.MeetsSegment(line[0], line[1]) }, func(k int) {
				b, r := near.boxes[k], near.rects[k]
				isEnd := b == m.boxAt(e.Source) || b == m.boxAt(e.Target)
				if isWithin := r.With(line[0], line[1]) == r; !isEnd && !isWithin {
					found[contact{b, i, graph.None}] = true
				}
			})
		}
	}
	return found
}

// cores is the cores of some nodes.
type cores struct {
	boxes []int
	rects []geom.Rect
	index *geom.Index
}

func (c *cores) add(b int, r geom.Rect) { c.boxes, c.rects = append(c.boxes, b), append(c.rects, r) }

func isOnWrongSide(core, frame geom.Rect, isMember bool) bool {
	if isMember {
		return frame.Union(core) != frame
	}
	return frame.Meets(core)
}

// blame reports whether the drawing has more contacts than it had. If so, it fixes what
// has changed to make the new ones.
func (m *mender) blame() bool {
	boxes, edges := m.changes()
	if !slices.Contains(boxes, true) && !slices.Contains(edges, true) {
		return false
	}
	was, now := m.contacts(m.original, boxes, edges), m.contacts(m.g, boxes, edges)
	if len(now) <= len(was) {
		return false
	}
	for c := range now {
		if was[c] {
			continue
		}
		parties := []int{c.node, c.box}
		if c.edge != graph.None {
			e := &m.g.Edges[c.edge]
			m.fixed.edges[c.edge] = m.fixed.edges[c.edge] || edges[c.edge]
			parties = []int{c.node, m.boxAt(e.Source), m.boxAt(e.Target)}
		}
		for _, b := range parties {
			m.fixed.boxes[b] = m.fixed.boxes[b] || boxes[b]
		}
	}
	return true
}
