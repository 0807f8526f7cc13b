package layered

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/topology/unionfind"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// part is a piece of the input that no edge, cluster, rank or span ties to the rest.
// It has layers of its own, so that a large node elsewhere does not stretch it.
type part struct {
	engine.Problem
	nodes, edges, clusters []int // their indices in the whole
}

// split returns the parts in the order of the input. Absent nodes are in none.
func split(in engine.Problem) (parts []*part) {
	nodes := len(in.Nodes)
	absent := in.Absent()
	sets := tiedTogether(in, absent)
	index, local := map[int32]*part{}, make([]int, nodes+len(in.Clusters))
	partOf := func(item int) *part {
		set := sets.Find(int32(item))
		if index[set] == nil {
			index[set] = &part{Problem: engine.Problem{Direction: in.Direction, Spacing: in.Spacing, Lines: in.Lines, Ranking: in.Ranking, Effort: in.Effort}}
			parts = append(parts, index[set])
		}
		return index[set]
	}
	renumber := func(index *int, offset int) {
		if *index != graph.None {
			*index = local[offset+*index]
		}
	}
	for v := range in.Nodes {
		if !absent[v] {
			partOf(v)
		}
	}
	for c, cluster := range in.Clusters {
		p := partOf(nodes + c)
		renumber(&cluster.Parent, nodes)
		local[nodes+c], p.Clusters, p.clusters = len(p.Clusters), append(p.Clusters, cluster), append(p.clusters, c)
	}
	for v, n := range in.Nodes {
		if absent[v] {
			continue
		}
		p := partOf(v)
		renumber(&n.Cluster, nodes)
		local[v], p.Nodes, p.nodes = len(p.Nodes), append(p.Nodes, n), append(p.nodes, v)
	}
	for i, e := range in.Edges {
		p := partOf(e.Ends[0].Item(nodes))
		for k := range e.Ends {
			renumber(&e.Ends[k].Node, 0)
			renumber(&e.Ends[k].Cluster, nodes)
			if member := e.Ends[k].Member; member != nil {
				e.Ends[k].Member = new(local[*member])
			}
		}
		p.Edges, p.edges = append(p.Edges, e), append(p.edges, i)
	}
	return parts
}

// tiedTogether returns the sets of nodes and clusters that must share their layers.
func tiedTogether(in engine.Problem, absent []bool) unionfind.Sets {
	nodes := len(in.Nodes)
	sets, firsts := unionfind.New(nodes+len(in.Clusters)), map[[2]int]int{}
	join := func(a, b int) { sets.Union(int32(a), int32(b)) }
	enrol := func(item, parent int, group [2]int) {
		if parent != graph.None {
			join(item, nodes+parent)
		}
		if _, found := firsts[group]; !found || group == [2]int{} {
			firsts[group] = item
		}
		join(item, firsts[group])
	}
	extremes := false // of the whole drawing
	for v, n := range in.Nodes {
		extremes = extremes || n.Rank < 0 && !absent[v]
	}
	for v, n := range in.Nodes {
		if absent[v] {
			continue
		}
		enrol(v, n.Cluster, [2]int{int(n.Rank), 0})
		if extremes {
			join(v, 0)
		}
	}
	for c, cluster := range in.Clusters {
		enrol(nodes+c, cluster.Parent, [2]int{0, cluster.Span})
	}
	for _, e := range in.Edges {
		join(e.Ends[0].Item(nodes), e.Ends[1].Item(nodes))
	}
	return sets
}

// gather turns the drawings of the parts to the screen, shifts them there, and makes them one.
func gather(in engine.Problem, parts []*part, drawings []*engine.Drawing, shifts []graph.Point) *engine.Drawing {
	whole := engine.NewDrawing(&in)
	whole.Deep = true
	for k, d := range drawings {
		frame(in.Direction).drawing(d, shifts[k])
		parts[k].copyTo(whole, d)
	}
	for v, room := range whole.Rooms {
		if !room.Placed {
			whole.Tuck(v, in.Nodes[v].Cluster)
		}
	}
	return whole
}

// copyTo puts a drawing of the part into that of the whole.
func (p *part) copyTo(whole, d *engine.Drawing) {
	for own, v := range p.nodes {
		whole.Nodes[v], whole.Rooms[v], whole.Captions[v] = d.Nodes[own], d.Rooms[own], d.Captions[own]
		whole.Nodes[v].Placed, whole.Rooms[v].Placed = true, true // even with no size
	}
	for own, c := range p.clusters {
		whole.Clusters[c], whole.Titles[c], whole.Phases[c] = d.Clusters[own], d.Titles[own], d.Phases[own]
	}
	for own, i := range p.edges {
		whole.Routes[i], whole.Labels[i], whole.Ends[i] = d.Routes[own], d.Labels[own], d.Ends[own]
	}
	for _, own := range d.Crowded {
		whole.Crowded = append(whole.Crowded, p.clusters[own])
	}
}
