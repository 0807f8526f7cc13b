package graphml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/live"
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// domain is a set of the kinds of element that a key is for.
type domain uint8

const (
	forNode domain = 1 << iota // and for clusters
	forEdge
	forGraph
	forPort
	forHyperedge
	forFile
	forAll = 1<<iota - 1
)

var domains = codec.NewVocabulary(map[domain]string{
	forNode: "node", forEdge: "edge", forGraph: "graph", forPort: "port", forHyperedge: "hyperedge",
	forFile: "graphml", forAll: "all",
})

// field is what the data of a key means to the model.
type field uint8

const (
	fieldCustom   field = iota // an attribute
	fieldRealizer              // the appearance, in yEd for the desktop
	fieldDesktop               // anything else of that yEd's
	fieldLive                  // anything of yEd Live's

	fieldRotation
	fieldSaturator
	fieldInvisible
	fieldDirected
	fieldHome  // a node's cluster in a flat file
	fieldTable // the clusters of a flat file
	fieldHint  // any hint in a flat file

	// From here on, the appearance in plain GraphML.
	fieldLabel
	fieldName // an attribute that is also the label if there is no other
	fieldX
	fieldY
	fieldPos
	fieldWidth
	fieldHeight
	fieldSize
	fieldShape
	fieldRed
	fieldGreen
	fieldBlue
	fieldBends
	fieldYUp    // Gephi's y
	fieldRadius // Gephi's size
	fieldCount
)

// fields gives the usual key of each field.
var fields = [fieldCount]struct {
	name, kind string
	domain     domain
}{
	fieldCustom:    {"custom", "", forAll},
	fieldRealizer:  {"", "", forNode | forEdge},
	fieldDesktop:   {"", "", forAll},
	fieldLive:      {"", "", forAll},
	fieldRotation:  {"rotation", "string", forNode},
	fieldSaturator: {"saturator", "boolean", forEdge},
	fieldInvisible: {"cpconv.invisible", "boolean", forAll},
	fieldDirected:  {"cpconv.directed", "boolean", forEdge},
	fieldHome:      {"cpconv.cluster", "string", forNode},
	fieldTable:     {"cpconv.clusters", "string", forGraph},
	fieldHint:      {"", "string", forAll},
	fieldLabel:     {"label", "string", forAll},
	fieldName:      {"name", "string", forNode},
	fieldX:         {"x", "double", forNode},
	fieldY:         {"y", "double", forNode},
	fieldPos:       {"pos", "string", forNode},
	fieldWidth:     {"width", "double", forNode},
	fieldHeight:    {"height", "double", forNode},
	fieldSize:      {"size", "double", forNode},
	fieldShape:     {"shape", "string", forNode},
	fieldRed:       {"r", "int", forNode},
	fieldGreen:     {"g", "int", forNode},
	fieldBlue:      {"b", "int", forNode},
	fieldBends:     {"bends", "string", forEdge},
	fieldYUp:       {"y-up", "double", forNode},
	fieldRadius:    {"radius", "double", forNode},
}

func (f field) plain() bool { return f >= fieldLabel }

// fieldCalled returns the field whose usual key has a name, or fieldCustom.
func fieldCalled(name string) field {
	switch name {
	case "":
		return fieldCustom
	case "Label", "edgelabel", "Edge Label":
		return fieldLabel
	}
	if isHintKey(name) {
		return fieldHint
	}
	for f := range fields {
		if fields[f].name == name {
			return field(f)
		}
	}
	return fieldCustom
}

// key is the declaration of one kind of data.
type key struct {
	id       string
	name     string // of the attribute in the model
	title    string // attr.name
	kind     string // attr.type
	typ      graph.AttrType
	domain   domain
	field    field
	part     live.Part // if the field is fieldLive
	fixed    bool      // the declaration states the field, so its name does not matter
	fallback *datum    // the default, or nil
	declared bool
	retyped  bool // a writer found the declared type too narrow
}

// readKey returns the key that an element declares, whose hints it leaves as attributes.
func readKey(el *etree.Element, hintPrefix string) *key {
	keyHintsFromDesc(el, hintPrefix)
	k := &key{id: dom.Attr(el, "id"), domain: cmp.Or(domains.Value(dom.Attr(el, "for")), forAll), declared: true}
	k.setKind(dom.Attr(el, "attr.type"))
	var named bool
	k.title, named = dom.Lookup(el, "", "attr.name")
	if !named {
		k.title = k.id
	}
	k.name, named = dom.Lookup(el, hintPrefix, "name")
	if !named {
		k.name = k.title
	}
	stated, marked := dom.Lookup(el, hintPrefix, "field")
	part := livePart(k.title)
	switch yfiles, uri := dom.Attr(el, "yfiles.type"), el.SelectAttrValue("attr.uri", ""); {
	case yfiles == "nodegraphics" || yfiles == "edgegraphics":
		k.field, k.fixed = fieldRealizer, true
	case yfiles != "":
		k.field, k.fixed = fieldDesktop, true
	case strings.HasPrefix(uri, "http://www.yworks.com/") || uri == "" && k.kind == "" && part != live.Other:
		k.field, k.part, k.fixed = fieldLive, part, true
	case marked:
		k.field, k.fixed = fieldCalled(stated), true
	}
	if value := dom.Child(el, "default"); value != nil && (value.Text() != "" || dom.Child(value, "") != nil) {
		k.fallback = &datum{key: k, text: value.Text(), rich: dom.Child(value, "")}
	}
	return k
}

func (k *key) setKind(kind string) { k.kind, k.typ = kind, kindTypes.Value(kind) }

// liveNames has the name of each part's key: for edges last, if they have their own.
var liveNames = [live.Other][]string{
	live.Labels:       {"NodeLabels", "EdgeLabels"},
	live.Geometry:     {"NodeGeometry", "EdgeGeometry"},
	live.Style:        {"NodeStyle", "EdgeStyle"},
	live.ViewState:    {"NodeViewState", "EdgeViewState"},
	live.Expanded:     {"Expanded"},
	live.PortLocation: {"PortLocationParameter"},
	live.SharedData:   {"SharedData"},
}

func livePart(name string) (part live.Part) {
	for part < live.Other && !slices.Contains(liveNames[part], name) {
		part++
	}
	return part
}

// keyset is the keys of a document.
type keyset struct {
	list     []*key
	byID     map[string][]*key
	defaults []*key // those with a default that is text
	yUp      bool   // positions and bends are Gephi's
}

// add adds a key and reports true, unless it repeats one.
func (ks *keyset) add(k *key) bool {
	for _, other := range ks.byID[k.id] {
		if other.domain == k.domain {
			return false
		}
	}
	if ks.byID == nil {
		ks.byID = map[string][]*key{}
	}
	ks.list, ks.byID[k.id] = append(ks.list, k), append(ks.byID[k.id], k)
	ks.noteDefault(k)
	return true
}

func (ks *keyset) noteDefault(k *key) {
	if k.fallback != nil && k.fallback.rich == nil {
		ks.defaults = append(ks.defaults, k)
	}
}

// find returns the key with an id, or nil. Some tools use one id for several
// kinds of element, and some declare the wrong kind.
func (ks *keyset) find(id string, d domain) *key {
	same := ks.byID[id]
	for _, k := range same {
		if k.domain&d != 0 {
			return k
		}
	}
	if len(same) > 0 {
		return same[0]
	}
	return nil
}

// has reports whether some key passes a test.
func (ks *keyset) has(test func(*key) bool) bool {
	return slices.ContainsFunc(ks.list, test)
}

func (k *key) describe() string { return cmp.Or(k.name, k.id) }

// replace gives a key that was used without a declaration the one that came late.
func (ks *keyset) replace(used, declared *key) {
	*used = *declared
	if used.fallback != nil {
		used.fallback.key = used
	}
	ks.noteDefault(used)
}
