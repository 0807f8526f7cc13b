package graphml

import (
	"bufio"
	"fmt"
	"math"
	"strconv"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/graphml/desktop"
	"github.com/cpconv/cpconv/formats/internal/graphml/live"
	"github.com/cpconv/cpconv/formats/internal/graphml/look"
	"github.com/cpconv/cpconv/formats/internal/graphml/xmlscan"
	"github.com/cpconv/cpconv/graph"
)

// Write writes a graph as GraphML, so that Read gives the same graph with the
// nodes of each cluster side by side. With no dialect asked for, a graph from
// yEd Live or from a flat file is written as it came, and any other for yEd on
// the desktop; the keys of a plain file are kept up to date beside yEd's.
func Write(to *bufio.Writer, g *graph.Graph, out *codec.Output) error {
	w, err := newWriter(g, out)
	if err != nil {
		return err
	}
	// Edges come first since they decide which ports the nodes have, and the
	// root last since its keys and namespaces are those that turn out to be used.
	nodes, edges := &printer{w: w}, &printer{w: w}
	for i := range g.Edges {
		w.edge(edges, &g.Edges[i])
	}
	if w.flat {
		w.flatNodes(nodes)
	} else {
		w.members(nodes, newHierarchy(g), graph.None, 2)
	}
	top := w.topGraph()
	if w.err != nil {
		return w.err
	}
	w.printFile(to, top, nodes, edges)
	return nil
}

// writer is one writing of one graph.
type writer struct {
	decoder
	g   *graph.Graph
	out *codec.Output
	doc *document // the source, or an empty one
	err error

	// Which kinds of data hold the look. Plain data may go with the desktop's.
	desktop, live, plain bool
	flat                 bool // clusters go into a table

	scanner  *xmlscan.Scanner
	comments []string // before the root
	root     *etree.Element
	keyWork
	portWork
	yPrefix      string
	livePrefixes live.Prefixes
	hinted       bool
	renamed      map[string]string // ids that XML cannot hold
	taken        map[string]bool
}

func newWriter(g *graph.Graph, out *codec.Output) (*writer, error) {
	w := &writer{g: g, out: out, scanner: xmlscan.New("")}
	doc, native := g.Native.(*document)
	if !native {
		doc = &document{shell: `<graphml><graph/></graphml>`, hintPrefix: usualHintPrefix}
	}
	w.doc, w.shared = doc, doc.shared
	mirrored := doc.keys.has(func(k *key) bool { return k.field.plain() && k.domain != forGraph })
	switch {
	case out.Dialect == "plain" || out.Dialect == "" && doc.flat && !doc.usesDesktop && !doc.usesLive:
		w.plain, w.flat = true, true
	case out.Dialect == "" && doc.usesLive && !doc.usesDesktop:
		w.live = true
	case out.Dialect == "" || out.Dialect == "yed":
		w.desktop, w.plain = true, mirrored || native && !doc.usesDesktop && !doc.usesLive
	default:
		return nil, fmt.Errorf("GraphML has the dialects yed and plain, not %q", out.Dialect)
	}
	w.openRoot(native)
	w.adoptKeys()
	return w, nil
}

func (w *writer) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *writer) topGraph() *edit {
	g := w.g
	e := w.resume(w.child(w.root, "graph"), forGraph, 0)
	if g.ID != "" || e.hasID {
		look.SetOrUnset(e.el, "id", w.clean(g.ID, 0))
	}
	look.Set(e.el, "edgedefault", edgeDefault(g.Directed))
	want := w.item(g.Label, nil, g.Style, g.Attrs, 0)
	if w.flat && len(g.Clusters) > 0 {
		e.setOrDrop(fieldTable, w.table(), true)
	} else {
		e.setOrDrop(fieldTable, "", false)
	}
	e.writePlain(&want.Look)
	e.finish(&want)
	return e
}

func edgeDefault(directed bool) string {
	if directed {
		return "directed"
	}
	return "undirected"
}

// hierarchy lists what each cluster holds. The top level is at index 0, and
// cluster i at i+1.
type hierarchy []struct {
	nodes, clusters []int
	firstNode       int // the least index of a node at any depth
	low, high       graph.Point
}

func newHierarchy(g *graph.Graph) hierarchy {
	h := make(hierarchy, len(g.Clusters)+1)
	for i := range h {
		h[i].firstNode = math.MaxInt
		h[i].low, h[i].high = graph.Point{X: math.Inf(1), Y: math.Inf(1)}, graph.Point{X: math.Inf(-1), Y: math.Inf(-1)}
	}
	for i := range g.Nodes {
		at := &h[g.Nodes[i].Cluster+1]
		at.nodes, at.firstNode = append(at.nodes, i), min(at.firstNode, i)
		h.include(g.Nodes[i].Cluster, g.Nodes[i].Box)
	}
	for i := range g.Clusters {
		at := &h[g.Clusters[i].Parent+1]
		at.clusters = append(at.clusters, i)
		h.include(g.Clusters[i].Parent, g.Clusters[i].Box)
	}
	for i := len(g.Clusters) - 1; i >= 0; i-- {
		at := &h[g.Clusters[i].Parent+1]
		at.firstNode = min(at.firstNode, h[i+1].firstNode)
	}
	return h
}

func (h hierarchy) include(cluster int, b *graph.Box) {
	if at := &h[cluster+1]; look.Placed(b) {
		at.low = graph.Point{X: min(at.low.X, b.X-b.Width/2), Y: min(at.low.Y, b.Y-b.Height/2)}
		at.high = graph.Point{X: max(at.high.X, b.X+b.Width/2), Y: max(at.high.Y, b.Y+b.Height/2)}
	}
}

// content returns the box around the members of a cluster, or nil.
func (h hierarchy) content(cluster int) *graph.Box {
	at := &h[cluster+1]
	if at.low.X > at.high.X {
		return nil
	}
	return look.FromCorner(at.low.X, at.low.Y, at.high.X-at.low.X, at.high.Y-at.low.Y)
}

// members prints what a cluster holds, in the order of the model as far as
// nesting allows.
func (w *writer) members(p *printer, h hierarchy, cluster, depth int) {
	nodes := h[cluster+1].nodes
	for _, c := range h[cluster+1].clusters {
		for ; len(nodes) > 0; nodes = nodes[1:] {
			before := nodes[0] < h[c+1].firstNode
			if h[c+1].firstNode == math.MaxInt {
				before = w.g.Nodes[nodes[0]].Line < w.g.Clusters[c].Line
			}
			if !before {
				break
			}
			w.node(p, &w.g.Nodes[nodes[0]], depth)
		}
		w.cluster(p, h, c, depth)
	}
	for _, i := range nodes {
		w.node(p, &w.g.Nodes[i], depth)
	}
}

// flatNodes prints every node, and one for each cluster that an edge ends at.
func (w *writer) flatNodes(p *printer) {
	for i := range w.g.Nodes {
		w.node(p, &w.g.Nodes[i], 2)
	}
	isEnd := make([]bool, len(w.g.Clusters)+1)
	for i := range w.g.Edges {
		isEnd[w.g.Edges[i].Source.Cluster+1], isEnd[w.g.Edges[i].Target.Cluster+1] = true, true
	}
	for i := range w.g.Clusters {
		if c := &w.g.Clusters[i]; isEnd[i+1] {
			standIn := graph.Node{ID: c.ID, Cluster: c.Parent, Box: c.Box}
			if c.Label != nil && xmlscan.FirstIllegal(c.Label.Text) < 0 {
				standIn.Label = &graph.Label{Text: c.Label.Text}
			}
			w.node(p, &standIn, 2)
		}
	}
}

func (w *writer) node(p *printer, n *graph.Node, depth int) {
	e := w.begin("node", forNode, n.Native, n.Line)
	e.setID(n.ID)
	look.Unset(e.el, "yfiles.foldertype")
	look.RemoveIf(e.el, func(child *etree.Element) bool { return w.is(child, "graph") })
	e.load()
	want := w.item(n.Label, n.Box, n.Style, n.Attrs, n.Line)
	want.rotation, want.hasRotation = w.clean(n.Rotation, n.Line), n.HasRotation
	if want.hasHome = w.flat && n.Cluster != graph.None; want.hasHome {
		want.home = w.id(w.g.Clusters[n.Cluster].ID)
	}
	e.writeNode(&want.Look, look.Place{ID: e.id})
	e.finish(&want)
	p.element(e, depth, nil)
}

func (w *writer) clusterItem(c *graph.Cluster) item {
	want := w.item(c.Label, c.Box, c.Style, c.Attrs, c.Line)
	want.Closed = c.Closed
	return want
}

func (w *writer) cluster(p *printer, h hierarchy, index, depth int) {
	c := &w.g.Clusters[index]
	e := w.begin("node", forNode, c.Native, c.Line)
	e.cluster = true
	e.setID(c.ID)
	if w.desktop || e.folderType != "" {
		look.Set(e.el, "yfiles.foldertype", map[bool]string{false: "group", true: "folder"}[c.Closed])
	}
	if w.child(e.el, "graph") == nil {
		look.Add(e.el, "graph", "edgedefault", edgeDefault(w.g.Directed), "id", w.id(c.ID)+":")
	}
	e.load()
	want := w.clusterItem(c)
	e.writeNode(&want.Look, look.Place{ID: e.id, Cluster: true, Content: h.content(index)})
	e.finish(&want)
	p.element(e, depth, func() { w.members(p, h, index, depth+2) })
}

func (e *edit) writeNode(want *look.Look, at look.Place) {
	if e.w.desktop {
		desktop.WriteNode(e.realizerData(), e.w.yPrefix, want, at)
	}
	if e.w.live {
		e.writeLiveNode(want, at)
	}
	if e.w.plain {
		e.writePlain(want)
	}
}

func (w *writer) edge(p *printer, edge *graph.Edge) {
	e := w.begin("edge", forEdge, edge.Native, edge.Line)
	look.SetOrUnset(e.el, "id", w.id(edge.ID))
	for i, end := range [2]graph.End{edge.Source, edge.Target} {
		e.setEnd(i, end)
	}
	e.span, e.directedUnlessTold = look.Ends{Graph: w.g, Source: edge.Source, Target: edge.Target}, w.g.Directed
	e.setDirection(edge.Directed)
	want := w.item(edge.Label, nil, edge.Style, edge.Attrs, edge.Line)
	want.Route, want.Directed, want.saturator = edge.Route, edge.Directed, edge.Saturator
	want.Style.SourceArrow, want.Style.TargetArrow = edge.Arrows()
	if w.desktop && desktop.WriteEdge(e.realizerData(), w.yPrefix, &want.Look, e.span) && !w.plain {
		look.Unset(e.el, portNames[:]...)
	}
	if w.live {
		e.writeLiveEdge(&want.Look)
	}
	if w.plain {
		e.writePlain(&want.Look)
	}
	e.finish(&want)
	p.element(e, 2, nil)
}

func (e *edit) setEnd(i int, end graph.End) {
	id := e.w.id(e.w.g.EndID(end))
	if !e.hasEnd[i] || e.ends[i] != id {
		look.Set(e.el, endNames[i], id)
		look.Unset(e.el, portNames[i])
	}
	if end.Node != graph.None && end.Cluster != graph.None {
		e.w.setHint(e.el, endNames[i], e.w.id(e.w.g.Nodes[end.Node].ID))
	} else if e.hasAim[i] {
		e.w.dropHint(e.el, endNames[i])
	}
}

// setDirection states an edge's direction where plain GraphML needs it. A flat
// file has it as data, since networkx refuses a graph with both kinds of edge.
// In yEd the arrows say it.
func (e *edit) setDirection(directed bool) {
	w := e.w
	unusual := directed != w.g.Directed
	switch {
	case w.plain && !w.flat && unusual:
		look.Set(e.el, "directed", strconv.FormatBool(directed))
	case w.flat || e.directed != "" && isTrue(e.directed) != directed:
		look.Unset(e.el, "directed")
	}
	e.load()
	e.setOrDrop(fieldDirected, strconv.FormatBool(directed), w.flat && unusual)
}
