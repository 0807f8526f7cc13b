package picture

import (
	"cmp"
	"html"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/settings"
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

// link returns a link with its escapes replaced.
func (n names) link(l settings.Link) settings.Link {
	return settings.Link{URL: strings.ReplaceAll(n.expand(l.URL), "&amp;", "&"), Tooltip: n.text(l.Tooltip)}
}

// anchor gives items the link and the tooltip that they lack.
func anchor(items []scene.Item, link settings.Link) {
	for i := range items {
		it := &items[i]
		it.Link, it.Tooltip = cmp.Or(it.Link, link.URL), cmp.Or(it.Tooltip, link.Tooltip)
	}
}
