package dot

import (
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// kind is what an attribute belongs to.
type kind uint8

const (
	ofGraph kind = 1 << iota
	ofCluster
	ofNode
	ofEdge

	ofAny = ofGraph | ofCluster | ofNode | ofEdge
)

// The attributes that say what DOT has no words for. Graphviz ignores them.
const (
	attrID       = "cpconv_id"       // a cluster's id, where its subgraph needs another name
	attrClosed   = "cpconv_closed"   // the cluster is a closed folder
	attrAnchor   = "cpconv_anchor"   // the node only stands in for its cluster
	attrDirected = "cpconv_directed" // whether the edge is directed, where its arrows mislead
	attrSized    = "cpconv_sized"    // false if the node has a place and no size
	attrLabelPos = "cpconv_lp"       // where a node's label is, if off its centre
	attrClass    = "cpconv_class"    // the record is a UML class
	attrSymbol   = "cpconv_symbol"   // the sign that the shape stands for
	attrParts    = "cpconv_parts"    // the label's separate texts, with their boxes and styles
	attrHidden   = "cpconv_hidden"   // the loop is invisible only as yEd shows none without a bend

	// A custom attribute that cannot go by its own name is called this, a
	// number if the name repeats, an underscore and the name.
	escapePrefix = "cpconv_attr"
)

// saturatorClass marks a saturator edge in Graphviz's SVG.
const saturatorClass = "saturator"

func withoutSaturatorClass(classes string) string {
	if classes == saturatorClass {
		return ""
	}
	return strings.TrimSuffix(classes, " "+saturatorClass)
}

// role is the part of the model that an attribute is read into.
type role uint8

const (
	roleCustom role = iota // Attrs
	roleStyle
	roleLabel
	roleSize
	rolePlace
	roleDrawn // made by a layout from the places, and kept only as long as they hold
	roleStructure
)

func roleOf(k kind, name string) role {
	r, kinds := roleCustom, ofAny
	switch name {
	case "label":
		r = roleLabel
	case attrClass:
		r, kinds = roleLabel, ofNode
	case attrSymbol:
		r, kinds = roleStyle, ofNode|ofCluster
	case attrParts:
		r, kinds = roleStructure, ofCluster|ofNode|ofEdge
	case "style", "color", "fillcolor", "penwidth", "colorscheme", "fontname", "fontsize", "fontcolor":
		r = roleStyle
	case "bgcolor", "pencolor":
		r, kinds = roleStyle, ofGraph|ofCluster
	case "shape":
		r, kinds = roleStyle, ofNode
	case "dir", "arrowhead", "arrowtail", attrDirected, attrHidden:
		r, kinds = roleStyle, ofEdge
	case "width", "height", attrSized:
		r, kinds = roleSize, ofNode
	case "pos", "lp", attrLabelPos:
		r = rolePlace
	case "bb", "lwidth", "lheight":
		r, kinds = rolePlace, ofGraph|ofCluster
	case "_draw_", "_ldraw_", "_hdraw_", "_tdraw_", "_hldraw_", "_tldraw_", "xlp", "head_lp", "tail_lp", "rects", "xdotversion":
		r = roleDrawn
	case "vertices":
		r, kinds = roleDrawn, ofNode
	case "rotation", attrAnchor:
		r, kinds = roleStructure, ofNode
	case "id", "lhead", "ltail", "saturator":
		r, kinds = roleStructure, ofEdge
	case "cluster", "charset", "compound", attrID, attrClosed:
		r, kinds = roleStructure, ofGraph|ofCluster
	}
	if kinds&k == 0 {
		return roleCustom
	}
	return r
}

// passesDown reports whether a custom attribute changes how Graphviz treats
// the clusters that inherit it.
func passesDown(name string) bool {
	switch name {
	case "labelloc", "labeljust", "nojustify", "margin", "peripheries", "gradientangle", "layer", "rank",
		"URL", "href", "target", "tooltip", "id", "class":
		return true
	}
	return false
}

// handedDown reports whether a cluster takes an attribute from its parent.
func handedDown(name string) bool {
	r := roleOf(ofCluster, name)
	return r == roleStyle || r == roleLabel || passesDown(name)
}

// isHeritable reports whether it matters that a subgraph inherits an attribute.
func isHeritable(name string) bool {
	return handedDown(name) || name == "cluster" || name == "bb" || name == "lp"
}

// escapedName returns the name for the nth custom attribute, from 1, that is
// called name and must be hidden from Graphviz.
func escapedName(name string, nth int) string {
	if nth == 1 {
		return escapePrefix + "_" + name
	}
	return escapePrefix + strconv.Itoa(nth) + "_" + name
}

func unescapedName(name string) (string, bool) {
	if rest, found := strings.CutPrefix(name, escapePrefix); found {
		if plain, found := strings.CutPrefix(strings.TrimLeft(rest, "0123456789"), "_"); found {
			return plain, true
		}
	}
	return name, false
}

// customAttr returns what an attribute adds to the model's Attrs, if anything.
func customAttr(k kind, a attr) (graph.Attr, bool) {
	name, escaped := unescapedName(a.name)
	if k == ofGraph && a.name == "splines" && a.value == "" { // the one empty value that is not as good as none at all
		a.value = "none"
	}
	if !escaped && (a.value == "" || roleOf(k, name) != roleCustom) {
		return graph.Attr{}, false
	}
	custom := graph.Attr{Name: name, Value: a.value}
	if a.form == formBare {
		custom.Type = bareType(a.value)
	}
	return custom, true
}

// bareType returns the type of a value written without quotes.
func bareType(value string) graph.AttrType {
	digits := strings.TrimPrefix(value, "-")
	switch {
	case value == "true" || value == "false":
		return graph.TypeBool
	case value == "" || numeralLength(value) < len(value):
		return graph.TypeString
	case len(digits) > 1 && digits[0] == '0' && digits[1] != '.': // a code, such as 007
		return graph.TypeString
	case strings.Contains(value, "."):
		return graph.TypeFloat
	}
	if _, err := strconv.ParseInt(value, 10, 64); err != nil {
		return graph.TypeString
	}
	return graph.TypeInt
}
