package graphml

import (
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/desktop"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/graphml/internal/live"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// item is what a record says in the model's terms.
type item struct {
	graphics.Appearance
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
	keys      *keyset
	shared    live.Shared
	resources desktop.Resources

	values  [fieldCount]*datum
	parts   live.Parts
	closed  bool
	attrs   []graph.Attr
	sources []*datum // of attrs
	given   map[*key]bool

	numbers   graphics.Numbers
	mistyped  *datum
	halfPlace bool
	bends     parsedBends

	sawDesktop, sawLive bool
}

// shown decodes a record as other tools see it: without its exact hint.
func (d *decoder) shown(r *record) item {
	d.gather(r)
	var it item
	d.readPlain(r, &it.Appearance)
	if realizer := d.values[fieldRealizer]; realizer != nil {
		d.readDesktop(r, realizer.rich, &it.Appearance)
	} else if d.parts != (live.Parts{}) || d.closed || r.livePorts[0] != r.livePorts[1] || r.domain == forEdge && r.livePorts[0] != live.Centre {
		d.readLive(r, &it.Appearance)
	}
	if r.cluster && r.folderType != "" {
		it.Closed = r.folderType == "folder"
	}
	if r.domain == forEdge {
		if text, found := d.text(fieldDirected); found {
			it.Directed = isTrue(text)
		} else if r.directed != "" {
			it.Directed = isTrue(r.directed)
		}
		edge := graph.Edge{Directed: it.Directed, Style: &it.Style}
		it.Style.SourceArrow, it.Style.TargetArrow = edge.Arrows()
	}
	it.rotation, it.hasRotation = d.text(fieldRotation)
	it.home, it.hasHome = d.text(fieldHome)
	it.saturator, it.Style.Invisible, it.attrs = d.flag(fieldSaturator), d.flag(fieldInvisible), d.attrs
	return it
}

func (d *decoder) readDesktop(r *record, realizer *etree.Element, l *graphics.Appearance) {
	d.sawDesktop = true
	c := desktop.Context{Resources: &d.resources, Numbers: &d.numbers, External: labels.ExternalOf(r.id, d.attrs)}
	if r.domain == forEdge {
		*l = c.ReadEdge(realizer, r.span, r.directedUnlessTold)
	} else {
		*l = c.ReadNode(realizer, r.cluster)
	}
}

func (d *decoder) readLive(r *record, l *graphics.Appearance) {
	d.sawLive = true
	if r.domain == forEdge {
		*l = d.shared.ReadEdge(d.parts, r.livePorts, r.span, r.directedUnlessTold, &d.numbers)
	} else {
		*l = d.shared.ReadNode(d.parts, d.closed, &d.numbers)
		if l.Label == nil && !r.cluster && d.parts[live.Geometry] != nil {
			l.Label = &graph.Label{} // yEd shows no id
		}
	}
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
	clear(d.given)
	for i := range r.data {
		d.given[r.data[i].key] = true
	}
	for id := range strings.FieldsSeq(r.unset) {
		d.given[d.keys.find(unescapeID(id), r.domain)] = true
	}
	for _, k := range d.keys.defaults {
		if k.domain&r.domain == 0 || d.given[k] || d.keys.find(k.id, r.domain) != k {
			continue
		}
		if d.values[k.field] == nil || !applies(k.field, r) {
			d.sort(r, k.fallback)
		}
	}
}

// applies reports whether a field means anything for a record.
func applies(f field, r *record) bool {
	nodesOnly := f == fieldRotation || f == fieldName
	return fields[f].domain&r.domain != 0 && (!r.cluster || !nodesOnly)
}

func (d *decoder) sort(r *record, value *datum) {
	switch f := value.key.field; {
	case f == fieldRealizer:
		if value.rich != nil && applies(f, r) && d.values[f] == nil {
			d.values[f] = value
		}
	case f == fieldLive:
		d.sortLive(r, value)
	case value.rich != nil || f == fieldDesktop || f == fieldHint:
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
		d.closed = r.cluster && !graphics.Blank(value.text) && !isTrue(value.text)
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
