package layout

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/internal/testkit"
)

type fromEditor struct{}

func (fromEditor) Format() string { return "graphml" }

// handmade builds a drawing as an editor would have it. Boxes go by their top left corners.
type handmade struct {
	graph.Graph
	ends map[string]graph.End
}

func newHandmade() *handmade {
	return &handmade{Graph: graph.Graph{Directed: true, Native: fromEditor{}}, ends: map[string]graph.End{}}
}

func boxFrom(x, y, width, height float64) *graph.Box {
	return &graph.Box{X: x + width/2, Y: y + height/2, Width: width, Height: height, Placed: true}
}

func (h *handmade) node(id string, x, y, width, height float64) *handmade {
	h.ends[id] = graph.AtNode(h.AddNode(id, graph.None))
	h.Nodes[len(h.Nodes)-1].Box = boxFrom(x, y, width, height)
	return h
}

func (h *handmade) sign(id string, x, y, width, height float64) *handmade {
	h.node(id, x, y, width, height).Nodes[len(h.Nodes)-1].Label = &graph.Label{}
	return h
}

func (h *handmade) text(id string, x, y, width, height float64) *handmade {
	h.node(id, x, y, width, height).Nodes[len(h.Nodes)-1].Style = &graph.Style{Shape: graph.ShapeText}
	return h
}

func (h *handmade) group(id string, x, y, width, height float64, members ...string) *handmade {
	c := h.AddCluster(id, graph.None)
	h.ends[id], h.Clusters[c].Box, h.Clusters[c].Label = graph.AtCluster(c), boxFrom(x, y, width, height), &graph.Label{Text: id}
	for _, member := range members {
		h.Nodes[h.ends[member].Node].Cluster = c
	}
	return h
}

func (h *handmade) path(ids ...string) *handmade {
	for k := 1; k < len(ids); k++ {
		h.AddEdge(fmt.Sprint("e", len(h.Edges)), h.ends[ids[k-1]], h.ends[ids[k]])
	}
	return h
}

func (h *handmade) divider(from, to graph.Point) *handmade {
	e := &h.Edges[h.AddEdge("line", graph.AtNode(0), graph.AtNode(1))]
	e.Directed, e.Route = false, &graph.Route{Start: &from, End: &to}
	return h
}

func (h *handmade) layOut(t *testing.T, opts Options) *Result {
	t.Helper()
	sizes := &Sizes{Clusters: make([]graph.Size, len(h.Clusters)), Edges: make([]graph.Size, len(h.Edges)), EdgeEnds: make([][2]graph.Size, len(h.Edges))}
	for _, n := range h.Nodes {
		sizes.Nodes = append(sizes.Nodes, NodeSize{Size: graph.Size{Width: n.Box.Width, Height: n.Box.Height}})
	}
	r, err := Layout(t.Context(), &h.Graph, sizes, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// abc is a path from left to right.
func abc() *handmade {
	return newHandmade().node("a", 0, 0, 60, 40).node("b", 200, 0, 60, 40).node("c", 400, 0, 60, 40).path("a", "b", "c")
}

// reading words what a drawing shows.
func reading(g *graph.Graph) (words []string) {
	meant := obstacle.ReadArrangement(g)
	for _, f := range meant.Framed {
		words = append(words, g.EndID(f.Inner)+" in "+g.EndID(f.Frame))
	}
	for _, nodes := range meant.Pieces {
		for _, v := range nodes[1:] {
			words = append(words, g.Nodes[v].ID+" with "+g.Nodes[nodes[0]].ID)
		}
	}
	for how, ties := range map[string][]obstacle.Tie{" on ": meant.Marks, " by ": meant.Notes} {
		for _, tie := range ties {
			if tie.Edge == graph.None {
				words = append(words, g.Nodes[tie.Node].ID+how+g.EndID(tie.Subject))
			} else {
				words = append(words, g.Nodes[tie.Node].ID+how+g.Edges[tie.Edge].ID)
			}
		}
	}
	for _, end := range meant.Asides() {
		o, _ := obstacle.Of(g, end)
		words = append(words, g.EndID(end)+" "+[]string{"above", "right", "below", "left"}[sideOf(o.Rect(), meant.Body)])
	}
	for range len(meant.Dividers) + len(meant.Rules) {
		words = append(words, "divided")
	}
	slices.Sort(words)
	return words
}

func TestANewDrawingReadsAsTheOldOneDid(t *testing.T) {
	for name, c := range map[string]struct {
		drawing *handmade
		want    []string
	}{
		"nothing":                  {abc().node("lone", 0, 200, 60, 40), nil},
		"a frame":                  {abc().node("F", -20, -40, 300, 100), []string{"a in F", "b in F"}},
		"a frame with edges":       {abc().node("F", -20, -40, 300, 100).path("c", "F", "a"), []string{"a in F", "b in F"}},
		"frames in frames":         {abc().node("F", -40, -80, 340, 160).node("G", -20, -40, 100, 100), []string{"G in F", "a in G", "b in F"}},
		"a frame round a group":    {abc().node("F", -40, -80, 340, 160).group("G", -20, -40, 100, 100, "a"), []string{"G in F", "b in F"}},
		"a group in another":       {abc().group("G", -20, -40, 100, 100, "a").group("H", -40, -80, 340, 160, "b"), []string{"G in H"}},
		"a stranger in a group":    {abc().group("G", -20, -40, 300, 100, "a"), []string{"b in G"}},
		"a frame with no edges":    {abc().node("F", 0, 100, 200, 80).node("x", 20, 130, 60, 30).path("b", "F"), []string{"x in F", "x with F"}},
		"a boundary event":         {abc().sign("event", 240, 30, 20, 20).node("d", 400, 100, 60, 40).path("event", "d"), []string{"event with b"}},
		"a stack":                  {abc().sign("s", 6, 6, 60, 40).sign("t", 12, 12, 60, 40), []string{"s with a", "t with a"}},
		"boxes that touch":         {abc().node("under", 200, 40, 60, 30).path("under", "c"), []string{"under with b"}},
		"a dot on an edge":         {abc().sign("dot", 120, 16, 8, 8), []string{"dot on e0"}},
		"a sign on a group":        {abc().group("G", -20, -40, 300, 100, "a", "b").sign("s", 92, -48, 16, 16), []string{"s on G"}},
		"a note by a node":         {abc().text("note", 400, 50, 60, 20), []string{"note by c"}},
		"a note by an edge":        {abc().text("note", 110, -4, 40, 20), []string{"note by e0"}},
		"a title":                  {abc().text("A heading", 130, -60, 200, 30), []string{"A heading above"}},
		"a legend":                 {abc().node("x", 0, 200, 30, 20).node("y", 90, 200, 30, 20).path("x", "y").group("Legend", -10, 170, 140, 60, "x", "y"), []string{"Legend below"}},
		"a dividing line":          {abc().divider(graph.Point{X: 330, Y: -100}, graph.Point{X: 330, Y: 100}), []string{"divided"}},
		"a band":                   {abc().sign("band", 330, -100, 2, 200), []string{"divided"}},
		"a heap before any layout": {newHandmade().node("a", 0, 0, 30, 30).node("b", 0, 0, 90, 30).node("c", 0, 0, 200, 30).path("a", "b"), nil},
	} {
		if got := reading(&c.drawing.Graph); !slices.Equal(got, c.want) {
			t.Errorf("%s: read as %q, want %q", name, got, c.want)
		}
		for _, opts := range []Options{{Style: Layered}, {Style: Orthogonal}, {Style: Layered, Like: &c.drawing.Graph}, {Style: Orthogonal, Like: &c.drawing.Graph}} {
			r := c.drawing.layOut(t, opts)
			if got := reading(r.Graph); !slices.Equal(got, c.want) || r.Warnings != nil {
				t.Errorf("%s, %s: the layout reads as %q, want %q; warnings: %v", name, opts.Style, got, c.want, r.Warnings)
			}
			for _, flaw := range structuralFlaws(&c.drawing.Graph, r.Graph) {
				t.Errorf("%s, %s: %s", name, opts.Style, flaw)
			}
		}
	}
}

// structuralFlaws finds what has changed besides geometry, and edges and members that are adrift.
func structuralFlaws(g, out *graph.Graph) (flaws []string) {
	meant := obstacle.ReadArrangement(g)
	for v, n := range out.Nodes {
		if n.ID != g.Nodes[v].ID || n.Cluster != g.Nodes[v].Cluster || n.Style != g.Nodes[v].Style {
			flaws = append(flaws, n.ID+" has changed")
		}
	}
	for k, c := range out.Clusters {
		if c.ID != g.Clusters[k].ID || c.Parent != g.Clusters[k].Parent {
			flaws = append(flaws, c.ID+" has changed")
		}
	}
	for i, e := range out.Edges {
		if endsOf(&e) != endsOf(&g.Edges[i]) || !reflect.DeepEqual(e.Attrs, g.Edges[i].Attrs) {
			flaws = append(flaws, e.ID+" has changed")
		}
		line := curve.Polyline(out, &e)
		if !slices.Contains(meant.Dividers, i) && (!curve.Reaches(out, e.Source, line[0], 1) || !curve.Reaches(out, e.Target, line[len(line)-1], 1)) {
			flaws = append(flaws, e.ID+" stops short")
		}
	}
	return flaws
}

func TestWhatIsNotKeptIsWarnedOfUnlessIgnored(t *testing.T) {
	framed := abc().node("F", -20, -40, 300, 100)
	astride := abc().node("F", -20, -40, 300, 100).group("G", 180, -20, 300, 70, "b", "c")
	for name, c := range map[string]struct {
		drawing *handmade
		opts    Options
		want    string
	}{
		"ignored":         {framed, Options{Ignore: Frames}, ""},
		"an embedding":    {framed, Options{Embedding: checker.Coordinates}, `"a" is no longer inside "F", since the order of edges is about the file's own nodes`},
		"astride a group": {astride, Options{}, `"b" is no longer inside "F", since the rest of the drawing leaves no such place`},
	} {
		r, got := c.drawing.layOut(t, c.opts), ""
		for _, w := range r.Warnings {
			got += w.Message
		}
		if got != c.want || slices.Contains(reading(r.Graph), "b in F") {
			t.Errorf("%s: reads as %q and warns %q, want %q", name, reading(r.Graph), got, c.want)
		}
	}
}

func TestRandomFramesKeepTheirContents(t *testing.T) {
	const columns, rows, pitch = 4, 3, 200
	for seed := range 30 {
		rng, h := testkit.Seeded(seed), newHandmade()
		var ids []string
		for k := range columns * rows {
			id, x, y := fmt.Sprint("n", k), float64(k%columns*pitch), float64(k/columns*pitch)
			h.node(id, x, y, 60, 40)
			ids = append(ids, id)
			switch rng.IntN(6) {
			case 0:
				h.sign(id+"event", x+40, y+30, 20, 20)
				ids = append(ids, id+"event")
			case 1:
				h.node(id+"frame", x-20, y-30, 100, 90)
			}
		}
		for row := range rows {
			h.node(fmt.Sprint("row", row), -40, float64(row*pitch-60), float64((1+rng.IntN(columns))*pitch-40), 150)
			ids = append(ids, fmt.Sprint("row", row))
		}
		for range len(ids) {
			order := rng.Perm(len(ids))
			h.path(ids[order[0]], ids[order[1]])
		}
		for _, style := range []Style{Layered, Orthogonal} {
			r := h.layOut(t, Options{Style: style, Effort: 1})
			for _, flaw := range structuralFlaws(&h.Graph, r.Graph) {
				t.Errorf("seed %d, %s: %s", seed, style, flaw)
			}
			for v, inner := range h.Nodes {
				for f, outer := range h.Nodes {
					was, is := geom.RectOf(*outer.Box), geom.RectOf(*r.Graph.Nodes[f].Box)
					if (was.Union(geom.RectOf(*inner.Box)) == was) != (is.Union(geom.RectOf(*r.Graph.Nodes[v].Box)) == is) {
						t.Errorf("seed %d, %s: %s has left or entered %s", seed, style, inner.ID, outer.ID)
					}
				}
			}
		}
	}
}

func TestALabelThatFilledItsFrameStillDoes(t *testing.T) {
	h := abc().node("F", -20, -200, 300, 400)
	frame := &h.Nodes[3]
	frame.Label = labels.Join([]graph.Part{{Text: "title", Box: *frame.Box}}, *frame.Box, true)
	out := h.layOut(t, Options{}).Graph.Nodes[3]
	if parts := labels.On(out.Label, *out.Box); parts[0].Box != *out.Box || out.Box.Height >= frame.Box.Height {
		t.Errorf("the frame is %v, and its label %v", *out.Box, parts[0].Box)
	}
}

func TestEdgesGoStraightOverTheRimOfAStack(t *testing.T) {
	for _, e := range abc().sign("s", 206, 6, 60, 40).sign("t", 212, 12, 60, 40).layOut(t, Options{}).Graph.Edges {
		if len(e.Route.Points) > 0 {
			t.Errorf("%s bends at %v", e.ID, e.Route.Points)
		}
	}
}
