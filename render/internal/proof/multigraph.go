package proof

import (
	"image/color"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// How much of the multigraph is shown. More would crowd its labels.
const (
	mostPanels   = 4 // clusters
	mostParts    = 8 // of one cluster
	mostConEdges = 16
	mostParallel = 5
)

// Multigraph draws the paper's multigraph A[α] of each cluster that a step is about, as its
// rule finds it, in a column with its top left at the origin. It returns nil if there is
// nothing to show. It takes near-linear time.
func (r *Run) Multigraph(step int, ink color.NRGBA) []scene.Item {
	if len(r.ConEdges) == 0 {
		return nil
	}
	m := r.multigraphAt(step)
	clusters := r.Steps[step].Clusters
	if step == 0 {
		clusters = m.disconnected()
	}
	column := panelColumn{multigraph: m, ink: ink}
	for _, c := range clusters[:min(len(clusters), mostPanels)] {
		column.addPanel(m.excerpt(c))
	}
	if more := len(clusters) - mostPanels; more > 0 {
		column.addNote("and " + naming.Count(more, "more cluster"))
	}
	return column.items
}

// multigraph is the paper's A just before a step. Its vertices are parts: the sets of
// pieces that the con-edges taken so far have joined.
type multigraph struct {
	*Run
	step       int
	part       []int  // of each vertex, as the first vertex in it
	own, spoke []bool // by con-edge
}

func (r *Run) multigraphAt(step int) *multigraph {
	m := &multigraph{Run: r, step: step, own: make([]bool, len(r.ConEdges)), spoke: make([]bool, len(r.ConEdges))}
	for _, e := range r.Steps[step].Own {
		m.own[e] = true
	}
	for _, e := range r.Steps[step].Spokes {
		m.spoke[e] = true
	}
	pieces := unionfind.New(len(r.Vertices))
	piece := func(v int) int32 { return int32(r.Vertices[v].Piece) }
	for i, e := range r.ConEdges {
		if e.Taken && !m.has(i) {
			pieces.Union(piece(e.Ends[0]), piece(e.Ends[1]))
		}
	}
	first := make([]int, len(r.Vertices))
	for v := range slices.Backward(r.Vertices) {
		first[pieces.Find(piece(v))] = v
	}
	for v := range r.Vertices {
		m.part = append(m.part, first[pieces.Find(piece(v))])
	}
	return m
}

// has reports whether a con-edge is in the multigraph. One that a failing test cites is,
// though the step before may have decided it.
func (m *multigraph) has(e int) bool { return m.own[e] || m.ConEdges[e].After(m.step-1) == Open }

// ends returns the parts that a con-edge joins, in order.
func (m *multigraph) ends(e int) [2]int {
	u, v := m.part[m.ConEdges[e].Ends[0]], m.part[m.ConEdges[e].Ends[1]]
	return [2]int{min(u, v), max(u, v)}
}

// disconnected returns the clusters that have several parts.
func (m *multigraph) disconnected() (clusters []int) {
	parts := make([]int, len(m.Clusters))
	for v, vertex := range m.Vertices {
		if m.part[v] == v && vertex.Cluster != graph.None {
			parts[vertex.Cluster]++
		}
	}
	for c, count := range parts {
		if count > 1 {
			clusters = append(clusters, c)
		}
	}
	return clusters
}

// excerpt is as much of one cluster's multigraph as there is room for.
type excerpt struct {
	cluster                 int
	parts, conEdges         []int
	moreParts, moreConEdges int // left out
}

// excerpt starts from what the step is about, and spreads along con-edges.
func (m *multigraph) excerpt(cluster int) excerpt {
	x, step := excerpt{cluster: cluster}, &m.Steps[m.step]
	at, conEdges := map[int][]int{}, 0
	for e := range m.ConEdges {
		if m.ConEdges[e].Cluster == cluster && m.has(e) {
			conEdges++
			for _, p := range m.ends(e) {
				at[p] = append(at[p], e)
			}
		}
	}
	for _, e := range slices.Concat(step.Own, step.Spokes) {
		if m.ConEdges[e].Cluster == cluster {
			m.admit(&x, e)
		}
	}
	for _, v := range step.Blamed {
		if m.Vertices[v].Cluster == cluster {
			x.admit(m.part[v])
		}
	}
	parts, searched := 0, 0
	spread := func() {
		for ; searched < len(x.parts); searched++ {
			for _, e := range at[x.parts[searched]] {
				m.admit(&x, e)
			}
		}
	}
	spread()
	for v, vertex := range m.Vertices {
		if vertex.Cluster != cluster || m.part[v] != v {
			continue
		}
		parts++
		x.admit(v)
		spread()
	}
	x.moreParts, x.moreConEdges = parts-len(x.parts), conEdges-len(x.conEdges)
	slices.Sort(x.parts) // so that what a step leaves alone keeps its place
	slices.Sort(x.conEdges)
	return x
}

// admit adds some parts if there is room for them all, and reports whether there was.
func (x *excerpt) admit(parts ...int) bool {
	all := x.parts
	for _, p := range parts {
		if !slices.Contains(all, p) {
			all = append(all, p)
		}
	}
	if len(all) > mostParts {
		return false
	}
	x.parts = all
	return true
}

// admit adds a con-edge and its ends to an excerpt, if there is room.
func (m *multigraph) admit(x *excerpt, e int) {
	ends := m.ends(e)
	if len(x.conEdges) == mostConEdges || slices.Contains(x.conEdges, e) || len(m.between(x, ends)) == mostParallel {
		return
	}
	if x.admit(ends[:]...) {
		x.conEdges = append(x.conEdges, e)
	}
}

// between returns the con-edges of an excerpt that have the given ends.
func (m *multigraph) between(x *excerpt, ends [2]int) []int {
	return slices.DeleteFunc(slices.Clone(x.conEdges), func(e int) bool { return m.ends(e) != ends })
}
