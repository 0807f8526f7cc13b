package layout

import (
	"fmt"
	"math/rand/v2"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/contour"
)

// maker builds a random graph with constraints of every kind, and its sizes.
type maker struct {
	*rand.Rand
	graph.Graph
	sizes Sizes
}

func (m *maker) oneIn(n int) bool { return m.IntN(n) == 0 }

func (m *maker) sometimesLabel(oneIn int) (*graph.Label, graph.Size) {
	if !m.oneIn(oneIn) {
		return nil, graph.Size{}
	}
	return &graph.Label{Text: "text"}, graph.Size{Width: float64(10 + m.IntN(90)), Height: 17}
}

// randomConstrained returns a graph of so many nodes, with swimlanes or else ranks.
func randomConstrained(rng *rand.Rand, nodes int, swimlanes bool) (*graph.Graph, *Sizes) {
	m := &maker{Rand: rng, Graph: graph.Graph{Directed: true}}
	m.Attrs = []graph.Attr{{Name: "rankdir", Value: []string{"TB", "LR", "BT", "RL"}[m.IntN(4)]}}
	clusters := m.IntN(2 + nodes/4)
	if swimlanes {
		clusters++
	}
	for c := range clusters {
		m.addCluster(c, swimlanes && (c == 0 || m.oneIn(4)))
	}
	for v := range nodes {
		m.addNode(v, !swimlanes)
	}
	for i := range m.IntN(nodes*3/2 + 2) {
		m.addEdge(i)
	}
	return &m.Graph, &m.sizes
}

func (m *maker) addCluster(c int, pool bool) {
	cluster := &m.Clusters[m.AddCluster(fmt.Sprint("c", c), m.IntN(c+1)-1)]
	var size graph.Size
	if !pool {
		cluster.Label, size = m.sometimesLabel(2)
	}
	m.sizes.Clusters = append(m.sizes.Clusters, size)
	if pool {
		var lanes func(header graph.Insets, depth int) []graph.Lane
		lanes = func(header graph.Insets, depth int) (list []graph.Lane) {
			for range 1 + m.IntN(3) {
				list = append(list, graph.Lane{Size: 100, Insets: header})
				if depth == 0 && m.oneIn(4) {
					list[len(list)-1].Lanes = lanes(header, 1)
				}
			}
			return list
		}
		cluster.Box = &graph.Box{X: 200, Y: 200, Width: 400, Height: 400, Placed: true}
		cluster.Table = &graph.Table{Insets: graph.Insets{Top: 30}, Rows: lanes(graph.Insets{Left: 24}, 0), Columns: lanes(graph.Insets{Top: 24}, 0)}
	}
}

func (m *maker) addNode(v int, ranked bool) {
	n := &m.Nodes[m.AddNode(fmt.Sprint("n", v), m.IntN(len(m.Clusters)+1)-1)]
	need := NodeSize{Size: graph.Size{Width: float64(54 + 2*m.IntN(30)), Height: float64(36 + 2*m.IntN(15))}}
	n.Box = &graph.Box{X: 400 * m.Float64(), Y: 400 * m.Float64(), Width: need.Width, Height: need.Height, Placed: true}
	switch m.IntN(8) {
	case 0, 1:
		n.Style = &graph.Style{Shape: []graph.Shape{graph.ShapeEllipse, graph.ShapeDiamond}[m.IntN(2)]}
		need.Outline = contour.Of(n.Style.Shape)
	case 2:
		need.Growth, need.Fields = Fixed, map[string]graph.Box{
			"p": {Y: -need.Height / 4, Width: need.Width, Height: need.Height / 2}, "q": {Y: need.Height / 4, Width: need.Width, Height: need.Height / 2},
		}
	case 3:
		n.Label = &graph.Label{Text: "caption"}
		need.Growth, need.Label = Fixed, graph.Box{Y: need.Height/2 + 12, Width: 80, Height: 17, Placed: true}
	}
	if ranked && m.oneIn(2) {
		n.Rank = []graph.Rank{1, 1, 2, 2, 3, 3, graph.RankFirst, graph.RankLast}[m.IntN(8)]
	}
	if m.oneIn(8) {
		n.Attrs = []graph.Attr{{Name: "ordering", Value: []string{"in", "out"}[m.IntN(2)]}}
	}
	m.sizes.Nodes = append(m.sizes.Nodes, need)
}

func (m *maker) addEdge(i int) {
	var ends [2]graph.End
	var attrs []graph.Attr
	for k, name := range []string{"tailport", "headport"} {
		ends[k] = graph.AtNode(m.IntN(len(m.Nodes)))
		if len(m.Clusters) > 0 && m.oneIn(12) {
			ends[k] = graph.AtCluster(m.IntN(len(m.Clusters)))
		} else if m.sizes.Nodes[ends[k].Node].Label.Width == 0 && m.oneIn(4) {
			attrs = append(attrs, graph.Attr{Name: name, Value: []string{"n", "e", "s", "w", "ne", "p", "q", "p:e"}[m.IntN(8)]})
		}
	}
	e := &m.Edges[m.AddEdge(fmt.Sprint("e", i), ends[0], ends[1])]
	e.Attrs = attrs
	if m.oneIn(15) {
		e.Style = &graph.Style{Invisible: true}
	}
	var label, atEnd graph.Size
	e.Label, label = m.sometimesLabel(5)
	e.TargetLabel, atEnd = m.sometimesLabel(20)
	m.sizes.Edges, m.sizes.EdgeEnds = append(m.sizes.Edges, label), append(m.sizes.EdgeEnds, [2]graph.Size{{}, atEnd})
}
