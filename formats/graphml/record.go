package graphml

import (
	"net/url"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/graphml/internal/live"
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
	trueID             string // a hint
	hasTrueID          bool
	exact, unset       string    // hints
	aims               [2]string // hints: the members that ends on a cluster aim at
	hasAim             [2]bool
	span               graphics.Ends // of an edge, once its ends are known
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
	endRoles  = [2]string{"source of the edge", "target of the edge"}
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
		if value != "leaf" {
			r.folderType = value
		}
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
	case "id":
		r.trueID, r.hasTrueID = value, true
	case "unset":
		r.unset = value
	case "source":
		r.aims[0], r.hasAim[0] = value, true
	case "target":
		r.aims[1], r.hasAim[1] = value, true
	}
}

// escapeID makes a key's id one word of the unset hint.
func escapeID(id string) string { return "#" + url.PathEscape(id) }

func unescapeID(word string) string {
	id, _ := url.PathUnescape(strings.TrimPrefix(word, "#"))
	return id
}
