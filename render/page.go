package render

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/diff"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/page"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// writePage writes the page that explores p, the picture of g's view v.
func (c composer) writePage(ctx context.Context, w io.Writer, g *graph.Graph, v *view, p *picture.Picture) error {
	after, err := newPageView(v, &p.Scene)
	if err != nil {
		return err
	}
	out := page.Page{
		Title: cmp.Or(g.ID, "Diagram"), Heading: cmp.Or(c.Heading, string(c.verdict())), After: after.View,
		Findings: after.faults(c.Faults), Changes: after.changes(c.Changes), Step: c.Step,
	}
	if c.Comparison != nil {
		out.Heading, out.Changes = cmp.Or(c.Heading, c.Comparison.Summary()), after.differences(c.Comparison.Changes)
	}
	if g.File != "" {
		out.Title = filepath.Base(g.File)
	}
	if c.Obstruction != nil {
		out.Summary, out.Findings = strings.Split(c.Obstruction.Message, "\n"), after.obstruction(g, c.Obstruction)
	}
	if err := c.addSteps(ctx, &out, p); err != nil {
		return err
	}
	if c.Before != nil {
		earlierView, earlier, err := c.depict(ctx, picture.FitImages(c.Before, c.images))
		if err != nil {
			return err
		}
		before, err := newPageView(earlierView, &earlier.Scene)
		if err != nil {
			return err
		}
		out.Before, out.Aligned = &before.View, c.aligned(g)
	}
	return out.Write(w)
}

// verdict returns the one that the picture shows, or "".
func (c composer) verdict() checker.Verdict {
	switch {
	case c.Obstruction != nil:
		return checker.NotCPlanar
	case c.Result != nil:
		return c.Result.Verdict
	}
	return ""
}

// aligned reports whether a drawing is Before mended, or has most nodes in the same place.
func (c composer) aligned(after *graph.Graph) bool {
	if c.overlay != nil {
		return c.overlay.aligned
	}
	if len(c.Changes) > 0 {
		return true
	}
	before, same := c.Before, 0
	for i := range min(len(before.Nodes), len(after.Nodes)) {
		if a, b := before.Nodes[i].Box, after.Nodes[i].Box; a != nil && b != nil && a.X == b.X && a.Y == b.Y {
			same++
		}
	}
	return 2*same > len(after.Nodes)
}

// pageView is a picture in a page, with its elements by their ids in the graph.
type pageView struct {
	page.View
	boxes, edges map[string]int
	marks        map[string]int // of the changes, by changeID or differenceID
	rings        []int          // of the faults, in their order
}

func newPageView(shown *view, s *scene.Scene) (*pageView, error) {
	// The page has the caption's text beside the picture.
	s.Groups = slices.DeleteFunc(s.Groups, func(group scene.Group) bool { return len(group.Items) == 0 || group.Class == "caption" })
	v := &pageView{View: page.View{Elements: make([]page.Element, len(s.Groups))}, boxes: map[string]int{}, edges: map[string]int{}, marks: map[string]int{}}
	for i, group := range slices.Backward(s.Groups) {
		element := &v.Elements[i]
		switch element.Kind, _, _ = strings.Cut(group.Class, " "); element.Kind {
		case "node", "cluster":
			element.ID, v.boxes[group.Title] = group.Title, i
		case "edge":
			element.ID, v.edges[group.ID] = group.ID, i
		case "change", "difference":
			v.marks[group.ID] = i
		case "fault":
			v.rings = append(v.rings, i)
		}
	}
	names := naming.New(shown.Graph)
	for k, c := range shown.Clusters {
		if i, drawn := v.boxes[c.ID]; drawn {
			v.Elements[i].Name = names.Cluster(k)
		}
	}
	for k, n := range shown.Nodes {
		if i, drawn := v.boxes[n.ID]; drawn {
			v.Elements[i].Name = names.Node(k)
			makeClickable(&s.Groups[i], geom.RectOf(*n.Box))
		}
	}
	for k, e := range shown.Edges {
		if i, drawn := v.edges[e.ID]; drawn {
			v.Elements[i].Name = names.Edge(k)
			v.Elements[i].Ends = lookUp(v.boxes, shown.EndID(e.Source), shown.EndID(e.Target))
		}
	}
	var err error
	v.SVG, err = inlineSVG(s)
	return v, err
}

// makeClickable puts an unseen rectangle behind a node that has no shape to take a click.
func makeClickable(node *scene.Group, box geom.Rect) {
	const leastShare = 0.75 // of the box's width and height; a smaller shape is an ornament
	width, height := box.Size()
	hasShape := slices.ContainsFunc(node.Items, func(it scene.Item) bool {
		w, h := geom.Nowhere().With(it.Points...).Size()
		return it.Kind != scene.Polyline && w >= leastShare*width && h >= leastShare*height
	})
	if !hasShape {
		node.Items = slices.Insert(node.Items, 0, scene.Item{Kind: scene.Polygon, Points: box.Corners()})
	}
}

// lookUp returns the elements with some ids, as far as they are shown.
func lookUp(elements map[string]int, ids ...string) []int {
	found := []int{}
	for _, id := range ids {
		if i, shown := elements[id]; shown {
			found = append(found, i)
		}
	}
	return found
}

func (v *pageView) faults(faults []lint.Fault) (findings []page.Finding) {
	for i, f := range faults {
		edges, boxes := f.Split()
		elements := append(lookUp(v.edges, edges...), lookUp(v.boxes, boxes...)...)
		findings = append(findings, page.Finding{Text: f.Message, Place: v.rings[i : i+1], Elements: elements})
	}
	return findings
}

func (v *pageView) changes(changes []layout.Change) (findings []page.Finding) {
	for _, c := range changes {
		elements := v.boxes
		if c.Kind.IsOfEdge() {
			elements = v.edges
		}
		place := append(lookUp(elements, c.ID), lookUp(v.marks, changeID(c.Kind, c.ID))...)
		findings = append(findings, page.Finding{Text: c.Message, Place: place, Elements: []int{}})
	}
	return findings
}

func (v *pageView) differences(changes []diff.Change) (findings []page.Finding) {
	for i, c := range changes {
		findings = append(findings, page.Finding{Text: c.Message, Place: lookUp(v.marks, differenceID(i)), Elements: []int{}})
	}
	return findings
}

func (v *pageView) obstruction(g *graph.Graph, o *checker.Obstruction) []page.Finding {
	blame, names := blameOf(o), naming.New(g)
	all := slices.Concat(lookUp(v.edges, o.Edges...), lookUp(v.boxes, o.Nodes...), lookUp(v.boxes, o.Clusters...))
	findings := []page.Finding{{Text: "the whole obstruction", Place: all, Elements: []int{}}}
	for i, c := range g.Clusters {
		if blame.clusters[c.ID] {
			findings = append(findings, page.Finding{Text: "cluster " + names.Cluster(i), Place: lookUp(v.boxes, c.ID), Elements: []int{}})
		}
	}
	for i, e := range g.Edges {
		if blame.edges[e.ID] {
			ends := lookUp(v.boxes, g.EndID(e.Source), g.EndID(e.Target))
			findings = append(findings, page.Finding{Text: "edge " + names.Edge(i), Place: append(ends, lookUp(v.edges, e.ID)...), Elements: []int{}})
		}
	}
	return findings
}
