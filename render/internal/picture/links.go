package picture

import (
	"cmp"
	"html"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// names holds what DOT's escapes, such as \N, stand for in an element's attributes.
type names struct {
	graph, node, tail, head string
	directed                bool
	label                   *graph.Label
}

func edgeNames(g *graph.Graph, e *graph.Edge) names {
	return names{graph: g.ID, tail: g.EndID(e.Source), head: g.EndID(e.Target), directed: e.Directed, label: e.Label}
}

func (n names) edge() string {
	if n.directed {
		return n.tail + "->" + n.head
	}
	return n.tail + "--" + n.head
}

// expand replaces the escapes that stand for names.
func (n names) expand(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	label := n.node
	if n.label != nil {
		label = n.label.Text
	}
	return strings.NewReplacer(`\\`, `\\`, `\G`, n.graph, `\N`, n.node, `\T`, n.tail, `\H`, n.head, `\E`, n.edge(), `\L`, label).Replace(text)
}

var lineEnds = strings.NewReplacer(`\n`, "\n", `\l`, "\n", `\r`, "\n", `\\`, `\`, `\ `, " ")

// text returns what an attribute shows as plain text.
func (n names) text(value string) string {
	return strings.TrimSuffix(lineEnds.Replace(html.UnescapeString(n.expand(value))), "\n")
}

// anchor returns the link and tooltip of an element or, given a prefix such as "head",
// of that part of an edge.
func (n names) anchor(attrs []graph.Attr, prefix string) (link, tooltip string) {
	link = cmp.Or(model.Attr(attrs, prefix+"href"), model.Attr(attrs, prefix+"URL"))
	return strings.ReplaceAll(n.expand(link), "&amp;", "&"), n.text(model.Attr(attrs, prefix+"tooltip"))
}

// anchor gives items the link and the tooltip that they lack.
func anchor(items []scene.Item, link, tooltip string) {
	for i := range items {
		it := &items[i]
		it.Link, it.Tooltip = cmp.Or(it.Link, link), cmp.Or(it.Tooltip, tooltip)
	}
}
