package gml

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// item is what the reader remembers of a node or cluster beside g.Nodes, where
// ID holds its name until nameItems, and Cluster the item that holds it.
type item struct {
	number string // the value of id
	gid    string
	offset int
	named  bool
	group  bool
	closed bool
	listed bool // an OGDF cluster has named it
}

// node adds a node or group that lies in a folder, or in graph.None.
func (r *reader) node(e *element, offset, folder int) {
	if r.fault != nil {
		return
	}
	it := item{gid: e.value(slotParent), offset: offset, named: r.named(e), group: e.flag(slotIsGroup)}
	if it.gid != "" && folder != graph.None {
		it.gid = r.number(e.pair(slotParent))
	}
	if id := e.pair(slotID); id != nil {
		it.number = r.number(id)
		if earlier, fresh := r.numbers.add(it.number, len(r.items)); !fresh {
			r.fail(id.offset, fmt.Sprintf("node id %s is already used on line %d", codec.Excerpt(id.text), r.g.Nodes[earlier].Line))
		}
	}
	r.grouped = r.grouped || it.group
	n := r.addItem(e, it)
	n.Rotation, n.HasRotation = e.value(slotRotation), e.has(slotRotation)
	n.Cluster, n.Native = folder, r.native(e, offset, it.number)
	if e.placedPlainly() {
		r.placedPlainly = true
	} else if e.has(slotX) || e.has(slotY) {
		for _, p := range []*pair{e.pair(slotX), e.pair(slotY)} {
			if p != nil {
				n.Attrs = withAttr(n.Attrs, attrOf(p.key, p))
			}
		}
	}
	if e.has(slotMember) {
		r.folder(e.content(slotMember))
	}
}

// named reports whether an element has a name. igraph writes "" for none.
func (r *reader) named(e *element) bool {
	return e.value(slotName) != "" || e.has(slotName) && r.dialect.ours && e.role != roleEdge
}

// addItem adds what nodes and clusters have in common.
func (r *reader) addItem(e *element, it item) *graph.Node {
	r.hasRoom(it.offset)
	line := r.line(it.offset)
	r.g.Nodes = append(r.g.Nodes, graph.Node{ID: e.value(slotName), Cluster: graph.None, Line: line})
	n := &r.g.Nodes[len(r.g.Nodes)-1]
	n.Label, n.Attrs = r.label(e, labels.Middle), r.customAttrs(e, line)
	if n.Label == nil && r.dialect.yFiles && e.drawn() && !it.group {
		n.Label = &graph.Label{} // yEd shows no id
	}
	if e.drawn() || e.has(slotX) {
		if box := e.box(); box != (graph.Box{}) {
			n.Box = r.boxes.Put(box)
		}
		if n.Box == nil || !n.Box.Placed || n.Box.Width == 0 || n.Box.Height == 0 {
			r.checkLengths(e.content(slotGraphics), line, "x", "y", "w", "h")
		}
		n.Style = r.share(r.style(e), false)
		it.closed = e.content(slotGraphics).says("closed", true)
	}
	if notes := e.content(slotExtension); notes != nil {
		notes.readNodeNotes(n)
		if table := notes.table(); table != nil {
			r.tables[len(r.items)] = table
		}
	}
	r.items = append(r.items, it)
	return n
}

// resolveParents follows each gid. In a file with no sign of yEd's groups it is
// an attribute like any other.
func (r *reader) resolveParents() {
	for i := range r.items {
		it, n := &r.items[i], &r.g.Nodes[i]
		if it.gid == "" {
			continue
		}
		gid := pair{text: it.gid, kind: kindOfWord(it.gid)}
		if !r.grouped {
			n.Attrs = withAttr(n.Attrs, attrOf("gid", &gid))
			continue
		}
		parent, found := r.numbers.find(canonical(&gid))
		if !found {
			if it.gid != "-1" {
				r.fail(it.offset, fmt.Sprintf("this node has gid %s, but no node has that id", codec.Excerpt(it.gid)))
			}
			continue
		}
		n.Cluster, r.items[parent].group = parent, true
	}
}

// members reads the content of OGDF's rootcluster, or of a cluster in it.
func (r *reader) members(l list, holder, depth int) {
	for p, inside := range l.all() {
		switch {
		case r.fault != nil:
			return
		case roleCluster.slotOf(p) != slotMember:
		case p.kind != kindList:
			r.vertex(p, holder)
		case depth == codec.MaxClusterDepth:
			r.fail(p.offset, codec.TooDeep)
		default:
			r.members(inside, r.cluster(inside, p.offset, holder), depth+1)
		}
	}
}

// cluster adds one of OGDF's clusters. Their ids are a number space apart, so
// cluster 1 is known as "cluster1".
func (r *reader) cluster(l list, offset, holder int) int {
	var e element
	e.load(l, roleCluster, r.dialect)
	index := len(r.items)
	it := item{number: clusterNumber(e.value(slotID)), offset: offset, named: r.named(&e), group: true}
	if _, fresh := r.numbers.add(it.number, index); !fresh || !e.has(slotID) {
		it.number += "_" + strconv.Itoa(index)
		for _, fresh = r.numbers.add(it.number, index); !fresh; _, fresh = r.numbers.add(it.number, index) {
			it.number += "_"
		}
	}
	n := r.addItem(&e, it)
	n.Cluster = holder
	if !r.in.Lean {
		n.Native = &nativeList{source: r.source, pairs: withoutMembers(l)}
	}
	return index
}

func clusterNumber(id string) string { return "cluster" + id }

// withoutMembers returns a copy of a cluster's own pairs.
func withoutMembers(l list) list {
	var own list
	for p, inside := range l.all() {
		if roleCluster.slotOf(p) != slotMember {
			own.addCopy(p, inside)
		}
	}
	return own
}

func (r *reader) vertex(p *pair, holder int) {
	i, found := r.numbers.find(canonical(p))
	if !found {
		i, found = r.numbers.find(strings.TrimPrefix(p.text, "v"))
	}
	switch {
	case !found:
		r.fail(p.offset, fmt.Sprintf("a cluster lists vertex %s, but no node has that id", codec.Excerpt(p.text)))
	case r.items[i].listed && r.g.Nodes[i].Cluster == holder:
	case r.items[i].listed || r.g.Nodes[i].Cluster != graph.None:
		r.fail(p.offset, fmt.Sprintf("vertex %s is listed in two clusters", codec.Excerpt(p.text)))
	default:
		r.items[i].listed, r.g.Nodes[i].Cluster = true, holder
	}
}

// separateClusters moves the clusters from g.Nodes to g.Clusters, parents
// first and otherwise in the file's order. It returns what became of each item.
func (r *reader) separateClusters() []graph.End {
	g := r.g
	ends := make([]graph.End, len(r.items))
	depths := make([]uint8, len(r.items)) // of each cluster that has moved
	var waiting []int                     // a cluster, then its ancestors that have not
	for i := range r.items {
		for c := i; r.items[i].group && c != graph.None && depths[c] == 0; c = g.Nodes[c].Cluster {
			waiting = append(waiting, c)
			if len(waiting) > len(r.items) {
				r.fail(r.items[c].offset, fmt.Sprintf("group %s lies inside itself, by way of gid", codec.Excerpt(g.Nodes[c].ID)))
				return nil
			}
		}
		for ; len(waiting) > 0; waiting = waiting[:len(waiting)-1] {
			c, parent := waiting[len(waiting)-1], graph.None
			if holder := g.Nodes[c].Cluster; holder != graph.None {
				parent, depths[c] = ends[holder].Cluster, depths[holder]
			}
			depths[c]++
			if depths[c] > codec.MaxClusterDepth {
				r.fail(r.items[c].offset, codec.TooDeep)
				return nil
			}
			ends[c] = graph.AtCluster(len(g.Clusters))
			g.Clusters = append(g.Clusters, asCluster(&g.Nodes[c], parent, r.items[c].closed))
			g.Clusters[len(g.Clusters)-1].Table = r.tables[c]
		}
	}
	r.compactNodes(ends)
	return ends
}

func asCluster(n *graph.Node, parent int, closed bool) graph.Cluster {
	if n.HasRotation {
		n.Attrs = withAttr(n.Attrs, graph.Attr{Name: "rotation", Value: n.Rotation})
	}
	return graph.Cluster{
		ID: n.ID, Parent: parent, Line: n.Line, Closed: closed,
		Label: n.Label, Box: n.Box, Style: n.Style, Attrs: n.Attrs, Native: n.Native,
	}
}

// compactNodes drops the clusters from g.Nodes, and completes ends.
func (r *reader) compactNodes(ends []graph.End) {
	nodes, count := r.g.Nodes, 0
	for i := range nodes {
		if r.items[i].group {
			continue
		}
		if n := &nodes[i]; n.Cluster != graph.None {
			n.Cluster = ends[n.Cluster].Cluster
		}
		if count != i {
			nodes[count] = nodes[i]
		}
		ends[i] = graph.AtNode(count)
		count++
	}
	r.g.Nodes = nodes[:count]
}
