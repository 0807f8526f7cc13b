package orthogonal

import (
	"cmp"
	"fmt"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

// subdivider cuts every edge at the borders it crosses. Its edges are those of the
// solution. Its vertices are the nodes, then the clusters, then the crossings and
// passages, and its ports are numbered along each edge in turn.
type subdivider struct {
	in     *input
	plane  *clustered.Instance // the one that is solved
	tree   *clustered.Tree
	first  []int32 // the ports of edge e are first[e] up to first[e+1]
	vertex []int32
	exits  []bool // the edge leaves the port's vertex there, seen from its source
	next   []int32
	drawn  [][2]int32 // by edge, the range of ports to draw; empty if not drawn
	order  [][]int32  // by vertex, the drawn ports, clockwise
}

// subdivide returns the connected parts of what is drawn. A vertex or cluster
// that no drawn edge touches is in none of them.
func subdivide(in *input) ([]*part, error) {
	p := subdivider{in: in, plane: cmp.Or(in.Planarized, in.Instance), tree: clustered.NewTree(in.Instance.Parent)}
	p.cutEdges()
	p.orderPorts()
	if err := p.dropUndrawn(); err != nil {
		return nil, err
	}
	return p.split(), nil
}

func (p *subdivider) borderOf(cluster int32) int32 {
	return int32(p.in.Instance.Vertices()) + cluster
}

// renumbered returns the number here of a vertex of the solution.
func (p *subdivider) renumbered(v int32) int32 {
	if int(v) < p.in.Instance.Vertices() {
		return v
	}
	return v + int32(len(p.plane.Parent))
}

func (p *subdivider) vertices() int { return p.plane.Vertices() + len(p.plane.Parent) }

func (p *subdivider) cutEdges() {
	inst, ends := p.plane, p.in.Solution.Ends
	add := func(vertex int32, exits bool) { p.vertex, p.exits = append(p.vertex, vertex), append(p.exits, exits) }
	for h := 0; h < len(ends); h += 2 {
		u, v := ends[h], ends[h+1]
		regions := p.tree.Path(inst.Cluster[u], inst.Cluster[v])
		p.first = append(p.first, int32(len(p.vertex)))
		add(p.renumbered(u), true)
		for i, to := range regions[1:] {
			from := regions[i]
			add(p.borderOf(max(from, to)), from > to) // a cluster comes after its parent
		}
		add(p.renumbered(v), false)
	}
	p.first = append(p.first, int32(len(p.vertex)))
}

// orderPorts orders the ports of each vertex clockwise. Clusters are connected, so a
// face that enters one at a port leaves it again at the next.
func (p *subdivider) orderPorts() {
	s := p.in.Solution
	p.next = make([]int32, len(p.vertex))
	vertices := p.vertices()
	entry, enteredIn := make([]int32, vertices), make([]int, vertices)
	seen := make([]bool, len(s.Ends))
	follow := func(h int32, face int) {
		from, to := p.first[h/2], p.first[h/2+1]
		for i := from; i < to; i++ {
			port := i
			if h&1 == 1 {
				port = to - 1 - (i - from)
			}
			vertex := p.vertex[port]
			if p.exits[port] == (h&1 == 1) {
				entry[vertex], enteredIn[vertex] = port, face
			} else if enteredIn[vertex] == face {
				p.next[entry[vertex]] = port
			}
		}
	}
	for start := range s.Ends {
		if seen[start] {
			continue
		}
		for h, laps := int32(start), 0; laps < 2; {
			seen[h] = true
			follow(h, start+1)
			h = s.Next[h^1]
			if int(h) == start {
				laps++
			}
		}
	}
}

// dropUndrawn settles which ports of each edge are drawn, and lists them by vertex.
func (p *subdivider) dropUndrawn() error {
	p.drawn = make([][2]int32, len(p.first)-1)
	p.order = make([][]int32, p.vertices())
	keep := make([]bool, len(p.vertex))
	var borderLoops []int32
	for e := range p.drawn {
		from, to := p.first[e], p.first[e+1]
		a, b := p.in.node(p.vertex[from]), p.in.node(p.vertex[to-1])
		switch {
		case e >= p.plane.Edges():
			if !p.in.Saturator || a.Hidden != visible || b.Hidden != visible || p.joinsAtTop(p.vertex[from], p.vertex[to-1]) {
				continue
			}
		case a.Hidden == hiddenInside && b.Hidden == hiddenInside && a.Border == b.Border && to-from == 2:
			borderLoops = append(borderLoops, int32(e))
			continue
		default:
			var ok bool
			if from, to, ok = p.trim(from, to, a, b); !ok {
				return fmt.Errorf("edge %d does not meet the border that its hidden leaf stands for", e)
			}
		}
		p.drawn[e] = [2]int32{from, to}
		for s := from; s < to; s++ {
			keep[s] = true
		}
	}
	for start, vertex := range p.vertex {
		for s := int32(start); keep[start] || int(s) != start; s = p.next[s] {
			if keep[s] {
				p.order[vertex], keep[s] = append(p.order[vertex], s), false
			}
		}
	}
	for v := int(p.borderOf(0)) + len(p.plane.Parent); v < len(p.order); v++ {
		if len(p.order[v]) < 4 { // a passage needs no vertex
			p.order[v] = nil
		}
	}
	for _, e := range borderLoops {
		s := p.first[e]
		border := p.borderOf(p.in.node(p.vertex[s]).Border)
		p.vertex[s], p.vertex[s+1], p.drawn[e] = border, border, [2]int32{s, s + 2}
		p.order[border] = append(p.order[border], s, s+1)
	}
	return nil
}

func (p *subdivider) joinsAtTop(u, v int32) bool {
	return p.tree.Common(p.in.Instance.Cluster[u], p.in.Instance.Cluster[v]) == clustered.Root
}

// trim takes the ports at hidden leaves off an edge from a to b, so that it ends
// on their borders, and reports whether it does.
func (p *subdivider) trim(from, to int32, a, b room) (int32, int32, bool) {
	ok := true
	if a.Hidden != visible {
		from++
		ok = p.vertex[from] == p.borderOf(a.Border)
	}
	if b.Hidden != visible {
		to--
		ok = ok && p.vertex[to-1] == p.borderOf(b.Border)
	}
	return from, to, ok && to-from >= 2
}
