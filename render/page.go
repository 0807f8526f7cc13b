package render

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/page"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// writePage writes the page that explores p, the picture of g.
func (c composer) writePage(ctx context.Context, w io.Writer, g *graph.Graph, p *picture.Picture) error {
	after, err := newPageView(g, &p.Scene)
	if err != nil {
		return err
	}
	out := page.Page{Title: cmp.Or(g.ID, "Diagram"), After: after.View, Findings: after.faults(c.Faults), Steps: after.steps(c.Result)}
	if g.File != "" {
		out.Title = filepath.Base(g.File)
	}
	if c.Obstruction != nil {
		out.Summary, out.Findings = strings.Split(c.Obstruction.Message, "\n"), after.obstruction(g, c.Obstruction)
	}
	if c.Before != nil {
		_, earlier, err := c.depict(ctx, picture.FitImages(c.Before, c.images))
		if err != nil {
			return err
		}
		before, err := newPageView(c.Before, &earlier.Scene)
		if err != nil {
			return err
		}
		out.Before, out.Aligned = &before.View, aligned(c.Before, g)
	}
	return out.Write(w)
}

// aligned reports whether most nodes are in the same place in two drawings of a graph.
func aligned(before, after *graph.Graph) bool {
	same := 0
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
	rings        []int // of the faults, in their order
}

func newPageView(g *graph.Graph, s *scene.Scene) (*pageView, error) {
	// The page has the caption's text beside the picture.
	s.Groups = slices.DeleteFunc(s.Groups, func(group scene.Group) bool { return len(group.Items) == 0 || group.Class == "caption" })
	v := &pageView{View: page.View{Elements: make([]page.Element, len(s.Groups))}, boxes: map[string]int{}, edges: map[string]int{}}
	for i, group := range slices.Backward(s.Groups) {
		element := &v.Elements[i]
		switch element.Kind, _, _ = strings.Cut(group.Class, " "); element.Kind {
		case "node", "cluster":
			element.ID, v.boxes[group.Title] = group.Title, i
		case "edge":
			element.ID, v.edges[group.ID] = group.ID, i
		case "fault":
			v.rings = append(v.rings, i)
		}
	}
	shown := curve.Fold(g)
	for _, e := range shown.Edges {
		if i, drawn := v.edges[e.ID]; drawn {
			v.Elements[i].Ends = lookUp(v.boxes, shown.EndID(e.Source), shown.EndID(e.Target))
		}
	}
	var svg strings.Builder
	err := s.WriteSVG(&svg, s.Page(), 1)
	_, v.SVG, _ = strings.Cut(svg.String(), "?>\n")
	return v, err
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

// steps returns the trace of a result, which may be nil, if that is the paper's algorithm's.
func (v *pageView) steps(r *checker.Result) (steps []page.Step) {
	if r == nil || r.Engine != checker.Paper {
		return nil
	}
	for i, s := range r.Trace {
		decision := r.Decision(i)
		steps = append(steps, page.Step{
			Rule: s.Rule, Text: s.Text, Taken: v.pairs(decision.Taken), Dropped: v.pairs(decision.Dropped), Nodes: lookUp(v.boxes, decision.Blamed...),
		})
	}
	return steps
}

func (v *pageView) pairs(conEdges [][2]string) (pairs [][2]int) {
	for _, ends := range conEdges {
		if found := lookUp(v.boxes, ends[:]...); len(found) == 2 {
			pairs = append(pairs, [2]int(found))
		}
	}
	return pairs
}
