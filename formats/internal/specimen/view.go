package specimen

import (
	"strconv"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// View is a graph by id, without what may differ between files that mean the
// same: lines, Native, the order of elements and of attributes, the spelling of
// floats, and whether a default is said.
type View struct {
	ID                     string
	Graph                  *Element
	Nodes, Clusters, Edges map[string]*Element
}

// Element is a node, cluster or edge, or the graph itself.
type Element struct {
	Parent                   *string
	Source, Target           End
	Directed                 bool
	Saturator                bool
	Closed                   bool
	Rotation                 *string
	Label                    *graph.Label
	SourceLabel, TargetLabel *graph.Label
	Rank                     graph.Rank
	Class                    *graph.Class
	Table                    *graph.Table
	Box                      graph.Box
	Route                    graph.Route
	Style                    graph.Style
	Attrs                    map[string]graph.Attr
}

// End is a graph.End by id.
type End struct {
	Node, Cluster *string
}

// ViewOf returns the view of a valid graph.
func ViewOf(g *graph.Graph) *View {
	v := &View{
		ID: g.ID, Graph: element(g.Label, nil, g.Style, g.Attrs),
		Nodes: map[string]*Element{}, Clusters: map[string]*Element{}, Edges: map[string]*Element{},
	}
	v.Graph.Directed = g.Directed
	for _, n := range g.Nodes {
		e := element(n.Label, n.Box, n.Style, n.Attrs)
		e.Parent = endOf(g, graph.AtCluster(n.Cluster)).Cluster
		e.Rank, e.Class = n.Rank, n.Class
		if n.HasRotation {
			e.Rotation = &n.Rotation
		}
		v.Nodes[n.ID] = e
	}
	for _, c := range g.Clusters {
		e := element(c.Label, c.Box, c.Style, c.Attrs)
		e.Parent, e.Closed = endOf(g, graph.AtCluster(c.Parent)).Cluster, c.Closed
		e.Table = c.Table
		v.Clusters[c.ID] = e
	}
	for _, edge := range g.Edges {
		e := element(edge.Label, nil, edge.Style, edge.Attrs)
		e.Source, e.Target = endOf(g, edge.Source), endOf(g, edge.Target)
		e.Directed, e.Saturator = edge.Directed, edge.Saturator
		e.Style.SourceArrow, e.Style.TargetArrow = edge.Arrows()
		e.SourceLabel, e.TargetLabel = labelView(edge.SourceLabel, nil), labelView(edge.TargetLabel, nil)
		if edge.Route != nil {
			e.Route = *edge.Route
		}
		v.Edges[edge.ID] = e
	}
	return v
}

func element(label *graph.Label, box *graph.Box, style *graph.Style, attrs []graph.Attr) *Element {
	e := &Element{Attrs: map[string]graph.Attr{}, Label: labelView(label, box)}
	if box != nil {
		e.Box = *box
	}
	if style != nil {
		e.Style = *style
	}
	for _, attr := range attrs {
		if v, err := strconv.ParseFloat(attr.Value, 64); err == nil && attr.Type == graph.TypeFloat {
			attr.Value = strconv.FormatFloat(v, 'g', -1, 64)
		}
		e.Attrs[attr.Name] = attr
	}
	return e
}

// labelView returns a copy of a label, which may be nil, with the parts that count where
// they lie on their owner, if it has a box.
func labelView(l *graph.Label, owner *graph.Box) *graph.Label {
	if l == nil {
		return nil
	}
	view := *l
	if l.Shown() == nil {
		view.Parts = nil
	} else if owner != nil && owner.Placed && owner.Width > 0 && owner.Height > 0 {
		settled := labels.Join(labels.On(l, *owner), *owner, true)
		view.Box, view.Parts = settled.Box, settled.Parts
	}
	return &view
}

func endOf(g *graph.Graph, end graph.End) End {
	var ids End
	if end.Node != graph.None {
		ids.Node = &g.Nodes[end.Node].ID
	}
	if end.Cluster != graph.None {
		ids.Cluster = &g.Clusters[end.Cluster].ID
	}
	return ids
}

// Diff describes how got differs from want, or returns "". Lengths may differ by
// tolerance, or by a billionth of their size.
func Diff(want, got *View, tolerance float64) string {
	options := cmp.Options{cmpopts.EquateApprox(1e-9, tolerance), cmpopts.EquateEmpty()}
	if cmp.Equal(want, got, options) {
		return ""
	}
	return cmp.Diff(want, got, options)
}
