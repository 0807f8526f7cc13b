// Package matching says which elements of a diagram were which in an earlier version of it.
//
// An id that an author chose is proof. But yEd numbers its ids afresh on each save, so there a
// node is known by its text and its group, then by its neighbours, and last by its position.
// Each of these is a round that pairs the elements which alone have some key on each side, so the
// time is near linear.
package matching

import (
	"regexp"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// Matching has, for each element of the newer graph, its index in the older, or graph.None.
type Matching struct{ Nodes, Edges, Clusters []int }

// side is the older graph or the newer.
type side int

const (
	older side = iota
	newer
)

// pairs has the partner of each element of one kind on each side, or graph.None.
type pairs [2][]int

func unpaired(old, now int) pairs {
	var p pairs
	for s, count := range [2]int{old, now} {
		for range count {
			p[s] = append(p[s], graph.None)
		}
	}
	return p
}

// name returns a number that is the same for an element and its partner, or graph.None if it has none.
func (p pairs) name(s side, i int) int {
	if i == graph.None || s == older && p[s][i] != graph.None {
		return i
	}
	return p[s][i]
}

// pair matches the single elements by a key, which not all need have. If several have one on
// either side, they are matched in their order, or else not at all. It reports whether any were.
func pair[K comparable](p pairs, inOrder bool, key func(s side, i int) (K, bool)) (some bool) {
	groups := map[K][2][]int{}
	for s := range p {
		for i, partner := range p[s] {
			if partner != graph.None {
				continue
			}
			if k, has := key(side(s), i); has {
				group := groups[k]
				group[s] = append(group[s], i)
				groups[k] = group
			}
		}
	}
	for _, group := range groups {
		old, now := group[older], group[newer]
		for k := 0; k < min(len(old), len(now)) && (inOrder || len(old)+len(now) == 2); k++ {
			p[older][old[k]], p[newer][now[k]], some = now[k], old[k], true
		}
	}
	return some
}

type matcher struct {
	graphs                 [2]*graph.Graph
	nodes, edges, clusters pairs
	renumbered             bool // an editor may have given numbered ids to other elements
}

// Of matches the elements of two valid graphs.
func Of(old, now *graph.Graph) Matching {
	m := &matcher{
		graphs: [2]*graph.Graph{old, now}, renumbered: settings.ViewerOf(old).ByHand || settings.ViewerOf(now).ByHand,
		nodes: unpaired(len(old.Nodes), len(now.Nodes)), edges: unpaired(len(old.Edges), len(now.Edges)),
		clusters: unpaired(len(old.Clusters), len(now.Clusters)),
	}
	m.matchNodes()
	m.matchClusters()
	m.matchEdges()
	return Matching{Nodes: m.nodes[newer], Edges: m.edges[newer], Clusters: m.clusters[newer]}
}

var numbered = regexp.MustCompile(`^(n?\d+(::)?)+$`)

// chosen returns an id, and whether it stays with its element.
func (m *matcher) chosen(id string) (string, bool) {
	return id, !m.renumbered || !numbered.MatchString(id)
}

// words returns a text without regard to its spaces and line breaks.
func words(text string) string { return strings.Join(strings.Fields(text), " ") }

func labelWords(label *graph.Label) string {
	if label == nil {
		return ""
	}
	return words(label.Text)
}

func (m *matcher) title(s side, cluster int) string {
	if cluster == graph.None {
		return ""
	}
	return labelWords(m.graphs[s].Clusters[cluster].Label)
}

// trait is what a node is known by. A round leaves out what it does not compare.
type trait struct {
	text, group string
	neighbours  uint64
	at          graph.Point
}

// mostSpreads is how far a match may pass from neighbour to neighbour. Each step is a round.
const mostSpreads = 8

func (m *matcher) matchNodes() {
	node := func(s side, v int) *graph.Node { return &m.graphs[s].Nodes[v] }
	text := func(s side, v int) trait { return trait{text: words(node(s, v).Text())} }
	nothing := func(side, int) trait { return trait{} }
	grouped := func(s side, v int) (trait, bool) {
		t := text(s, v)
		t.group = m.title(s, node(s, v).Cluster)
		return t, true
	}
	byPlace := func(also func(side, int) trait) {
		pair(m.nodes, false, func(s side, v int) (trait, bool) {
			t, box := also(s, v), node(s, v).Box
			if model.Placed(box) {
				t.at = graph.Point{X: box.X, Y: box.Y}
			}
			return t, model.Placed(box)
		})
	}
	pair(m.nodes, false, func(s side, v int) (string, bool) { return m.chosen(node(s, v).ID) })
	pair(m.nodes, false, func(s side, v int) (trait, bool) { return text(s, v), true })
	byPlace(text)
	m.byNeighbours(text)
	pair(m.nodes, true, grouped)
	pair(m.nodes, true, func(s side, v int) (trait, bool) { return text(s, v), true })
	if m.renumbered {
		byPlace(nothing)
		m.byNeighbours(nothing)
	}
}

// byNeighbours matches nodes that have the same matched neighbours, and something else.
func (m *matcher) byNeighbours(also func(side, int) trait) {
	for range mostSpreads {
		sums := [2][]uint64{m.neighbourSums(older), m.neighbourSums(newer)}
		found := pair(m.nodes, false, func(s side, v int) (trait, bool) {
			t := also(s, v)
			t.neighbours = sums[s][v]
			return t, t.neighbours != 0
		})
		if !found {
			return
		}
	}
}

// neighbourSums returns for each node a hash of the matched nodes that it has edges to and from.
func (m *matcher) neighbourSums(s side) []uint64 {
	const scatter = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	g := m.graphs[s]
	sums := make([]uint64, len(g.Nodes))
	for i := range g.Edges {
		ends := [2]int{g.Edges[i].Source.Node, g.Edges[i].Target.Node}
		for k, v := range ends {
			if other := m.nodes.name(s, ends[1-k]); v != graph.None && other != graph.None {
				hash := uint64(2*other+k+1) * scatter
				sums[v] += hash ^ hash>>29
			}
		}
	}
	return sums
}

func (m *matcher) matchClusters() {
	cluster := func(s side, c int) *graph.Cluster { return &m.graphs[s].Clusters[c] }
	pair(m.clusters, false, func(s side, c int) (string, bool) { return m.chosen(cluster(s, c).ID) })
	pair(m.clusters, false, func(s side, c int) (string, bool) { return m.title(s, c), m.title(s, c) != "" })
	for v, old := range m.nodes[newer] { // then by a member, from the inside out
		if old == graph.None {
			continue
		}
		was, is := m.graphs[older].Nodes[old].Cluster, m.graphs[newer].Nodes[v].Cluster
		for ; was != graph.None && is != graph.None; was, is = cluster(older, was).Parent, cluster(newer, is).Parent {
			if m.clusters[older][was] == graph.None && m.clusters[newer][is] == graph.None {
				m.clusters[older][was], m.clusters[newer][is] = is, was
			}
		}
	}
	pair(m.clusters, true, func(s side, c int) (string, bool) { return m.title(s, c), true })
}

func (m *matcher) matchEdges() {
	type key struct {
		source, target graph.End
		label          string
	}
	name := func(s side, end graph.End) (graph.End, bool) {
		if end.Cluster != graph.None {
			end = graph.AtCluster(m.clusters.name(s, end.Cluster))
			return end, end.Cluster != graph.None
		}
		end = graph.AtNode(m.nodes.name(s, end.Node))
		return end, end.Node != graph.None
	}
	ends := func(s side, i int) (key, bool) {
		source, hasSource := name(s, m.graphs[s].Edges[i].Source)
		target, hasTarget := name(s, m.graphs[s].Edges[i].Target)
		return key{source: source, target: target}, hasSource && hasTarget
	}
	pair(m.edges, true, func(s side, i int) (key, bool) {
		k, has := ends(s, i)
		k.label = labelWords(m.graphs[s].Edges[i].Label)
		return k, has
	})
	pair(m.edges, true, ends)
}
