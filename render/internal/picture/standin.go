package picture

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

const (
	tagPrefix = "cpconv"
	originTag = tagPrefix + "origin"
)

// pageAttrs are the root attributes with which Graphviz would move, scale, turn,
// split or leave out what it is given.
var pageAttrs = []string{
	"_background", "center", "concentrate", "dpi", "fontnames", "inputscale", "landscape", "layers", "layerselect",
	"normalize", "orientation", "overlap", "pack", "packmode", "page", "ratio", "resolution", "rotate", "scale",
	"size", "splines", "viewport",
}

// standIn is the graph that Graphviz is given. Its elements have tags for ids,
// and fonts whose widths Graphviz knows.
type standIn struct {
	*graph.Graph
	origin graph.Point // the place of an extra node, by which the picture is aligned
	fonts  map[*graph.Style]*graph.Style
}

// newStandIn returns the stand-in for drawing a placed graph.
func newStandIn(g *graph.Graph) *standIn {
	s := tagAll(g)
	s.Attrs = model.Without(s.Attrs, pageAttrs...)
	s.Edges = slices.DeleteFunc(s.Edges, func(e graph.Edge) bool { return !e.Style.Visible() })
	if len(s.Nodes) > 0 {
		s.origin = graph.Point{X: s.Nodes[0].Box.X, Y: s.Nodes[0].Box.Y}
	}
	s.Nodes = append(s.Nodes, graph.Node{
		ID: s.unusedID(), Cluster: graph.None, Attrs: []graph.Attr{{Name: "id", Value: originTag}},
		Box:   &graph.Box{X: s.origin.X, Y: s.origin.Y, Width: 2, Height: 2, Placed: true},
		Style: &graph.Style{Shape: graph.ShapePoint},
	})
	return s
}

// ForDot returns a copy of g for dot to lay out, with other labels on its clusters.
// Its clusters, nodes and edges, counted in that order, have a Tag as the DOT
// attribute id.
func ForDot(g *graph.Graph, clusterLabels []*graph.Label) *graph.Graph {
	s := tagAll(g)
	for i := range s.Clusters {
		if !model.FromDOT(g) { // a DOT file is laid out as it stands
			s.Clusters[i].Label = clusterLabels[i]
		}
	}
	return s.Graph
}

func tagAll(g *graph.Graph) *standIn {
	s := &standIn{Graph: g.Clone(), fonts: map[*graph.Style]*graph.Style{}}
	s.Style, s.Attrs = s.measurable(g.Style), s.forGraphviz(g.Attrs)
	for i := range s.Clusters {
		c := &s.Clusters[i]
		c.Style, c.Attrs = s.measurable(c.Style), s.tagged(c.Attrs, i)
	}
	for i := range s.Nodes {
		n := &s.Nodes[i]
		n.Style, n.Attrs = s.measurable(n.Style), s.tagged(n.Attrs, len(s.Clusters)+i)
		n.Rotation, n.HasRotation = "", false
		if n.Label != nil && n.Label.Text == "" && n.Label.Source == "" {
			n.Label = &graph.Label{Text: " "} // go-graphviz shows the name for an empty label
		}
	}
	for i := range s.Edges {
		e := &s.Edges[i]
		e.Style, e.Attrs = s.measurable(e.Style), s.forGraphviz(e.Attrs)
		if e.Source.Node == graph.None || e.Target.Node == graph.None {
			e.Native = nil // or it may name the cluster as its end, which only fdp understands
		}
		e.ID, e.MadeUpID = Tag(len(s.Clusters)+len(s.Nodes)+i), false
	}
	return s
}

// Tag returns an id for the i-th of some elements that Graphviz passes on unchanged.
func Tag(i int) string { return tagPrefix + strconv.Itoa(i) }

func slotOf(tag string) (int, bool) {
	digits, ok := strings.CutPrefix(tag, tagPrefix)
	i, err := strconv.Atoi(digits)
	return i, ok && err == nil && i >= 0
}

func (s *standIn) forGraphviz(attrs []graph.Attr) []graph.Attr {
	if !model.FromDOT(s.Graph) {
		return nil
	}
	return model.Without(attrs, "id", "class", "image", "shapefile")
}

func (s *standIn) tagged(attrs []graph.Attr, slot int) []graph.Attr {
	return append(s.forGraphviz(attrs), graph.Attr{Name: "id", Value: Tag(slot)})
}

func (s *standIn) unusedID() string {
	id := originTag
	for slices.ContainsFunc(s.Nodes, func(n graph.Node) bool { return n.ID == id }) ||
		slices.ContainsFunc(s.Clusters, func(c graph.Cluster) bool { return c.ID == id }) {
		id += "_"
	}
	return id
}
