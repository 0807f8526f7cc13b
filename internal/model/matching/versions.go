package matching

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
)

// version is a graph whose vertices are its nodes and then its clusters.
type version struct {
	*graph.Graph
	vertices []vertex
	colours  [][]uint64 // by depth and vertex, once refine has made them
}

type vertex struct {
	id    string
	text  uint64 // the same on both sides for the same words on the same kind of vertex
	home  int    // the vertex of its cluster, or graph.None
	box   *graph.Box
	links []link
	// company is the sum of a hash for each edge to a vertex that has a partner.
	company uint64
}

// link is an edge as seen from one end.
type link struct {
	to   int
	role role
	text uint64 // of its label
}

type role uint64

const (
	undirected role = iota
	outgoing
	incoming
)

func (r role) opposite() role {
	switch r {
	case outgoing:
		return incoming
	case incoming:
		return outgoing
	}
	return r
}

// wording is what a vertex shows.
type wording struct {
	words     string
	ofCluster bool
}

// newVersion numbers the texts of g in a table that both versions share.
func newVersion(g *graph.Graph, texts map[wording]uint64) *version {
	v := &version{Graph: g, vertices: make([]vertex, 0, len(g.Nodes)+len(g.Clusters))}
	number := func(shown wording) uint64 {
		if texts[shown] == 0 {
			texts[shown] = uint64(len(texts) + 1)
		}
		return texts[shown]
	}
	add := func(id string, shown wording, home int, box *graph.Box) {
		if home != graph.None {
			home += len(g.Nodes)
		}
		v.vertices = append(v.vertices, vertex{id: id, text: number(shown), home: home, box: box})
	}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		add(n.ID, wording{words: NodeWords(n)}, n.Cluster, n.Box)
	}
	for i := range g.Clusters {
		c := &g.Clusters[i]
		add(c.ID, wording{Words(c.Label), true}, c.Parent, c.Box)
	}
	for i := range g.Edges {
		e, r := &g.Edges[i], undirected
		if e.Saturator {
			continue
		}
		if e.Directed {
			r = outgoing
		}
		source, target := v.at(e.Source), v.at(e.Target)
		text := number(wording{words: Words(e.Label)})
		v.vertices[source].links = append(v.vertices[source].links, link{target, r, text})
		v.vertices[target].links = append(v.vertices[target].links, link{source, r.opposite(), text})
	}
	return v
}

// at returns the vertex at which an edge ends.
func (v *version) at(end graph.End) int {
	if end.Cluster != graph.None {
		return len(v.Nodes) + end.Cluster
	}
	return end.Node
}

func (v *version) isCluster(i int) bool { return i >= len(v.Nodes) }

// deepest is how many edges away a vertex's colour reaches. More tells more vertices with the
// same text apart, and costs a round each.
const deepest = 6

// refine colours each vertex: at depth 0 by its text, and at each next depth also by its
// cluster's text, and by the last colours of its members, and of its neighbours with the edges' labels.
func (v *version) refine() {
	const member, home = incoming + 1, incoming + 2
	last := make([]uint64, len(v.vertices))
	for i := range last {
		last[i] = v.vertices[i].text
	}
	v.colours = [][]uint64{last}
	for range deepest {
		next := slices.Clone(last)
		for i, u := range v.vertices {
			for _, l := range u.links {
				next[i] += hash(last[l.to]+hash(l.text, l.role), l.role)
			}
			if u.home != graph.None {
				next[i] += hash(v.vertices[u.home].text, home)
				next[u.home] += hash(last[i], member)
			}
		}
		v.colours, last = append(v.colours, next), next
	}
}

// hash scatters a number and a role, as SplitMix64 does, so that sums of hashes differ.
func hash(x uint64, r role) uint64 {
	x += uint64(r+1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
