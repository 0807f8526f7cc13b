package orthogonal

import "github.com/cpconv/cpconv/internal/topology/unionfind"

// splitter sorts what is drawn into connected parts, and numbers the vertices and
// ports of each from zero.
type splitter struct {
	*subdivider
	parts                  []*part
	owner                  []*part // by vertex
	localVertex, localPort []int32
}

func (p *subdivider) split() []*part {
	s := splitter{
		subdivider: p, owner: make([]*part, len(p.order)),
		localVertex: make([]int32, len(p.order)), localPort: make([]int32, len(p.vertex)),
	}
	s.addVertices()
	for e := range int32(len(p.in.ends()) / 2) {
		if p.in.Planarized != nil {
			s.addEdge(e, p.in.Chains[e]...)
		} else {
			s.addEdge(e, 2*e)
		}
	}
	for _, pt := range s.parts {
		pt.given = make([]int32, len(pt.ports))
	}
	for h, ports := range p.order {
		for i, at := range ports {
			s.owner[h].given[s.localPort[at]] = s.localPort[ports[(i+1)%len(ports)]]
			s.owner[h].vertices[s.localVertex[h]].first = s.localPort[ports[0]]
		}
	}
	return s.parts
}

func (s *splitter) addVertices() {
	sets := unionfind.New(len(s.order))
	for _, r := range s.drawn {
		for at := r[0] + 1; at < r[1]; at++ {
			sets.Union(s.vertex[at-1], s.vertex[at])
		}
	}
	for h, ports := range s.order {
		if len(ports) == 0 {
			continue
		}
		leader, added := sets.Find(int32(h)), s.describe(int32(h))
		if s.owner[leader] == nil {
			s.owner[leader] = &part{region: added.region}
			s.parts = append(s.parts, s.owner[leader])
		}
		pt := s.owner[leader]
		s.owner[h], s.localVertex[h], pt.vertices = pt, int32(len(pt.vertices)), append(pt.vertices, added)
		if added.kind != crossingVertex {
			pt.boxes++
		}
		if s.tree.Depth(added.region) < s.tree.Depth(pt.region) {
			pt.region = added.region
		}
	}
}

func (s *splitter) describe(h int32) vertex {
	degree, clusters := len(s.order[h]), int32(len(s.plane.Parent))
	switch c := h - s.borderOf(0); {
	case c < 0:
		return vertex{kind: nodeVertex, id: h, region: s.plane.Cluster[h], degree: degree}
	case c < clusters:
		return vertex{kind: borderVertex, id: c, region: s.plane.Parent[c], degree: degree}
	}
	return vertex{kind: crossingVertex, region: s.plane.Cluster[h-clusters], degree: degree}
}

// addEdge joins the drawn ports of some of the solution's half-edges into one edge.
func (s *splitter) addEdge(id int32, chain ...int32) {
	start := s.drawn[chain[0]/2]
	if start[0] == start[1] {
		return
	}
	pt := s.owner[s.vertex[start[0]]]
	first := int32(len(pt.ports))
	for _, h := range chain {
		from, to := s.drawn[h/2][0], s.drawn[h/2][1]
		for at := from; at < to; at++ {
			if v := s.vertex[at]; len(s.order[v]) > 0 {
				s.localPort[at] = int32(len(pt.ports))
				pt.ports = append(pt.ports, port{s.localVertex[v], int32(len(pt.edges)), s.exits[at], [2]bool{at < to-1, at > from}})
			}
		}
	}
	last := int32(len(pt.ports)) - 1
	pt.edges = append(pt.edges, edge{id: id, first: first, last: last})
	for _, end := range [2]int32{first, last} {
		if pt.vertexOf(first+last-end).degree == 1 {
			pt.vertexOf(end).leaves++
		}
	}
}
