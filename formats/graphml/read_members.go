package graphml

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// open returns the record of the current start tag.
func (r *reader) open(d domain) record {
	rec := record{domain: d}
	for _, a := range r.s.Attrs {
		if rec.take(a.Name, a.Value) {
			continue
		}
		if prefix, name := xmlscan.Split(a.Name); prefix == r.doc.hintPrefix {
			rec.takeHint(name, a.Value)
		} else if prefix == "xmlns" && d == forNode {
			r.noteNamespace(a)
		}
	}
	return rec
}

func (r *reader) noteNamespace(a xmlscan.Attr) {
	if n := len(r.doc.namespaces); n == 0 || r.doc.namespaces[n-1] != a {
		r.doc.namespaces = append(r.doc.namespaces, a)
	}
}

// edgeDefault returns the direction that the current graph tag gives its edges.
func (r *reader) edgeDefault(otherwise bool) bool {
	for _, a := range r.s.Attrs {
		if strings.HasPrefix(a.Name, "xmlns:") {
			r.noteNamespace(a)
		}
	}
	switch value, _ := r.s.Attr("edgedefault"); strings.ToLower(value) {
	case "directed":
		return true
	case "undirected":
		return false
	}
	return otherwise
}

// members reads what the current graph holds into a cluster, and its data onto
// r.data.
func (r *reader) members(cluster int, directed, top bool) {
	s := r.s
	for after := s.Pos; s.Child(); after = s.Pos {
		switch r.tag() {
		case "node":
			r.node(cluster, directed, after)
			r.cut(after)
		case "edge":
			r.edge(cluster, directed, after)
			r.cut(after)
		case "hyperedge":
			r.hyperedge(cluster, directed)
			r.cut(after)
		case "data":
			if value := r.datum(forGraph); top && value.key.field == fieldTable && value.rich == nil && r.known.table == nil {
				r.foundTable(value)
			}
		default:
			r.other()
		}
	}
}

// other passes over an element that the model has no use for.
func (r *reader) other() {
	switch r.tag() {
	case "desc":
		r.noteExtra("descriptions")
	case "locator":
		r.warnings.Warn("locator", r.s.Line(r.s.Start), "a <locator> names content in another file, which is never read")
	}
	r.skipStray()
}

func (r *reader) noteExtra(what string) { r.doc.extra = cmp.Or(r.doc.extra, what) }

// datum reads the current data element onto r.data.
func (r *reader) datum(d domain) datum {
	s := r.s
	value := datum{at: s.Start}
	id, _ := s.Attr("key")
	if len(s.Attrs) > 1 {
		value.typeHint, _ = s.Attr(r.doc.hintPrefix + ":type")
	}
	value.key = r.keys.find(id, d)
	if value.key == nil {
		value.key = &key{id: id, name: id, title: id, domain: forAll}
		r.keys.add(value.key)
		r.again = true
	}
	value.text, value.rich = s.Content()
	r.doc.foreign = r.doc.foreign || value.rich != nil && value.key.field == fieldCustom
	if k := value.key; value.rich != nil && d != forGraph && (k.field == fieldCustom || k.field == fieldLive && k.name == "UserTags") {
		r.noteExtra("data that is XML")
	}
	r.data = append(r.data, value)
	return value
}

func (r *reader) node(parent int, directed bool, after int) {
	s := r.s
	start, firstDatum, firstCut := s.Start, len(r.data), len(r.cuts)
	rec, line, index := r.open(forNode), s.Line(start), graph.None
	if !rec.hasID {
		s.Fail(start, "a <node> has no id")
	}
	if rec.folderType != "" {
		index = r.addCluster(rec.id, parent, start, line, r.depth+1)
	}
	for s.Child() {
		switch r.tag() {
		case "data":
			r.datum(forNode)
		case "graph":
			if index == graph.None {
				index = r.addCluster(rec.id, parent, start, line, r.depth+1)
			}
			r.depth++
			r.members(index, r.edgeDefault(directed), false)
			r.depth--
		case "port":
			r.port(rec.id)
		default:
			r.other()
		}
	}
	rec.data, rec.cluster = r.data[firstDatum:], index != graph.None
	it, native := r.decode(&rec, start), r.native(after, start, firstCut)
	r.data = r.data[:firstDatum]
	if rec.cluster {
		c := &r.g.Clusters[index]
		c.Closed, c.Label, c.Box, c.Style, c.Attrs, c.Native = it.Closed, it.Label, it.Box, r.style(&it.Appearance), r.attrPool.Clone(it.attrs), native
		c.Table = it.Table
		return
	}
	if r.doc.flat && r.ids[rec.id] < 0 {
		return // it stands in for a cluster of the table
	}
	if it.hasHome && parent == graph.None {
		parent = r.homeCalled(it.home, start, line)
	}
	r.checkRoom(start)
	r.register(rec.id, len(r.g.Nodes), start)
	if rec.hasTrueID {
		r.renamings = append(r.renamings, renaming{len(r.g.Nodes), rec.trueID})
	}
	r.g.Nodes = append(r.g.Nodes, graph.Node{
		ID: rec.id, Cluster: parent, Line: line, Rotation: it.rotation, HasRotation: it.hasRotation, Rank: it.Rank, Class: it.Class,
		Label: it.Label, Box: it.Box, Style: r.style(&it.Appearance), Attrs: r.attrPool.Clone(it.attrs), Native: native,
	})
}

func (r *reader) addCluster(id string, parent, at, line, depth int) int {
	if depth > codec.MaxClusterDepth {
		r.s.Fail(at, codec.TooDeep)
	}
	r.checkRoom(at)
	index := r.g.AddCluster(id, parent)
	r.g.Clusters[index].Line = line
	r.register(id, ^index, at)
	return index
}

// register gives an id to a node, or to a cluster by the complement of its index.
func (r *reader) register(id string, index, at int) {
	before := len(r.ids)
	r.ids[id] = int32(index)
	if len(r.ids) > before {
		return
	}
	first := 0
	for i := len(r.g.Clusters) - 1; i >= 0; i-- {
		if r.g.Clusters[i].ID == id && i != ^index {
			first = r.g.Clusters[i].Line
		}
	}
	for i := range r.g.Nodes {
		if r.g.Nodes[i].ID == id {
			first = r.g.Nodes[i].Line
		}
	}
	r.s.Fail(at, fmt.Sprintf("the node id %q is already used on line %d", id, first))
}

// decode returns what the element at an offset says, hints included.
func (r *reader) decode(rec *record, start int) item {
	rec.takeHintData()
	it := r.shown(rec)
	if rec.exact != "" {
		restored := it.Appearance
		restored.Restore(rec.exact)
		it.Appearance = restored
	}
	r.checkNumbers(r.numbers.Bad, start)
	if value := r.mistyped; value != nil {
		r.warn("attribute-type", start, func() string {
			return fmt.Sprintf("%q is declared as %s but holds %.40q, which is kept as text", value.key.describe(), value.key.kind, value.text)
		})
	}
	if r.halfPlace {
		r.warn("half-position", start, func() string { return fmt.Sprintf("node %q has only one of x and y, so it has no position", rec.id) })
	}
	if !r.budget.Spend(r.excess(&it)) {
		r.s.Fail(start, codec.OverBudget)
	}
	return it
}

// excess returns what an item costs of the budget, since defaults and shared
// objects may have made it larger than its element.
func (r *reader) excess(it *item) int {
	const pointBytes, skipsPerAttr = 16, 32 // passing over a default that does not apply is cheap
	const hashedPerByte = 128               // an image is shared, but hashed with each style
	bytes := len(it.Text()) + len(it.Style.Image.Data)/hashedPerByte
	for i := range it.attrs {
		bytes += len(it.attrs[i].Value)
	}
	if it.Route != nil {
		bytes += pointBytes * len(it.Route.Points)
	}
	return codec.Excess(len(it.attrs)+len(r.keys.defaults)/skipsPerAttr, bytes)
}

// warn counts a warning, and finds its line and message only the first time.
func (r *reader) warn(kind string, at int, message func() string) {
	if !r.warnings.Again(kind) {
		r.warnings.Warn(kind, r.s.Line(at), message())
	}
}

// checkNumbers fails at a bad number, if there is one, in the element that
// starts at an offset and has just closed.
func (r *reader) checkNumbers(bad *graphics.BadNumber, start int) {
	if bad == nil {
		return
	}
	source := r.text[start:max(start, r.s.Pos)]
	for _, form := range []string{" " + bad.Name + `="` + bad.Text + `"`, ">" + bad.Text + "<", bad.Text} {
		if at := strings.Index(source, form); at >= 0 {
			start += at + strings.Index(form, bad.Text)
			break
		}
	}
	r.s.Fail(start, fmt.Sprintf("bad number %.40q for %s", bad.Text, bad.Name))
}

// style returns the style of an appearance as the model holds it.
func (r *reader) style(l *graphics.Appearance) *graph.Style {
	return r.styles.Share(codec.WithoutUsualArrows(l.Style, l.Directed))
}
