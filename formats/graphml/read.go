package graphml

import (
	"errors"
	"strings"
	"sync"

	"github.com/cpconv/cpconv/formats/graphml/internal/live"
	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// readText returns the graph in a GraphML document. It takes time linear in the
// length of text, and the graph's strings share text's memory.
func readText(text string, in *codec.Input) (*graph.Graph, error) {
	doc := &document{hintPrefix: usualHintPrefix, shared: live.Shared{}}
	known := &lookahead{ours: hasOurLayout(text)}
	for {
		r := newReader(text, in, doc, known)
		r.file()
		if fault, failed := errors.AsType[*graph.InputError](r.s.Err()); failed {
			in.Merge(r.warnings)
			return nil, in.Fail(fault.Line, fault.Column, fault.Cause)
		}
		known.passes++
		if !r.again {
			return r.finish()
		}
	}
}

// lookahead is what one pass over a file hands to the next. A file needs more
// than one only if it declares something after its use, or never.
type lookahead struct {
	passes  int
	undrawn bool // yEd's keys are declared but not used
	ours    bool // as in origin
	isMap   bool
	table   *datum // the clusters of a flat file
}

// reader is one pass over a file.
type reader struct {
	decoder
	in    *codec.Input
	text  string
	s     *xmlscan.Scanner
	doc   *document
	known *lookahead
	again bool // something came too late for this pass

	g        *graph.Graph
	graphs   int
	ids      map[string]int32 // a node's index, or the complement of a cluster's
	depth    int              // of clusters
	budget   codec.Budget
	data     []datum // of the open elements, outermost first
	cuts     []span  // members, which the source of what holds them omits
	waiting  []waitingEdge
	stars    []star
	styles   codec.Styles
	natives  codec.Slab[element]
	attrPool codec.Slab[graph.Attr]
	warnings codec.Warnings

	renamings []renaming

	rootNamespace, defaultNamespace string
	rootDeclarations                int
	hinted                          bool // cpconv's namespace has been declared

	portKey func() *key // findPortKey, done once
}

type span struct {
	from, to int
}

func newReader(text string, in *codec.Input, doc *document, known *lookahead) *reader {
	// Counting is far cheaper than growing. No node is shorter than 12 bytes.
	nodes := min(strings.Count(text, "<node "), len(text)/12)
	edges := min(strings.Count(text, "<edge "), len(text)/26)
	doc.namespaces, doc.flat, doc.extra = nil, false, ""
	r := &reader{
		decoder: decoder{keys: &doc.keys, shared: doc.shared, resources: resourcesIn(text), given: map[*key]bool{}},
		in:      in, text: text, s: xmlscan.New(text), doc: doc, known: known, budget: codec.NewBudget(text),
		styles: codec.Styles{},
	}
	r.s.Warnings, r.portKey = &r.warnings, sync.OnceValue(r.findPortKey)
	if limit := in.MaxElements(); nodes+edges > limit && r.refuseElements() {
		nodes, edges = 0, 0
	} else {
		nodes, edges = min(nodes, limit), min(edges, limit)
	}
	r.g = &graph.Graph{File: in.File, Nodes: make([]graph.Node, 0, nodes), Edges: make([]graph.Edge, 0, edges)}
	r.ids = make(map[string]int32, nodes)
	return r
}

func (r *reader) file() {
	s := r.s
	if !s.Child() {
		return
	}
	r.root()
	for s.Child() {
		switch r.tag() {
		case "key":
			k := readKey(s.Tree(), r.doc.hintPrefix)
			r.again = r.declare(k) && r.graphs > 0 || r.again
		case "graph":
			r.topGraph()
		case "data":
			r.fileData()
		default:
			r.skipStray()
		}
	}
	for s.Next() != xmlscan.Done {
		continue
	}
	if s.Err() == nil && !r.again {
		s.Warnings = nil // some edges are scanned again
		r.finishEdges()
	}
	if r.drawn() && !r.sawDesktop && !r.sawLive && !r.again {
		r.known.undrawn, r.again = true, true
	}
	if from := r.origin(); !r.again && from == (origin{}) && r.keys.has(func(k *key) bool { return k.field == fieldY }) && codec.IsMap(r.g) {
		r.known.isMap, r.again = true, true
	}
}

func (r *reader) origin() origin {
	return origin{drawn: r.drawn(), ours: r.known.ours || r.hinted, isMap: r.known.isMap}
}

// declare adds a key unless an earlier pass did, and reports whether it is new.
func (r *reader) declare(k *key) bool {
	if r.known.passes > 0 {
		return false
	}
	if used := r.keys.find(k.id, k.domain); used != nil && !used.declared {
		r.keys.replace(used, k)
		return true
	}
	return r.keys.add(k)
}

// drawn reports whether the appearance of the graph is in yEd's own data.
func (r *reader) drawn() bool {
	return !r.known.undrawn && r.keys.has(func(k *key) bool { return k.field == fieldRealizer || k.field == fieldLive })
}

// fileData reads data of the whole file, for the objects that yEd Live shares.
func (r *reader) fileData() {
	id, _ := r.s.Attr("key")
	if k := r.keys.find(id, forFile); k != nil && k.field == fieldDesktop {
		r.s.Skip() // resources are read when they are first needed
	} else if _, objects := r.s.Content(); objects != nil && objects.Tag == "SharedData" && r.known.passes == 0 {
		r.shared.Add(objects)
		r.again = r.again || r.graphs > 0
	}
}

func (r *reader) topGraph() {
	start := r.s.Start
	r.graphs++
	if r.graphs != max(r.in.Graph, 1) {
		r.s.Skip()
		r.cut(start)
		return
	}
	r.keys.interpret(r.origin())
	rec := r.open(forGraph)
	r.g.ID, r.g.Directed = rec.id, r.edgeDefault(true)
	if r.known.table != nil {
		r.readTable(r.known.table)
	}
	r.members(graph.None, r.g.Directed, true)
	rec.data = r.data
	it := r.decode(&rec, start)
	r.g.Label, r.g.Style, r.g.Attrs = it.Label, r.style(&it.Appearance), r.attrPool.Clone(it.attrs)
	r.data = r.data[:0]
	if rec.hasTrueID {
		r.g.ID = rec.trueID
	}
}

func (r *reader) finish() (*graph.Graph, error) {
	if _, err := r.in.Choose(r.graphs); err != nil {
		return nil, err
	}
	r.in.Merge(r.warnings)
	r.restoreIDs()
	codec.NameEdges(r.g)
	if from := r.origin(); !from.drawn && !from.ours {
		codec.PlaceOnMap(r.g)
	}
	if !r.in.Lean {
		r.doc.source = r.in.Source
		r.in.NoteComment(firstComment(r.text))
		r.doc.usesDesktop, r.doc.usesLive = r.sawDesktop, r.sawLive
		r.doc.shell, r.g.Native = r.splice(0, len(r.text), 0), r.doc
	}
	return r.g, nil
}

// cut leaves the text from an offset to the current one out of the source of
// the enclosing element.
func (r *reader) cut(from int) {
	if n := len(r.cuts); n > 0 && r.cuts[n-1].to == from {
		r.cuts[n-1].to = r.s.Pos
	} else {
		r.cuts = append(r.cuts, span{from, r.s.Pos})
	}
}

// splice returns the text between two offsets without the cuts from a given one
// on, which it forgets.
func (r *reader) splice(from, to, firstCut int) string {
	cuts := r.cuts[firstCut:]
	r.cuts = r.cuts[:firstCut]
	if len(cuts) == 0 || r.in.Lean {
		return r.text[from:to]
	}
	var source strings.Builder
	for _, c := range cuts {
		source.WriteString(r.text[from:c.from])
		from = c.to
	}
	source.WriteString(r.text[from:to])
	return source.String()
}

// native returns the Native of the element that has just closed, which started
// at one offset, after a sibling that ended at another.
func (r *reader) native(after, start, firstCut int) graph.Native {
	source := r.splice(after, r.s.Pos, firstCut)
	if r.in.Lean {
		return nil
	}
	return r.natives.Put(element{r.doc, source, start - after})
}
