package graphml

import (
	"bufio"
	"cmp"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/desktop"
	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/live"
	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// writeText writes a graph as GraphML, so that Read gives the same graph with the
// nodes of each cluster side by side. With no dialect asked for, a graph from
// yEd Live or from a flat file is written as it came, and any other for yEd on
// the desktop; the keys of a plain file are kept up to date beside yEd's.
func writeText(to *bufio.Writer, g *graph.Graph, out *codec.Output) error {
	w := newWriter(g, out)
	// Edges come first since they decide which ports the nodes have, and the
	// root last since its keys and namespaces are those that turn out to be used.
	nodes, edges := &printer{w: w}, &printer{w: w}
	for i := range g.Edges {
		w.edge(edges, &w.g.Edges[i])
	}
	if w.flat {
		w.flatNodes(nodes)
		w.warnOfStyles()
	} else {
		w.members(nodes, codec.HierarchyOf(g), graph.None, 2)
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

	// Which kinds of data hold the appearance. Plain data may go with the desktop's.
	desktop, live, plain bool
	flat                 bool // clusters go into a table

	scanner  *xmlscan.Scanner
	comments []string // before the root
	root     *etree.Element
	keyWork
	portWork
	tokenWork
	yPrefix      string
	livePrefixes live.Prefixes
	hinted       bool
	renamed      map[string]string // ids that XML cannot hold
	taken        codec.Names
	bareEdges    map[bareEdge][]byte // the text that follows the ends
	spare        *edit               // one that has been printed
}

func newWriter(g *graph.Graph, out *codec.Output) *writer {
	w := &writer{g: g, out: out, scanner: xmlscan.New(""), bareEdges: map[bareEdge][]byte{}}
	w.given, w.keyIDs, w.tokenRunes = map[*key]bool{}, map[*key]string{}, map[rune]bool{}
	doc, native := g.Native.(*document)
	if !native {
		doc = &document{shell: `<graphml><graph/></graphml>`, hintPrefix: usualHintPrefix}
	}
	w.doc, w.shared = doc, doc.shared
	mirrored := doc.keys.has(func(k *key) bool { return k.field.plain() && k.domain != forGraph })
	original := out.Dialect == codec.Original
	if original {
		out.Dialect = ""
	}
	switch {
	case original && !doc.ForYEd() && native:
		w.plain, w.flat = true, doc.flat
	case out.Dialect == "plain" || out.Dialect == "" && doc.flat && !doc.ForYEd():
		w.plain, w.flat = true, true
	case out.Dialect == "" && doc.usesLive && !doc.usesDesktop:
		w.live = true
	default:
		w.desktop, w.plain = true, mirrored || native && !doc.ForYEd()
	}
	if !w.flat {
		w.g = model.Coloured(g)
	}
	w.openRoot(native)
	w.resources = desktop.Resources{List: w.resourceList, Make: w.addResourceList}
	w.adoptKeys()
	if w.flat {
		w.planKeyIDs()
	}
	return w
}

func (w *writer) fail(err error) { w.err = cmp.Or(w.err, err) }

func (w *writer) topGraph() *edit {
	g := w.g
	e := w.resume(w.child(w.root, "graph"), forGraph, 0)
	switch id := w.clean(g.ID, 0); {
	case id == "":
		dom.Unset(e.el, "id")
	case w.flat && w.nearestToken(id) != id:
		dom.Set(e.el, "id", w.nearestToken(id))
		w.setHint(e.el, "id", id)
	default:
		dom.Set(e.el, "id", id)
	}
	dom.Set(e.el, "edgedefault", edgeDefault(g.Directed))
	want := w.item(g.Label, nil, g.Style, g.Attrs, 0)
	if w.flat && len(g.Clusters) > 0 {
		e.setOrDrop(fieldTable, w.table(), true)
	} else {
		e.setOrDrop(fieldTable, "", false)
	}
	e.writePlain(&want.Appearance)
	e.finish(&want)
	return e
}

func edgeDefault(directed bool) string {
	if directed {
		return "directed"
	}
	return "undirected"
}
