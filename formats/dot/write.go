package dot

import (
	"bufio"
	"bytes"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// writer holds what is decided about a graph before its first line is written.
type writer struct {
	dst    *bufio.Writer
	out    *codec.Output
	g      *graph.Graph
	doc    *document // nil unless g was read from DOT
	script bool      // the output is for an engine to lay out

	moved     bool // the geometry is not what was read
	sameFrame bool // but most of it is, and only the rest is written anew
	anew      bool // the current element's is written anew
	measured  kind // the elements that name the font which was measured
	off       offLayer
	drawing   geom.Rect
	frame     frame
	rerouted  bool // Graphviz would not draw an edge with no pos straight

	names    []string // of the clusters' subgraphs
	taken    *codec.Names
	aims     []aim // for each cluster, if any edge ends at one
	compound bool
	keys     map[edgeKey]bool
	named    map[string]bool // the edge ids in rotations

	ranks   map[int][]rankSet // by the cluster that states them; nil if they are as read
	newrank bool

	mentioned map[int]attrList // the defaults of nodes that a plain subgraph names early
	declared  []bool
	styles    map[styleKey]attrList

	depth              int
	line, digits       []byte // scratch
	list, spare, delta attrList
}

// writeText writes a valid graph as DOT, in linear time. Edges keep their order;
// nodes keep theirs as far as the nesting of clusters allows. Errors of dst are
// left for its Flush.
func writeText(dst *bufio.Writer, g *graph.Graph, out *codec.Output) error {
	w := newWriter(dst, g, out)
	w.g = w.withLanes(model.Coloured(g))
	if err := w.chooseFrame(); err != nil {
		return err
	}
	w.graph()
	return nil
}

func newWriter(dst *bufio.Writer, g *graph.Graph, out *codec.Output) *writer {
	doc, _ := g.Native.(*document)
	return &writer{dst: dst, out: out, g: g, doc: doc, drawing: geom.Nowhere(), styles: map[styleKey]attrList{}}
}

func (w *writer) graph() {
	g := w.g
	w.off = findOffLayer(g)
	w.nameSubgraphs()
	w.chooseAims()
	w.findNamedEdges()
	w.planRanks()
	w.planFonts()
	root := w.plan()

	if w.doc != nil && w.doc.strict && w.isStrict() {
		w.line = append(w.line, "strict "...)
	}
	if g.Directed {
		w.line = append(w.line, "di"...)
	}
	attrs := w.graphAttrs()
	w.rerouted = attrs.get("splines") != ""
	w.open("graph", g.ID, g.ID != "")
	w.graphStatements(attrs)
	inherited := heritable(attrs)
	var nodes inForce
	if w.doc == nil {
		w.setDefaults(ofNode, &nodes, w.commonNodeAttrs())
	}
	if w.script {
		w.nodesInOrder()
	}
	w.contents(root, inherited, nodes)
	w.edges()
	w.close()
}

// heritable returns a copy of the attributes that matter to a subgraph.
func heritable(attrs attrList) attrList {
	return slices.DeleteFunc(slices.Clone(attrs), func(a attr) bool { return !isHeritable(a.name) })
}

// inForce is the node or edge defaults that the output has set so far.
type inForce struct {
	attrs  attrList
	source *defaults // what they were last made to match
}

// contents writes what a block holds, given the graph attributes it hands down.
func (w *writer) contents(b *block, attrs attrList, defaults inForce) {
	nodes := b.nodes
	for _, child := range b.children {
		before := 0
		for before < len(nodes) && nodes[before] < child.firstNode {
			before++
		}
		w.nodes(nodes[:before], &defaults)
		nodes = nodes[before:]
		if child.native != nil && child.holdsNodes {
			w.adopt(ofNode, &defaults, child.native.nodeDefaults)
		}
		w.subgraph(child, attrs, defaults)
	}
	w.nodes(nodes, &defaults)
	if b.plain {
		w.mentions(b, defaults.attrs)
		return
	}
	w.rankSets(b.cluster)
	if b.cluster != graph.None && w.aims != nil && w.aims[b.cluster].anchor != "" {
		w.id(w.aims[b.cluster].anchor)
		w.endStatement(w.anchorAttrs(b.cluster))
	}
}

func (w *writer) subgraph(b *block, inherited attrList, defaults inForce) {
	var said attrList
	if b.plain {
		w.open("subgraph", b.native.name, b.named)
		said = w.plainAttrs(b.native, inherited)
	} else {
		w.open("subgraph", w.names[b.cluster], true)
		said = w.clusterAttrs(b.cluster, inherited)
	}
	w.graphStatements(said)
	if len(b.children) > 0 {
		inherited = inherited.with(heritable(said))
	}
	w.contents(b, inherited, defaults)
	w.close()
}

func (w *writer) nodes(nodes []int, defaults *inForce) {
	for at, i := range nodes {
		n := &w.g.Nodes[i]
		if d := defaultsOf(n.Native); d != defaults.source &&
			(len(defaults.attrs) == 0 && at == 0 || at+1 < len(nodes) && defaultsOf(w.g.Nodes[nodes[at+1]].Native) == d) {
			w.adopt(ofNode, defaults, d)
		}
		have := defaults.attrs
		if w.declared != nil {
			if early, found := w.mentioned[i]; found {
				have = early
			}
			w.declared[i] = true
		}
		w.id(n.ID)
		w.endStatement(w.difference(ofNode, have, w.nodeAttrs(i)))
	}
}

// mentions names the members of a plain subgraph that are declared elsewhere.
func (w *writer) mentions(b *block, defaults attrList) {
	for _, i := range b.mentions {
		if _, found := w.mentioned[i]; !found && !w.declared[i] {
			w.mentioned[i] = defaults
		}
		w.id(w.g.Nodes[i].ID)
		w.endStatement(nil)
	}
}

// edges writes all edges at the top level, where they make no node a member of
// anything.
func (w *writer) edges() {
	var defaults inForce
	if w.doc == nil {
		w.setDefaults(ofEdge, &defaults, w.commonEdgeAttrs())
	}
	op, edges := " "+edgeOperator(w.g.Directed)+" ", w.g.Edges
	for i := range edges {
		e := &edges[i]
		if d := defaultsOf(e.Native); d != defaults.source && (len(edges) == 1 || i+1 < len(edges) && defaultsOf(edges[i+1].Native) == d) {
			w.adopt(ofEdge, &defaults, d)
		}
		tail, head := w.ends(e)
		said := w.difference(ofEdge, defaults.attrs, w.edgeAttrs(i, tail, head))
		w.end(tail.name, "tailport", &said)
		w.line = append(w.line, op...)
		w.end(head.name, "headport", &said)
		w.endStatement(said)
	}
}

// end writes a node's name, and moves its port there from the attributes.
func (w *writer) end(name, portAttr string, said *attrList) {
	w.id(name)
	i := said.index(portAttr)
	if i < 0 || (*said)[i].value == "" || bareType((*said)[i].value) != graph.TypeString && (*said)[i].form == formBare {
		return
	}
	for _, part := range strings.SplitN((*said)[i].value, ":", 2) {
		w.line = append(w.line, ':')
		w.id(part)
	}
	said.remove(portAttr)
}

func defaultsOf(native graph.Native) *defaults { return asRead(native).defaults }

// adopt puts the defaults that an element was read with in force, less those
// that an element could not undo.
func (w *writer) adopt(k kind, current *inForce, d *defaults) {
	if d == nil || d == current.source {
		return
	}
	w.setDefaults(k, current, slices.DeleteFunc(slices.Clone(d.attrs), func(a attr) bool {
		_, escaped := unescapedName(a.name)
		return escaped || isVoid(k, a) || roleOf(k, a.name) == roleStructure
	}))
	current.source = d
}

func (w *writer) setDefaults(k kind, current *inForce, want attrList) {
	w.nameMeasuredFont(k, &want)
	if said := w.difference(k, current.attrs, want); len(said) > 0 {
		if k == ofNode {
			w.line = append(w.line, "node"...)
		} else {
			w.line = append(w.line, "edge"...)
		}
		w.endStatement(said)
	}
	current.attrs = want
}

// difference returns what must be said to turn have into want. It is valid
// until the next call.
func (w *writer) difference(k kind, have, want attrList) attrList {
	w.delta = w.delta[:0]
	had, wanted := have.indexed(len(want)), want.indexed(len(have))
	for _, a := range want {
		if !had.holds(a) {
			w.delta = append(w.delta, a)
		}
	}
	for _, a := range have {
		reset := resetOf(k, a.name)
		if a != reset && wanted.index(a.name) < 0 {
			w.delta = append(w.delta, reset)
		}
	}
	return w.delta
}

func (w *writer) open(keyword, name string, named bool) {
	w.line = append(append(w.line, keyword...), ' ')
	if named {
		w.id(name)
		w.line = append(w.line, ' ')
	}
	w.endLine('{')
	w.depth++
}

func (w *writer) close() {
	w.depth--
	w.endLine('}')
}

func (w *writer) graphStatements(attrs attrList) {
	for _, a := range attrs {
		w.assignment(a)
		w.endLine(';')
	}
}

func (w *writer) endStatement(attrs attrList) {
	separator := " ["
	for _, a := range attrs {
		w.line, separator = append(w.line, separator...), ", "
		w.assignment(a)
	}
	if len(attrs) > 0 {
		w.line = append(w.line, ']')
	}
	w.endLine(';')
}

func (w *writer) assignment(a attr) {
	w.id(a.name)
	w.line = append(w.line, '=')
	if a.form == formQuoted && strings.HasSuffix(a.name, "label") {
		w.line = appendQuoted(w.line, a.value, false) // as an HTML string it would be markup
	} else {
		w.line = appendID(w.line, a.value, a.form)
	}
}

func (w *writer) id(s string) { w.line = appendID(w.line, s, formBare) }

func (w *writer) endLine(last byte) {
	const indent = "                                "
	if bytes.IndexByte(w.line, 0) >= 0 {
		w.out.Warn("control-character", 0, "DOT cannot hold the character U+0000; it is written as U+2400")
		w.line = bytes.ReplaceAll(w.line, []byte{0}, []byte("\u2400"))
	}
	w.line = append(w.line, last, '\n')
	w.dst.WriteString(indent[:min(2*w.depth, len(indent))])
	w.dst.Write(w.line)
	w.line = w.line[:0]
}
