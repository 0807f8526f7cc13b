package matching

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// course is what an edge is known by. A round leaves out what it does not compare.
type course struct {
	from, to                  int // the names of its ends
	directed, saturator       bool
	label, fromLabel, toLabel string
}

// course returns that of an edge, and whether both its ends have partners.
func (m *matcher) course(s side, i int) (course, bool) {
	v := m.versions[s]
	e := &v.Edges[i]
	c := course{
		from: m.partners.name(s, v.at(e.Source)), to: m.partners.name(s, v.at(e.Target)),
		directed: e.Directed, saturator: e.Saturator,
		label: Words(e.Label), fromLabel: Words(e.SourceLabel), toLabel: Words(e.TargetLabel),
	}
	if !c.directed && c.from > c.to {
		c.from, c.to, c.fromLabel, c.toLabel = c.to, c.from, c.toLabel, c.fromLabel
	}
	return c, c.from != graph.None && c.to != graph.None
}

// matchEdges returns the older index of each newer edge. Parallel edges go by their labels, and
// then by their order.
func (m *matcher) matchEdges() []int {
	var edges partners
	for s, v := range m.versions {
		edges[s] = slices.Repeat([]int{graph.None}, len(v.Edges))
	}
	for _, forget := range []func(*course){
		func(*course) {},
		func(c *course) { c.fromLabel, c.toLabel = "", "" },
		func(c *course) { c.fromLabel, c.toLabel, c.label = "", "", "" },
	} {
		for _, class := range classify(edges.singles(), func(s side, i int) (course, bool) {
			c, has := m.course(s, i)
			forget(&c)
			return c, has
		}) {
			for k := range min(len(class[older]), len(class[newer])) {
				old, now := class[older][k], class[newer][k]
				edges[older][old], edges[newer][now] = now, old
			}
		}
	}
	return edges[newer]
}
