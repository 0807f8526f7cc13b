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
	edge                    string
	label                   *graph.Label
}

func edgeNames(g *graph.Graph, e *graph.Edge) names {
	return names{graph: g.ID, tail: nodeAt(g, e.Source), head: nodeAt(g, e.Target), edge: EdgeName(g, e), label: e.Label}
}

// nodeAt returns the id of the node that an end is at or aims at, or else its cluster's.
func nodeAt(g *graph.Graph, end graph.End) string {
	if end.Node != graph.None {
		return g.Nodes[end.Node].ID
	}
	return g.EndID(end)
}

// EdgeName returns Graphviz's name for an edge, such as "a:port->b".
func EdgeName(g *graph.Graph, e *graph.Edge) string {
	withPort := func(end graph.End, port string) string {
		if port == "" {
			return nodeAt(g, end)
		}
		return nodeAt(g, end) + ":" + port[strings.IndexByte(port, ':')+1:] // of "field:n", only the side
	}
	tailPort, headPort := settings.PortsOf(e)
	return joined(withPort(e.Source, tailPort), withPort(e.Target, headPort), g.Directed)
}

func joined(tail, head string, directed bool) string {
	if directed {
		return tail + "->" + head
	}
	return tail + "--" + head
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
	return strings.NewReplacer(`\\`, `\\`, `\G`, n.graph, `\N`, n.node, `\T`, n.tail, `\H`, n.head, `\E`, n.edge, `\L`, label).Replace(text)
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
