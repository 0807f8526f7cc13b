package gml

import (
	"bufio"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/loss"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
)

// writeText writes a valid graph in yEd's dialect, or in OGDF's if out asks for
// "ogdf". Errors of w are left for its Flush.
func writeText(w *bufio.Writer, g *graph.Graph, out *codec.Output) error {
	creator := creatorYEd
	if out.Dialect == "ogdf" {
		creator = creatorOGDF
	}
	d := dialectOfCreator(creator)
	newWriter(w, model.Coloured(g), out, d).file(creator)
	if d.ogdf {
		loss.Warn(out, g, loss.Dialect{Name: "OGDF"})
	} else {
		loss.Warn(out, g, loss.Dialect{Name: "GML", Labels: true, Effects: true, Symbol: showsSymbol})
	}
	return nil
}

type writer struct {
	printer
	g          *graph.Graph
	out        *codec.Output
	dialect    dialect
	ids        idPlan
	tree       codec.Hierarchy
	multigraph bool

	// The element in hand.
	subject
	style  graph.Style
	styled bool    // style may say something
	pairs  list    // as written so far
	notes  list    // its extension
	old    element // what the reader kept of it
	shown  element // its pairs, read back

	labelKept bool // the old element shows its label still

	spare    list
	keys     codec.Names
	gatherer attrGatherer
	painted  graph.Style
}

func newWriter(w *bufio.Writer, g *graph.Graph, out *codec.Output, d dialect) *writer {
	return &writer{w: w, quoting: d.quoting, g: g, out: out, dialect: d, ids: planIDs(g, d.ogdf), tree: codec.HierarchyOf(g)}
}

// subject is what all kinds of element have.
type subject struct {
	role  role
	id    string
	line  int
	group bool
	label *graph.Label
	ends  [2]*graph.Label // of an edge
	class *graph.Class
	box   graph.Box
}

// start takes an element in hand.
func (w *writer) start(s subject, style *graph.Style, box *graph.Box, native graph.Native) {
	w.subject, w.pairs, w.notes, w.styled = s, w.pairs[:0], w.notes[:0], style != nil
	w.style, w.box = codec.OrZero(style), codec.OrZero(box)
	w.old.loadNative(native, s.role)
}

// sameDialect reports whether the old element's way of saying things will do.
func (w *writer) sameDialect() bool {
	return w.old.dialect.ogdf == w.dialect.ogdf && w.old.role == w.role
}

// complete notes where the pairs fall short of the model, and adds the notes.
func (w *writer) complete() {
	w.shown.load(w.pairs, w.role, w.dialect)
	if w.styled || w.shown.drawn() {
		w.noteStyle()
	}
	w.noteLabel(labels.Middle, settled(w.label, &w.box))
	if w.ends != [2]*graph.Label{} {
		w.noteLabel(labels.Source, w.ends[0])
		w.noteLabel(labels.Target, w.ends[1])
	}
	w.warnOfAppearance()
	if len(w.notes) > 0 {
		w.pairs.addList(extensionKey, w.notes)
	}
}

// warn reports something that only cpconv will read back.
func (w *writer) warn(kind, message string) {
	w.out.Warn(kind, w.line, message)
}

func (w *writer) warnOfAppearance() {
	if w.label != nil && w.label.Markup != graph.MarkupPlain {
		w.warn("label-markup", "GML has no HTML-like or record labels: other programs see their plain text")
	}
	s := &w.style
	if s.Invisible {
		w.warn("invisible", "GML has no invisible items: yEd and OGDF show them")
	}
	if !w.dialect.ogdf {
		return
	}
	if w.label != nil && strings.Contains(w.label.Text, "\n") {
		w.warn("line-break", "OGDF reads no line break in a string: it sees &#xa; in its place")
	}
	if !isOGDFArrow(s.SourceArrow) || !isOGDFArrow(s.TargetArrow) {
		w.warn("arrowhead", "OGDF has one kind of arrowhead: it shows that for all")
	}
	if yed.Font(s) != (graph.Style{}) {
		w.warn("font", "OGDF has no fonts: it sees labels without them")
	}
}

func isOGDFArrow(a graph.Arrow) bool {
	return a == "" || a == graph.ArrowNone || a == graph.ArrowNormal
}

func (w *writer) file(creator string) {
	g := w.g
	kept, _ := g.Native.(*nativeList)
	if kept == nil {
		kept = &nativeList{}
	}
	w.pairs.addString("Creator", creator)
	for p, inside := range kept.outside.all() {
		if key := strings.ToLower(p.key); key != "creator" && key != "version" && key != "directed" {
			w.pairs.addCopy(p, inside)
		}
	}
	w.print(w.pairs)
	w.begin("graph")
	w.graphItself()
	if !w.dialect.ogdf {
		for i := range g.Clusters {
			w.cluster(i, roleNode)
			w.printList("node", w.pairs)
		}
	}
	for i := range g.Nodes {
		w.node(i)
		w.printList("node", w.pairs)
	}
	for i := range g.Edges {
		key := w.edge(i)
		w.printList(key, w.pairs)
	}
	w.end()
	if w.dialect.ogdf {
		w.rootCluster(kept.root)
	}
}

func (w *writer) graphItself() {
	g := w.g
	w.start(subject{role: roleGraph, label: g.Label}, g.Style, nil, g.Native)
	if !w.dialect.ogdf {
		w.pairs.addInt("hierarchic", 1)
	}
	w.pairs.addFlag("directed", g.Directed)
	w.multigraph = w.old.flag(slotMultigraph) || w.hasParallelEdges()
	if w.multigraph {
		w.pairs.addInt("multigraph", 1)
	}
	unsized := func(n graph.Node) bool { return n.Box == nil || n.Box.Width == 0 }
	if p := w.old.pair(slotNodeSize); p != nil {
		w.pairs.addCopy(p, nil)
	} else if !w.dialect.ogdf && slices.ContainsFunc(g.Nodes, unsized) {
		w.pairs.addString("defaultnodesize", "labelsize")
	}
	w.pairs.addSaid("name", g.ID)
	w.addLabel()
	w.addAttrs(g.Attrs)
	if w.old.has(slotGraphics) {
		w.pairs.addList("graphics", w.old.content(slotGraphics))
	}
	w.addLabelGraphics(nil)
	w.complete()
	w.print(w.pairs)
}

// hasParallelEdges reports whether networkx would refuse the graph unless told
// that it is a multigraph.
func (w *writer) hasParallelEdges() bool {
	g := w.g
	index := func(end graph.End) uint64 {
		end, _ = w.split(end)
		if end.Node != graph.None {
			return uint64(end.Node)
		}
		return uint64(len(g.Nodes) + end.Cluster)
	}
	ends := make([]uint64, len(g.Edges))
	for i := range g.Edges {
		a, b := index(g.Edges[i].Source), index(g.Edges[i].Target)
		if !g.Directed && a > b {
			a, b = b, a
		}
		ends[i] = a<<32 | b
	}
	slices.Sort(ends)
	return len(slices.Compact(ends)) < len(g.Edges)
}

func (w *writer) addIdentity(number int) {
	w.pairs.addInt("id", number)
	if w.ids.named {
		w.pairs.addString("name", w.id)
	}
	w.addLabel()
}

func (w *writer) addParent(cluster int) {
	if cluster != graph.None && !w.dialect.ogdf {
		w.pairs.addInt("gid", w.ids.clusters[cluster])
	}
}

func (w *writer) node(i int) {
	n := &w.g.Nodes[i]
	w.start(subject{role: roleNode, id: n.ID, line: n.Line, label: n.Label, class: n.Class}, n.Style, n.Box, n.Native)
	w.addIdentity(w.ids.nodes[i])
	if n.HasRotation {
		w.pairs.addString("rotation", n.Rotation)
	}
	if w.box.Placed && w.old.placedPlainly() {
		w.pairs.addReal("x", w.box.X)
		w.pairs.addReal("y", w.box.Y)
	}
	w.addAttrs(n.Attrs)
	w.addNodeGraphics(false, geom.Nowhere())
	w.addLabelGraphics(n.Attrs)
	w.addParent(n.Cluster)
	w.noteNode(n)
	w.complete()
}

// cluster makes the pairs of one of OGDF's clusters or, in the role of a node, of yEd's groups.
func (w *writer) cluster(i int, as role) {
	c := &w.g.Clusters[i]
	w.start(subject{role: as, id: c.ID, line: c.Line, group: true, label: c.Label}, c.Style, c.Box, c.Native)
	w.addIdentity(w.ids.clusters[i])
	w.addAttrs(c.Attrs)
	contents := geom.Nowhere()
	if as == roleNode { // only yEd fits a group to them
		contents = w.tree.In(i).Bounds
	}
	w.addNodeGraphics(c.Closed, contents)
	if c.Closed {
		w.warn("closed-cluster", "a closed folder is written as a group, which other programs may show open")
	}
	w.addLabelGraphics(nil)
	w.notes.addTable(c.Table)
	if as == roleNode {
		w.pairs.addInt("isGroup", 1)
		w.addParent(c.Parent)
	}
	w.complete()
}

// rootCluster writes the cluster tree as OGDF has it.
func (w *writer) rootCluster(own list) {
	var contents func(cluster int)
	contents = func(cluster int) {
		for _, child := range w.tree.In(cluster).Clusters {
			w.cluster(child, roleCluster)
			w.begin("cluster")
			w.print(w.pairs)
			contents(child)
		}
		for _, node := range w.tree.In(cluster).Nodes {
			w.print(list{{key: "vertex", text: strconv.Itoa(w.ids.nodes[node]), kind: kindString}})
		}
		w.end()
	}
	w.begin("rootcluster")
	w.print(own)
	contents(graph.None)
}
