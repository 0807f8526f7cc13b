package render

import (
	"context"
	"errors"
	"image/color"
	"slices"
	"strings"
	"time"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// How what is at fault stands out.
const (
	faultColour = "#d62728"
	faultWidth  = 2.2
	fadeShare   = 0.72 // of the page's colour in what is dimmed
)

const restLeftOut = "The rest of the graph is left out, as it is too large to lay out soon."

var errNoObstruction = errors.New("there is no obstruction to show")

// obstruction returns the picture that Obstruction in [WriteOptions] describes.
func (c composer) obstruction(ctx context.Context, g *graph.Graph) (*view, *picture.Picture, error) {
	o := c.Obstruction
	blame := blameOf(o)
	g = blame.named(g)
	placed, err := placeAll(ctx, g, blame)
	caption := strings.Split(o.Message, "\n")
	if _, refused := errors.AsType[*graph.InputError](err); refused {
		placed, err = placeAll(ctx, blame.alone(g), blame)
		caption = append(caption, restLeftOut)
	}
	if err != nil {
		return nil, nil, err
	}
	v, p, err := c.depict(ctx, placed)
	if err != nil {
		return nil, nil, err
	}
	page, zoom := paper(&p.Scene), panelZoom(p.Bounds())
	mark := func(group *scene.Group, blamed bool) {
		if blamed {
			highlight(group, "obstruction")
			thicken(group, zoom)
		} else {
			dim(group, page)
		}
	}
	for i := range v.Clusters {
		mark(p.Cluster(i), blame.clusters[v.Clusters[i].ID])
		seeThrough(p.Cluster(i))
	}
	for i := range v.Nodes {
		back(p.Node(i), page)
		mark(p.Node(i), blame.nodes[v.Nodes[i].ID])
	}
	for i := range v.Edges {
		mark(p.Edge(i), blame.edges[v.Edges[i].ID])
	}
	raise(&p.Scene, "node")
	raise(&p.Scene, "edge obstruction")
	if err := c.addPanel(ctx, &p.Scene, v, blame.alone(g), zoom); err != nil {
		return nil, nil, err
	}
	addCaption(&p.Scene, caption)
	return v, p, nil
}

// addPanel shows the blamed part of a view beside its picture, if the embedding was free or
// the cause is a crossing in the file's coordinates.
func (c composer) addPanel(ctx context.Context, s *scene.Scene, v *view, part *graph.Graph, zoom float64) error {
	if c.Obstruction.IfFree == "" {
		best, err := c.bestTry(ctx, part)
		if best != nil {
			best.addTo(s, v, zoom)
		}
		return err
	}
	if len(part.Edges) != 2 {
		return nil
	}
	pair := *v.Graph
	pair.Edges = slices.DeleteFunc(slices.Clone(v.Edges), func(e graph.Edge) bool { return !slices.Contains(c.Obstruction.Edges, e.ID) })
	faults, err := lint.Check(ctx, &pair)
	if i := slices.IndexFunc(faults, func(f lint.Fault) bool { return f.Kind == lint.EdgeCrossing }); i >= 0 {
		at := graph.Point{X: faults[i].At.X / zoom, Y: faults[i].At.Y / zoom}
		s.Groups = append(s.Groups, scene.Group{Class: "crossing", Items: enlarged([]scene.Item{ring(at)}, scene.Scaling(zoom, zoom))})
		crossed(part).addTo(s, v, zoom)
	}
	return err
}

// MarkObstruction returns a copy of g, placed as [Write] places it, whose
// styles show an obstruction in red and the rest dimmed. It is for saving as a
// graph file, so nothing is left out: of a graph that is too large, the geometry stays.
func MarkObstruction(ctx context.Context, g *graph.Graph, o *checker.Obstruction) (*graph.Graph, error) {
	if o == nil {
		return nil, errNoObstruction
	}
	blame := blameOf(o)
	if err := g.Validate(); err != nil {
		return nil, err
	}
	out, err := placeAll(ctx, g, blame)
	if _, refused := errors.AsType[*graph.InputError](err); refused {
		out, err = g.Clone(), nil
	}
	if err != nil {
		return nil, err
	}
	page := background(g)
	for i := range out.Clusters {
		c := &out.Clusters[i]
		c.Style = restyle(c.Style, blame.clusters[c.ID], page)
	}
	for i := range out.Nodes {
		n := &out.Nodes[i]
		n.Style = restyle(n.Style, blame.nodes[n.ID], page)
	}
	for i := range out.Edges {
		e := &out.Edges[i]
		e.Style = restyle(e.Style, blame.edges[e.ID], page)
	}
	return out, nil
}

// An obstruction is to be seen within seconds.
const (
	dotEstimate = time.Second     // the most that arrangeCost may say for dot to be tried
	dotPatience = 3 * time.Second // in case that is far out
	sketchSize  = 6_000           // the most nodes and clusters that are laid out round it
)

// placeAll returns a copy of g, less any saturator, in which every node shows. The error
// is a *graph.InputError if g is too large for that.
func placeAll(ctx context.Context, g *graph.Graph, b blame) (*graph.Graph, error) {
	out, folders := g.Clone(), curve.Folders(g)
	out.Edges = slices.DeleteFunc(out.Edges, func(e graph.Edge) bool { return e.Saturator })
	hidden := func(n graph.Node) bool { return n.Cluster != graph.None && folders[n.Cluster] != graph.None }
	if model.Unplaced(g) == graph.None && !slices.ContainsFunc(g.Nodes, hidden) {
		return out, nil
	}
	if arrangeCost(out, graphviz.Dot) <= dotEstimate {
		limited, cancel := context.WithTimeout(ctx, dotPatience)
		defer cancel()
		placed, err := arrange(limited, out, graphviz.Dot)
		if err == nil {
			return placed.Graph, nil
		}
	}
	if len(g.Nodes)+len(g.Clusters) > sketchSize+len(b.nodes)+len(b.clusters) {
		return nil, &graph.InputError{File: g.File, Cause: "the graph is too large to lay out soon"}
	}
	return sketch(ctx, out, b.edges)
}

// blame holds the ids in an obstruction.
type blame struct {
	nodes, edges, clusters map[string]bool
}

func blameOf(o *checker.Obstruction) blame {
	set := func(ids []string) map[string]bool {
		m := make(map[string]bool, len(ids))
		for _, id := range ids {
			m[id] = true
		}
		return m
	}
	return blame{set(o.Nodes), set(o.Edges), set(o.Clusters)}
}

// blameOfFaults holds the elements of some faults. Nodes and clusters share one set.
func blameOfFaults(faults []lint.Fault) blame {
	boxes, edges := map[string]bool{}, map[string]bool{}
	for _, f := range faults {
		ofEdges, others := f.Split()
		for _, id := range ofEdges {
			edges[id] = true
		}
		for _, id := range others {
			boxes[id] = true
		}
	}
	return blame{nodes: boxes, edges: edges, clusters: boxes}
}

// namedInFaults returns a copy of g with the ids that the messages of faults use: those of
// their elements, and of the ends of their edges.
func namedInFaults(g *graph.Graph, faults []lint.Fault) *graph.Graph {
	b := blameOfFaults(faults)
	for _, e := range g.Edges {
		if b.edges[e.ID] {
			b.nodes[g.EndID(e.Source)], b.nodes[g.EndID(e.Target)] = true, true
		}
	}
	return b.named(g)
}

// named returns a copy of g with its id on each blamed cluster, and beside each blamed node,
// that has no text, since the message calls it that.
func (b blame) named(g *graph.Graph) *graph.Graph {
	g = g.Clone()
	for i := range g.Clusters {
		if c := &g.Clusters[i]; c.Label == nil && b.clusters[c.ID] {
			c.Label = &graph.Label{Text: c.ID}
		}
	}
	for i := range g.Nodes {
		if n := &g.Nodes[i]; n.Text() == "" && b.nodes[n.ID] && model.Attr(n.Attrs, "xlabel") == "" {
			n.Attrs = append(model.Without(n.Attrs, "xlabel"), graph.Attr{Name: "xlabel", Value: `\N`})
		}
	}
	return g
}

// alone returns the part of g that is blamed, with the clusters at which its edges end.
func (b blame) alone(g *graph.Graph) *graph.Graph {
	part := &graph.Graph{ID: g.ID, File: g.File, Directed: g.Directed}
	ends := map[int]bool{}
	for _, e := range g.Edges {
		if b.edges[e.ID] && !e.Saturator {
			part.Edges = append(part.Edges, graph.Edge{ID: e.ID, Source: e.Source, Target: e.Target, Directed: e.Directed, Label: e.Label})
			ends[e.Source.Cluster], ends[e.Target.Cluster] = true, true
		}
	}
	homes := map[int]int{graph.None: graph.None} // from each cluster to the nearest one kept
	for i, c := range g.Clusters {
		homes[i] = homes[c.Parent]
		if b.clusters[c.ID] || ends[i] {
			homes[i] = part.AddCluster(c.ID, homes[c.Parent])
			part.Clusters[homes[i]].Label = c.Label
		}
	}
	nodes := map[int]int{}
	move := func(end graph.End) graph.End {
		if end.Cluster != graph.None {
			return graph.AtCluster(homes[end.Cluster])
		}
		if _, known := nodes[end.Node]; !known {
			n := &g.Nodes[end.Node]
			nodes[end.Node] = part.AddNode(n.ID, homes[n.Cluster])
			part.Nodes[nodes[end.Node]].Label = &graph.Label{Text: n.Text()}
		}
		return graph.AtNode(nodes[end.Node])
	}
	for i := range part.Edges {
		e := &part.Edges[i]
		e.Source, e.Target = move(e.Source), move(e.Target)
	}
	return part
}

// restyle returns a style like the given one, in red or else dimmed.
func restyle(style *graph.Style, blamed bool, page color.NRGBA) *graph.Style {
	s := model.StyleOf(style)
	if blamed {
		s.Stroke, s.LineWidth = faultColour, max(s.LineWidth, faultWidth)
		return &s
	}
	for _, c := range []*string{&s.Fill, &s.Stroke, &s.FontColor} {
		own := scene.ParseColor(*c)
		if *c == "" && c != &s.Fill {
			own = scene.Black
		}
		if own.A > 0 {
			*c = scene.Hex(scene.Mix(over(own, page), page, fadeShare))
		}
	}
	return &s
}
