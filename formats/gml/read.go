package gml

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// readText returns the graph that in chooses from a GML text, in linear time. Its
// strings share the text's memory.
func readText(text string, in *codec.Input) (*graph.Graph, error) {
	r, err := readGraph(text, in)
	if err != nil {
		return nil, err
	}
	return r.g, nil
}

// readGraph is readText that returns the reader.
func readGraph(text string, in *codec.Input) (*reader, error) {
	r, err := readIn(dialectOf(text), text, in)
	if err == nil && !r.dialect.ours && r.placedPlainly && codec.IsMap(r.g) {
		d := r.dialect
		d.geographic = true
		r, err = readIn(d, text, in)
	}
	if err != nil {
		return nil, err
	}
	_, err = in.Choose(r.graphs)
	in.Merge(r.warnings)
	if err != nil {
		return nil, err
	}
	if r.commentEnd > 0 {
		in.NoteComment(r.line(r.commentEnd - 1))
	}
	if !r.dialect.ours {
		codec.PlaceOnMap(r.g)
	}
	r.forOGDF = r.dialect.ogdf || len(r.roots) > 0
	if r.forOGDF {
		in.Dialect = "ogdf"
	}
	return r, nil
}

// readIn reads a text that seems to be in a dialect.
func readIn(d dialect, text string, in *codec.Input) (*reader, error) {
	r := newReader(text, d, in)
	r.file()
	if r.fault != nil && strings.Contains(text, `\"`) {
		// Whether \" ends a string depends on the dialect, and not every file
		// says which it is in. The reading that gets further is the right one.
		d.backslashes = !d.backslashes
		other := newReader(text, d, in)
		other.file()
		if other.fault == nil || other.stopped > r.stopped {
			r = other
		}
	}
	if r.fault != nil {
		r.fault = cmp.Or(r.doubt, strayBracket(text, r.quoting), r.fault)
	} else if r.graphs >= max(in.Graph, 1) {
		r.words = nil // some edges are scanned again
		r.finish()
	}
	if r.fault != nil {
		in.Merge(r.warnings)
		return nil, in.Fail(r.line(r.fault.offset), codec.Column(text, r.fault.offset), r.fault.cause)
	}
	if r.doubt != nil {
		r.warnings.Warn("lost-quote", r.line(r.doubt.offset), r.doubt.cause)
	}
	return r, nil
}

// reader is one attempt at a file.
type reader struct {
	scanner
	*source
	in       *codec.Input
	warnings codec.Warnings
	g        *graph.Graph

	graphs  int  // how many the file has shown so far
	pairs   list // the graph's own
	outside list // the file's own
	roots   list // every rootcluster of the graph

	// Until finish, g.Nodes holds the clusters too, and an edge's ends are
	// indices into it.
	items   []item
	numbers numberIndex
	grouped bool   // gid has yEd's meaning
	scope   string // precedes the ids inside the current folder
	late    []lateEdge

	tables        map[int]*graph.Table // by item
	interEdges    []interEdge
	placedPlainly bool // some node's position is its own x and y

	ends        []graph.End // what became of each item
	graphOffset int
	edgeOffsets []int    // unless the reading is lean
	edgeNumbers []string // the value of id, up to the last edge that has one

	element  element
	gatherer attrGatherer
	recent   recentStyle
	styles   codec.Styles
	labels   codec.Slab[graph.Label]
	boxes    codec.Slab[graph.Box]
	attrs    codec.Slab[graph.Attr]
	natives  codec.Slab[nativeText]
}

func newReader(text string, d dialect, in *codec.Input) *reader {
	r := &reader{
		scanner: scanner{text: text, quoting: d.quoting},
		source:  &source{whole: text, dialect: d, origin: in.Source},
		in:      in,
		g:       &graph.Graph{File: in.File},
		styles:  codec.Styles{},
		tables:  map[int]*graph.Table{},
		numbers: numberIndex{sparse: map[string]int{}},
	}
	r.words = &r.warnings
	return r
}

// file scans the whole text, and gathers the elements of the chosen graph.
func (r *reader) file() {
	chosen := max(r.in.Graph, 1)
	var p pair
	for r.next(nil, &p) {
		switch {
		case p.kind == kindList && strings.EqualFold(p.key, "graph"):
			r.graphs++
			if r.graphs == chosen {
				r.graph(&p)
			} else {
				r.skip(&p, 1)
			}
		case p.kind != kindList || p.key != "rootcluster":
			r.checkCustomList(&p)
			r.outside = r.keep(r.outside, &p, 1)
		case max(r.graphs, 1) == chosen: // it follows its graph
			r.roots = r.keep(r.roots, &p, 1)
		default:
			r.skip(&p, 1)
		}
	}
}

// skip passes the content of a list, checking its syntax.
func (r *reader) skip(parent *pair, depth int) {
	var p pair
	for r.next(parent, &p) {
		r.element.list = r.keep(r.element.list[:0], &p, depth+1)
	}
}

func (r *reader) graph(parent *pair) {
	r.graphOffset = parent.offset
	r.reserve(parent)
	var p pair
	for r.next(parent, &p) {
		switch {
		case p.kind != kindList:
			r.pairs = append(r.pairs, p)
		case p.key == "node":
			r.node(r.scanElement(&p, roleNode), p.offset, graph.None)
		case p.key == "edge" || p.key == clusterEdgeKey:
			r.edge(r.scanElement(&p, roleEdge), p.offset)
		case p.key == "rootcluster":
			r.roots = r.keep(r.roots, &p, 2)
		case isInterEdge(&p):
			r.interEdge(&p, r.content(r.element.list[:0], &p, 2))
		default:
			r.checkCustomList(&p)
			r.pairs = r.keep(r.pairs, &p, 2)
		}
	}
}

// checkCustomList warns of a list that was probably meant as an element.
func (r *reader) checkCustomList(p *pair) {
	if key := strings.ToLower(p.key); p.kind == kindList && (key == "node" || key == "edge" || key == "graph") {
		r.warnings.Warn("ignored-list", r.line(p.offset),
			fmt.Sprintf("%s [ … ] is read as attributes: GML has only node and edge, in lower case, directly inside graph", p.key))
	}
}

// reserve makes room for about as many elements as the rest of the text holds.
func (r *reader) reserve(parent *pair) {
	rest := r.text[r.pos:]
	nodes, edges := countElements(rest)
	if nodes+edges > r.in.MaxElements() && r.refuseElements(parent) {
		return
	}
	nodes, edges = min(nodes, len(rest)/len("node[id 100000]")), min(edges, len(rest)/len("edge[source 1 target 1]"))
	nodes, edges = min(nodes, r.in.MaxElements()), min(edges, r.in.MaxElements())
	r.g.Nodes, r.items = make([]graph.Node, 0, nodes), make([]item, 0, nodes)
	r.g.Edges = make([]graph.Edge, 0, edges)
	r.numbers.dense = make([]int32, 2*nodes+2)
}

// hasRoom reports whether the graph may have one more element, and fails at an offset if not.
func (r *reader) hasRoom(offset int) bool {
	return len(r.g.Nodes)+len(r.g.Edges) < r.in.MaxElements() || r.fail(offset, r.in.TooManyElements())
}

// refuseElements looks ahead, keeping nothing, and fails at the first node or edge
// beyond the limit.
func (r *reader) refuseElements(parent *pair) (refused bool) {
	ahead, count := r.scanner, 0
	ahead.words = nil
	var p pair
	var buffer list
	for ahead.next(parent, &p) {
		if p.kind != kindList {
			continue
		}
		if p.key == "node" || p.key == "edge" {
			count++
			if count > r.in.MaxElements() {
				r.fail(p.offset, r.in.TooManyElements())
				return true
			}
		}
		buffer = ahead.content(buffer[:0], &p, 2)
	}
	return false
}

// countElements counts the brackets that follow "node" and "edge".
func countElements(text string) (nodes, edges int) {
	for {
		bracket := strings.IndexByte(text, '[')
		if bracket < 0 {
			return nodes, edges
		}
		end := bracket
		for end > 0 && classes[text[end-1]] == classSpace {
			end--
		}
		switch text[max(end-len("node"), 0):end] {
		case "node":
			nodes++
		case "edge":
			edges++
		}
		text = text[bracket+1:]
	}
}

// scanElement reads the list just opened into the shared element.
func (r *reader) scanElement(p *pair, as role) *element {
	e := &r.element
	e.load(r.content(e.list[:0], p, 2), as, r.dialect)
	return e
}

// finish joins the elements up, now that all are known.
func (r *reader) finish() {
	r.graphItself()
	r.resolveParents()
	for _, root := range r.roots.all() {
		r.members(root, graph.None, 0)
	}
	r.nameItems()
	if r.fault != nil {
		return
	}
	r.ends = r.separateClusters()
	if r.fault != nil {
		return
	}
	r.finishEdges(r.ends)
	r.followInterEdges(r.ends)
	r.nameEdges()
}

func (r *reader) graphItself() {
	var e element
	e.load(r.pairs, roleGraph, r.dialect)
	r.grouped = r.grouped || r.dialect.yEdish || e.flag(slotHierarchic)
	r.dialect.yEdish = r.dialect.yEdish || r.grouped && !r.dialect.ogdf
	g := r.g
	g.ID, g.Label, g.Style, g.Attrs = e.value(slotName), r.label(&e, labels.Middle), r.styles.Share(e.style()), r.customAttrs(&e, 0)
	g.Directed = e.flag(slotDirected)
	if !e.has(slotDirected) {
		g.Directed = r.outside.says("directed", true) // where old OGDF has it
	}
	if !r.in.Lean {
		native := &nativeList{source: r.source, pairs: r.pairs, outside: r.outside}
		native.root = withoutMembers(r.roots.block("rootcluster"))
		g.Native = native
	}
}
