package diff

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/matching"
	"github.com/cpconv/cpconv/internal/model/naming"
)

type version struct {
	*graph.Graph
	names *naming.Namer
}

// element is a cluster, node or edge of one version.
type element struct {
	version
	kind  Kind
	index int
}

// counts reports whether the element is the author's.
func (e element) counts() bool { return e.kind != Edge || !e.Edges[e.index].Saturator }

func (e element) id() string {
	switch e.kind {
	case Cluster:
		return e.Clusters[e.index].ID
	case Node:
		return e.Nodes[e.index].ID
	}
	return e.Edges[e.index].ID
}

func (e element) name() string {
	switch e.kind {
	case Cluster:
		return e.names.Cluster(e.index)
	case Node:
		return e.names.Node(e.index)
	}
	return e.names.Edge(e.index)
}

// text returns the words that a node or cluster shows.
func (e element) text() string {
	if e.kind == Cluster {
		return matching.Words(e.Clusters[e.index].Label)
	}
	return matching.NodeWords(&e.Nodes[e.index])
}

// home returns the cluster that holds the element, or graph.None. An edge has none.
func (e element) home() int {
	switch e.kind {
	case Cluster:
		return e.Clusters[e.index].Parent
	case Node:
		return e.Nodes[e.index].Cluster
	}
	return graph.None
}

func (e element) homeName() string {
	if e.home() == graph.None {
		return "the top level"
	}
	return e.names.End(graph.AtCluster(e.home()))
}

// described returns the element's kind and name, and its cluster if it is in one.
func (e element) described() string {
	text := string(e.kind) + " " + e.name()
	if e.home() != graph.None {
		text += " in " + e.homeName()
	}
	return text
}

// fromTo quotes two texts that differ. Of long ones it leaves out most of what they share.
func fromTo(was, is string) string {
	const context = 24 // the characters kept on each side of what differs
	a, b := []rune(was), []rune(is)
	head, tail := matching.SharedEnds(a, b)
	quote := func(text []rune) string {
		if len(text) == 0 {
			return "no label"
		}
		opening, closing := `"`, `"`
		if tail > context {
			text, closing = text[:len(text)-tail+context], `…"`
		}
		if head > context {
			text, opening = text[head-context:], `"…`
		}
		return opening + string(text) + closing
	}
	return "from " + quote(a) + " to " + quote(b)
}
