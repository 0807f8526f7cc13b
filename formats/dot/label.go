package dot

import (
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// nameLabel is the label of a node that is given none.
var nameLabel = attr{"label", `\N`, formQuoted}

// subject holds the names that a label's escapes stand for.
type subject struct {
	kind               kind
	graph, node        string
	tail, head         string
	tailport, headport string
	directed           bool
}

func edgeSubject(g *graph.Graph, tail, head string, attrs attrList) subject {
	return subject{
		kind: ofEdge, graph: g.ID, directed: g.Directed,
		tail: tail, head: head, tailport: attrs.get("tailport"), headport: attrs.get("headport"),
	}
}

type labelFault uint8

const (
	labelSound labelFault = iota
	labelBadRecord
	labelTooDeep
)

// readLabel returns what Graphviz shows for an element with these attributes.
func readLabel(attrs attrList, who subject) (graph.Label, labelFault) {
	a := nameLabel
	if i := attrs.index("label"); i >= 0 {
		a = attrs[i]
	} else if who.kind != ofNode {
		return graph.Label{}, labelSound
	}
	switch {
	case a.value == "":
		return graph.Label{}, labelSound
	case a.form == formHTML:
		text, fault := htmlText(a.value, who, who.kind == ofNode && isRecord(attrs))
		return graph.Label{Text: text, Markup: graph.MarkupHTML, Source: a.value}, fault
	case who.kind == ofNode && isRecord(attrs):
		return recordLabel(a.value, who)
	}
	return graph.Label{Text: plainText(a.value, who)}, labelSound
}

// showsAsIs reports whether text has nothing that a label would interpret.
func showsAsIs(text string) bool {
	for i := range len(text) {
		if c := text[i]; c == '\\' || c == '&' || c == '\n' {
			return false
		}
	}
	return true
}

// plainText interprets a label in Graphviz's order: names, entities, and then
// line ends. The end of the last line is not part of the text.
func plainText(label string, who subject) string {
	label = who.expand(label)
	if showsAsIs(label) {
		return label
	}
	label = codec.Unescape(label)
	text := make([]byte, 0, len(label))
	for i := 0; i < len(label); i++ {
		c := label[i]
		if c == '\\' {
			i++
			if i == len(label) {
				break
			}
			c = label[i]
			if c == 'n' || c == 'l' || c == 'r' {
				c = '\n'
			}
		}
		text = append(text, c)
	}
	return strings.TrimSuffix(string(text), "\n")
}

// maxInserted bounds the text that a small file can ask for through escapes.
const maxInserted = 256 << 20

// growth bounds the bytes of names that expand puts into a label.
func (who subject) growth(label string) int {
	if !strings.Contains(label, `\`) {
		return 0
	}
	edges := strings.Count(label, `\E`) + strings.Count(label, `\T`) + strings.Count(label, `\H`)
	return strings.Count(label, `\G`)*len(who.graph) + strings.Count(label, `\N`)*len(who.node) +
		edges*(len(who.tail)+len(who.tailport)+len(who.head)+len(who.headport))
}

// expand replaces \G, \N, \E, \T and \H where the subject has such a name.
func (who subject) expand(label string) string {
	if label == nameLabel.value && who.kind == ofNode {
		return who.node
	}
	if !strings.Contains(label, `\`) {
		return label
	}
	var out strings.Builder
	for i := 0; i < len(label); i++ {
		if label[i] != '\\' || i+1 == len(label) {
			out.WriteByte(label[i])
			continue
		}
		switch i++; {
		case label[i] == 'G':
			out.WriteString(who.graph)
		case label[i] == 'N' && who.kind == ofNode:
			out.WriteString(who.node)
		case label[i] == 'T' && who.kind == ofEdge:
			out.WriteString(who.tail)
		case label[i] == 'H' && who.kind == ofEdge:
			out.WriteString(who.head)
		case label[i] == 'E':
			out.WriteString(who.edgeName())
		default:
			out.WriteString(label[i-1 : i+1])
		}
	}
	return out.String()
}

func (who subject) edgeName() string {
	if who.kind != ofEdge {
		return ""
	}
	end := func(node, port string) string { return node + when(port != "", ":"+port) }
	return end(who.tail, who.tailport) + edgeOperator(who.directed) + end(who.head, who.headport)
}

// escapeLabel returns the label that shows text and nothing else.
func escapeLabel(text string) string {
	if showsAsIs(text) && !strings.Contains(text, "\r") {
		return text
	}
	var out strings.Builder
	for i := range len(text) {
		switch c := text[i]; {
		case c == '\\':
			out.WriteString(`\\`)
		case c == '\n':
			out.WriteString(`\n`)
		case c == '\r':
			out.WriteString("&#13;")
		case c == '&' && looksLikeEntity(text[i:]):
			out.WriteString("&amp;")
		default:
			out.WriteByte(c)
		}
	}
	if strings.HasSuffix(text, "\n") {
		out.WriteString(`\n`)
	}
	return out.String()
}

// looksLikeEntity reports whether some reader might take the start of s for an entity.
func looksLikeEntity(s string) bool {
	name, _, closed := strings.Cut(s[1:min(len(s), 40)], ";")
	return closed && name != "" && !strings.ContainsAny(name, " &")
}
