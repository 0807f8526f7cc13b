package graphml

import (
	"net/url"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/internal/graphml/desktop"
	"github.com/cpconv/cpconv/formats/internal/graphml/live"
	"github.com/cpconv/cpconv/formats/internal/graphml/look"
	"github.com/cpconv/cpconv/graph"
)

// record is one node, cluster, edge or graph as its file has it.
type record struct {
	domain  domain
	cluster bool
	data    []datum

	id                 string
	hasID              bool
	ends               [2]string // source and target
	hasEnd             [2]bool
	ports              [2]string
	directed           string
	folderType         string
	label              string // Gephi's and TinkerPop's attribute of an edge
	hasLabel           bool
	exact, unset       string    // hints
	aims               [2]string // hints: the members that ends on a cluster aim at
	hasAim             [2]bool
	span               look.Ends // of an edge, once its ends are known
	livePorts          [2]live.Port
	directedUnlessTold bool
}

// datum is one data element, or a key's default.
type datum struct {
	key      *key
	text     string
	rich     *etree.Element // the first child element, if any
	typeHint string
	at       int            // its offset in the file, when reading
	el       *etree.Element // itself, when writing
}

var (
	endNames  = [2]string{"source", "target"}
	portNames = [2]string{"sourceport", "targetport"}
)

// take notes an attribute of the element that has no prefix.
func (r *record) take(name, value string) (known bool) {
	switch name {
	case "id":
		r.id, r.hasID = value, true
	case "source":
		r.ends[0], r.hasEnd[0] = value, true
	case "target":
		r.ends[1], r.hasEnd[1] = value, true
	case "sourceport":
		r.ports[0] = value
	case "targetport":
		r.ports[1] = value
	case "directed":
		r.directed = value
	case "yfiles.foldertype":
		r.folderType = value
	case "label":
		r.label, r.hasLabel = value, true
	default:
		return false
	}
	return true
}

// takeHint notes an attribute in cpconv's namespace.
func (r *record) takeHint(name, value string) {
	switch name {
	case "exact":
		r.exact = value
	case "unset":
		r.unset = value
	case "source":
		r.aims[0], r.hasAim[0] = value, true
	case "target":
		r.aims[1], r.hasAim[1] = value, true
	}
}

// item is what a record says in the model's terms.
type item struct {
	look.Look
	attrs       []graph.Attr
	rotation    string
	hasRotation bool
	saturator   bool
	home        string
	hasHome     bool
}

// decoder turns records into items. Its slices and faults are those of the last
// record.
type decoder struct {
	keys   *keyset
	shared live.Shared

	values  [fieldCount]*datum
	parts   live.Parts
	closed  bool
	attrs   []graph.Attr
	sources []*datum // of attrs
	given   map[*key]bool

	numbers   look.Numbers
	mistyped  *datum
	halfPlace bool

	inherited           int // defaults applied, over all records
	sawDesktop, sawLive bool
}

// shown decodes a record as other tools see it: without its exact hint.
func (d *decoder) shown(r *record) item {
	d.gather(r)
	var it item
	d.readPlain(r, &it.Look)
	if realizer := d.values[fieldRealizer]; realizer != nil {
		d.readDesktop(r, realizer.rich, &it.Look)
	} else if d.parts != (live.Parts{}) || d.closed || r.livePorts[0] != r.livePorts[1] || r.domain == forEdge && r.livePorts[0] != live.Centre {
		d.readLive(r, &it.Look)
	}
	if r.cluster && r.folderType != "" {
		it.Closed = r.folderType == "folder"
	}
	if r.domain == forEdge {
		if directed, stated := d.statedDirection(r); stated {
			it.Directed = directed
		}
		edge := graph.Edge{Directed: it.Directed, Style: &it.Style}
		it.Style.SourceArrow, it.Style.TargetArrow = edge.Arrows()
	}
	it.rotation, it.hasRotation = d.text(fieldRotation)
	it.home, it.hasHome = d.text(fieldHome)
	it.saturator, it.Style.Invisible, it.attrs = d.flag(fieldSaturator), d.flag(fieldInvisible), d.attrs
	return it
}

func (d *decoder) readDesktop(r *record, realizer *etree.Element, l *look.Look) {
	d.sawDesktop = true
	if r.domain == forEdge {
		*l = desktop.ReadEdge(realizer, r.span, r.directedUnlessTold, &d.numbers)
	} else {
		*l = desktop.ReadNode(realizer, r.cluster, &d.numbers)
	}
}

func (d *decoder) readLive(r *record, l *look.Look) {
	d.sawLive = true
	if r.domain == forEdge {
		*l = d.shared.ReadEdge(d.parts, r.livePorts, r.span, r.directedUnlessTold, &d.numbers)
	} else {
		*l = d.shared.ReadNode(d.parts, d.closed, &d.numbers)
	}
}

func (d *decoder) statedDirection(r *record) (directed, stated bool) {
	if text, found := d.text(fieldDirected); found {
		return isTrue(text), true
	}
	return isTrue(r.directed), r.directed != ""
}

func (d *decoder) text(f field) (string, bool) {
	if value := d.values[f]; value != nil {
		return value.text, true
	}
	return "", false
}

func (d *decoder) flag(f field) bool { return d.values[f] != nil && isTrue(d.values[f].text) }

// gather sorts the data of a record, and the defaults that apply, into fields
// and attributes.
func (d *decoder) gather(r *record) {
	d.values, d.parts, d.closed = [fieldCount]*datum{}, live.Parts{}, false
	d.attrs, d.sources = d.attrs[:0], d.sources[:0]
	d.numbers.Bad, d.mistyped, d.halfPlace = nil, nil, false
	for i := range r.data {
		d.sort(r, &r.data[i])
	}
	if len(d.keys.defaults) == 0 {
		return
	}
	if clear(d.given); d.given == nil {
		d.given = map[*key]bool{}
	}
	for i := range r.data {
		d.given[r.data[i].key] = true
	}
	for id := range strings.FieldsSeq(r.unset) {
		d.given[d.keys.find(unescapeID(id), r.domain)] = true
	}
	d.inherited += len(d.keys.defaults)
	for _, k := range d.keys.defaults {
		if k.domain&r.domain != 0 && !d.given[k] && (k.field == fieldCustom || d.values[k.field] == nil || !applies(k.field, r)) {
			d.sort(r, k.fallback)
		}
	}
}

// applies reports whether a field means anything for a record.
func applies(f field, r *record) bool {
	return fields[f].domain&r.domain != 0 && !(r.cluster && (f == fieldRotation || f == fieldName))
}

func (d *decoder) sort(r *record, value *datum) {
	switch f := value.key.field; {
	case f == fieldRealizer:
		if value.rich != nil && applies(f, r) && d.values[f] == nil {
			d.values[f] = value
		}
	case f == fieldLive:
		d.sortLive(r, value)
	case value.rich != nil || f == fieldDesktop:
	case f == fieldCustom || !applies(f, r) || !d.usable(value):
		d.addAttr(value)
	case f == fieldName:
		d.values[f] = value
		d.addAttr(value)
	case d.values[f] == nil || d.values[f].key == value.key:
		d.values[f] = value
	case f == fieldLabel:
		d.addAttr(value)
	}
}

func (d *decoder) sortLive(r *record, value *datum) {
	switch part := value.key.part; {
	case r.domain&(forNode|forEdge) == 0:
	case part == live.Expanded:
		d.closed = r.cluster && !look.Blank(value.text) && !isTrue(value.text)
	case int(part) < len(d.parts) && d.parts[part] == nil:
		d.parts[part] = value.rich
	}
}

func (d *decoder) addAttr(value *datum) {
	a, given, mistyped := value.attr()
	if mistyped {
		d.mistyped = value
	}
	if given {
		d.attrs, d.sources = append(d.attrs, a), append(d.sources, value)
	}
}

// modelStyle returns a look's style as the model holds it: with no arrow that
// the direction implies.
func modelStyle(l *look.Look) graph.Style {
	s := l.Style
	source, target := (&graph.Edge{Directed: l.Directed}).Arrows()
	if s.SourceArrow == source {
		s.SourceArrow = ""
	}
	if s.TargetArrow == target {
		s.TargetArrow = ""
	}
	return s
}

// escapeID makes a key's id one word of the unset hint.
func escapeID(id string) string { return "#" + url.PathEscape(id) }

func unescapeID(word string) string {
	id, _ := url.PathUnescape(strings.TrimPrefix(word, "#"))
	return id
}
