package lettering

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// Declared returns the id of an element, and where the file declares it.
func (e Element) Declared(g *graph.Graph) (id string, line int) {
	switch {
	case e.IsEdge():
		return g.Edges[e.Edge].ID, g.Edges[e.Edge].Line
	case e.End.Cluster == graph.None:
		return g.Nodes[e.End.Node].ID, g.Nodes[e.End.Node].Line
	}
	return g.Clusters[e.End.Cluster].ID, g.Clusters[e.End.Cluster].Line
}

// Name words an element for a message. An edge goes by its ends alone.
func (e Element) Name(names *naming.Namer) string {
	switch {
	case e.IsEdge():
		return "edge " + names.Ends(e.Edge)
	case e.End.Cluster == graph.None:
		return "node " + names.Node(e.End.Node)
	}
	return names.End(e.End)
}

// Name words a label for a message.
func (l *Label) Name(names *naming.Namer) string {
	owner := l.Owner.Name(names)
	switch {
	case l.Kind == Title:
		return "the title of " + owner
	case l.Kind == External, l.Kind == OnEdge, l.Index > 0:
		return "the label " + names.Text(l.Part.Text) + " of " + owner
	}
	return "the label of " + owner
}
