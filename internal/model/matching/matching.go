// Package matching says which elements of a diagram were which in an earlier version of it.
//
// An id that an author chose is proof. But yEd numbers its ids afresh on each save, so there a
// node or cluster is known by its text, its place and its neighbours. Where many have the same
// text, colour refinement tells them apart by their surroundings. The evidence is taken from the
// strongest to the weakest, in a fixed number of rounds, so the time is near linear.
package matching

import (
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// Matching has, for each element of the newer graph, its index in the older, or graph.None.
// Matched edges have matched ends, and run the same way unless both are undirected.
type Matching struct{ Nodes, Edges, Clusters []int }

// Of matches the elements of two valid graphs.
func Of(old, now *graph.Graph) Matching {
	m := newMatcher(old, now)
	m.matchVertices()
	was := Matching{Edges: m.matchEdges()}
	for v, partner := range m.partners[newer] {
		switch {
		case v < len(now.Nodes):
			was.Nodes = append(was.Nodes, partner)
		case partner == graph.None:
			was.Clusters = append(was.Clusters, graph.None)
		default:
			was.Clusters = append(was.Clusters, partner-len(old.Nodes))
		}
	}
	return was
}

// Reversed reports whether an edge starts at the end where its older version stops.
func (m Matching) Reversed(old, now *graph.Edge) bool {
	if now.Source.Cluster != graph.None {
		return m.Clusters[now.Source.Cluster] != old.Source.Cluster
	}
	return old.Source.Cluster != graph.None || m.Nodes[now.Source.Node] != old.Source.Node
}

// Words returns the text of a label, which may be nil, with one space between its words.
func Words(label *graph.Label) string {
	if label == nil {
		return ""
	}
	return strings.Join(strings.Fields(label.Text), " ")
}

// NodeWords is Words for what a node shows.
func NodeWords(n *graph.Node) string { return Words(&graph.Label{Text: n.Text()}) }

// SharedEnds returns how many characters two texts share at the start, and of the rest at the end.
func SharedEnds(a, b []rune) (head, tail int) {
	shortest := min(len(a), len(b))
	for head < shortest && a[head] == b[head] {
		head++
	}
	for head+tail < shortest && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	return head, tail
}

// side is the older graph or the newer.
type side int

const (
	older side = iota
	newer
)

// both has some elements of each side.
type both [2][]int

// partners has the partner of each element on each side, or graph.None.
type partners both

// name returns a number that is the same for an element and its partner, or graph.None if it has none.
func (p partners) name(s side, i int) int {
	if s == older && p[s][i] != graph.None {
		return i
	}
	return p[s][i]
}

// singles returns the elements that have no partner.
func (p partners) singles() (singles both) {
	for s := range p {
		for i, partner := range p[s] {
			if partner == graph.None {
				singles[s] = append(singles[s], i)
			}
		}
	}
	return singles
}

// classes collects elements by a key, in the order in which the keys first occur.
type classes[K comparable] struct {
	list  []both
	index map[K]int
}

func (c *classes[K]) add(key K, s side, i int) {
	k, known := c.index[key]
	if !known {
		if c.index == nil {
			c.index = map[K]int{}
		}
		k = len(c.list)
		c.index[key], c.list = k, append(c.list, both{})
	}
	c.list[k][s] = append(c.list[k][s], i)
}

// classify sorts elements by a key, which not all need have.
func classify[K comparable](elements both, key func(s side, i int) (K, bool)) []both {
	var c classes[K]
	for s := range elements {
		for _, i := range elements[s] {
			if k, has := key(side(s), i); has {
				c.add(k, side(s), i)
			}
		}
	}
	return c.list
}

// isPair reports whether there is just one element on each side.
func (b both) isPair() bool { return len(b[older]) == 1 && len(b[newer]) == 1 }
