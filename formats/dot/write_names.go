package dot

import (
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// nameSubgraphs names each cluster's subgraph by its id where Graphviz allows.
// neato -n draws only those whose names start with "cluster", in lower case.
func (w *writer) nameSubgraphs() {
	w.names = make([]string, len(w.g.Clusters))
	for i := range w.g.Clusters {
		c := &w.g.Clusters[i]
		native, _ := c.Native.(*subgraph)
		asRead := native != nil && native.name == c.ID && (!w.moved || !model.Placed(c.Box))
		w.names[i] = c.ID
		if !asRead && !strings.HasPrefix(c.ID, clusterPrefix) {
			w.names[i] = w.freeName(clusterPrefix + "_" + c.ID)
		}
	}
}

// freeName returns a name like the one wanted that nothing else has.
func (w *writer) freeName(name string) string {
	if w.taken == nil {
		w.taken = &codec.Names{}
		for i := range w.g.Nodes {
			if id := w.g.Nodes[i].ID; strings.HasPrefix(id, clusterPrefix) || strings.HasPrefix(id, anchorPrefix) {
				w.taken.Add(id)
			}
		}
		for i := range w.g.Clusters {
			w.taken.Add(w.g.Clusters[i].ID)
		}
	}
	return w.taken.Padded(name)
}

const anchorPrefix = "anchor_"

// aim holds the nodes through which edges can reach a cluster, as lhead and
// ltail need one: two members, and an invisible anchor for the ends that no
// member can serve.
type aim struct {
	members [2]int
	anchor  string
}

func (a *aim) offer(node int) {
	if a.members[0] == graph.None {
		a.members[0] = node
	} else if a.members[1] == graph.None {
		a.members[1] = node
	}
}

func (w *writer) chooseAims() {
	for i := range w.g.Edges {
		e := &w.g.Edges[i]
		for _, end := range [...]graph.End{e.Source, e.Target} {
			if end.Cluster == graph.None || w.goesByName(e, end) {
				continue
			}
			w.compound = true
			if w.aims == nil {
				w.gatherMembers()
			}
			if a := &w.aims[end.Cluster]; a.anchor == "" && w.needsAnchor(end) {
				a.anchor = w.freeName(anchorPrefix + w.g.Clusters[end.Cluster].ID)
			}
		}
	}
}

// needsAnchor reports whether no member can stand for an end on a cluster. An
// invisible cluster has no border, so the edge would then end at that member.
func (w *writer) needsAnchor(end graph.End) bool {
	return w.aims[end.Cluster].members[0] == graph.None || end.Node == graph.None && !w.g.Clusters[end.Cluster].Style.Visible()
}

func (w *writer) gatherMembers() {
	w.aims = make([]aim, len(w.g.Clusters))
	for c := range w.aims {
		w.aims[c].members = [2]int{graph.None, graph.None}
	}
	for i := range w.g.Nodes {
		if c := w.g.Nodes[i].Cluster; c != graph.None {
			w.aims[c].offer(i)
		}
	}
	for c := len(w.aims) - 1; c >= 0; c-- {
		if parent := w.g.Clusters[c].Parent; parent != graph.None {
			w.aims[parent].offer(w.aims[c].members[0])
			w.aims[parent].offer(w.aims[c].members[1])
		}
	}
}

// goesByName reports whether an end stays a cluster's name, as the file had it. Any
// engine but fdp would draw a node of that name.
func (w *writer) goesByName(e *graph.Edge, end graph.End) bool {
	return asRead(e.Native).byName && (!w.moved || w.script) && end.Node == graph.None &&
		w.names[end.Cluster] == w.g.Clusters[end.Cluster].ID && model.Attr(w.g.Attrs, "layout") == "fdp"
}

// writtenEnd is an end as the output has it.
type writtenEnd struct {
	name    string
	number  int    // distinct for distinct names
	cluster string // for lhead or ltail
}

func (w *writer) ends(e *graph.Edge) (tail, head writtenEnd) {
	tail = w.writtenEnd(e, e.Source, e.Target.Node)
	return tail, w.writtenEnd(e, e.Target, tail.number)
}

// writtenEnd avoids the node other where it has the choice.
func (w *writer) writtenEnd(e *graph.Edge, end graph.End, other int) writtenEnd {
	if end.Cluster == graph.None {
		return writtenEnd{name: w.g.Nodes[end.Node].ID, number: end.Node}
	}
	name, nodes := w.names[end.Cluster], len(w.g.Nodes)
	if w.goesByName(e, end) {
		return writtenEnd{name: name, number: nodes + 2*end.Cluster}
	}
	a, node := &w.aims[end.Cluster], end.Node
	if w.needsAnchor(end) {
		return writtenEnd{a.anchor, nodes + 2*end.Cluster + 1, name}
	}
	if node == graph.None || !w.within(w.g.Nodes[node].Cluster, end.Cluster) {
		node = a.members[0]
		if node == other && a.members[1] != graph.None {
			node = a.members[1]
		}
	}
	return writtenEnd{w.g.Nodes[node].ID, node, name}
}

// isStrict reports whether no two edges are written with the same ends.
func (w *writer) isStrict() bool {
	seen := make(map[edgeKey]bool, len(w.g.Edges))
	for i := range w.g.Edges {
		tail, head := w.ends(&w.g.Edges[i])
		key := keyOf(tail.number, head.number, "", w.g.Directed)
		if seen[key] {
			return false
		}
		seen[key] = true
	}
	return true
}

// findNamedEdges notes the words that follow an @ in a rotation. Made-up ids
// hold no spaces or commas, so quotes need no more care than being dropped.
func (w *writer) findNamedEdges() {
	for i := range w.g.Nodes {
		for _, rest, found := strings.Cut(w.g.Nodes[i].Rotation, "@"); found; _, rest, found = strings.Cut(rest, "@") {
			rest = strings.TrimPrefix(rest, `"`)
			end := 0
			for end < len(rest) && wordByte[rest[end]] {
				end++
			}
			if w.named == nil {
				w.named = map[string]bool{}
			}
			w.named[rest[:end]] = true
		}
	}
}

// needsID reports whether edge i must state its id.
func (w *writer) needsID(i int) bool {
	e := &w.g.Edges[i]
	if !e.MadeUpID || w.named[e.ID] {
		return true
	}
	w.digits = strconv.AppendInt(append(w.digits[:0], 'e'), int64(i), 10)
	return e.ID != string(w.digits)
}
