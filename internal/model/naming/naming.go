// Package naming words the parts of a graph for messages, by the labels that
// the user sees.
package naming

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/cpconv/cpconv/graph"
)

const longest = 40 // characters of a label shown before it is cut

// Namer names the parts of one graph. Its first use takes linear time. It is
// not safe for concurrent use.
type Namer struct {
	g     *graph.Graph
	quote string
	uses  map[string]int // how many nodes and clusters show each text
}

// New returns a Namer for g.
func New(g *graph.Graph) *Namer { return &Namer{g: g, quote: `"`} }

// Unquoted returns a Namer whose names have no quotes, to serve as labels.
func Unquoted(g *graph.Graph) *Namer { return &Namer{g: g} }

// Node returns the node's label in quotes, on one line, followed by its id if
// others show the same label. A node that shows nothing goes by its id, a record by
// its first field, and a UML class by its name.
func (n *Namer) Node(i int) string { return n.name(n.g.Nodes[i].ID, heading(&n.g.Nodes[i])) }

// heading returns the label that names a node.
func heading(n *graph.Node) *graph.Label {
	if n.Class != nil && n.Class.Name != "" && strings.HasPrefix(n.Text(), n.Class.Name) {
		return &graph.Label{Text: n.Class.Name}
	}
	return n.Label
}

// Cluster is like Node for a cluster. It does not say "cluster".
func (n *Namer) Cluster(i int) string { return n.name(n.g.Clusters[i].ID, n.g.Clusters[i].Label) }

// End names the node, or "cluster" and the cluster, at which an edge ends.
func (n *Namer) End(end graph.End) string {
	if end.Cluster != graph.None {
		return "cluster " + n.Cluster(end.Cluster)
	}
	return n.Node(end.Node)
}

// Ends returns an edge's ends joined by "->" or "--".
func (n *Namer) Ends(i int) string {
	e, link := &n.g.Edges[i], " -- "
	if e.Directed {
		link = " -> "
	}
	return n.End(e.Source) + link + n.End(e.Target)
}

// Edge returns the edge's ends, then its label if any.
func (n *Namer) Edge(i int) string {
	text := n.Ends(i)
	if label := shown("", n.g.Edges[i].Label); label != "" {
		text += " [" + label + "]"
	}
	return text
}

// Text quotes the words of a label, on one line and cut short.
func (n *Namer) Text(words string) string {
	return n.quote + shown("", &graph.Label{Text: words}) + n.quote
}

func (n *Namer) name(id string, label *graph.Label) string {
	text := shown(id, label)
	if text != id && n.count(text) > 1 {
		return n.quote + text + n.quote + " (" + oneLine(id) + ")"
	}
	return n.quote + text + n.quote
}

func (n *Namer) count(text string) int {
	if n.uses == nil {
		n.uses = map[string]int{}
		for i := range n.g.Nodes {
			n.uses[shown(n.g.Nodes[i].ID, heading(&n.g.Nodes[i]))]++
		}
		for i := range n.g.Clusters {
			n.uses[shown(n.g.Clusters[i].ID, n.g.Clusters[i].Label)]++
		}
	}
	return n.uses[text]
}

func shown(id string, label *graph.Label) string {
	if label == nil {
		return oneLine(id)
	}
	whole := label.Text
	if label.Markup == graph.MarkupRecord { // its first field is its heading
		whole, _, _ = strings.Cut(whole, "\n")
	}
	text := []rune(oneLine(whole))
	switch {
	case len(text) == 0:
		return oneLine(id)
	case len(text) > longest:
		return strings.TrimSpace(string(text[:longest-1])) + "…"
	}
	return string(text)
}

// oneLine turns each run of spaces and control characters into one space, so
// that a label can neither break a report's lines nor steer a terminal.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		return r <= ' ' || r >= 0x7f && r <= 0xa0 || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
	}), " ")
}

// List names up to most of n things as in "a, b and c" or "a, b and 7 more".
func List(n, most int, name func(i int) string) string {
	var parts []string
	for i := range min(n, most) {
		parts = append(parts, name(i))
	}
	if n > most {
		parts = append(parts, fmt.Sprintf("%d more", n-most))
	}
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	return strings.Join(parts[:len(parts)-1], ", ") + " and " + parts[len(parts)-1]
}

// Count returns "1 edge" or "2 edges".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

var serial = regexp.MustCompile(`^n?\d+(::n\d+)*$`)

// IsSerial reports whether an id is an editor's serial number, such as "7" or "n3::n1",
// which means nothing to the user and may change at the next save.
func IsSerial(id string) bool { return serial.MatchString(id) }
