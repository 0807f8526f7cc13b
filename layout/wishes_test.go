package layout

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/testkit"
)

// wished is a drawing of DOT source whose nodes are 54 by 36, and whose labels are 20 by 10.
type wished struct{ *Result }

func drawWished(t *testing.T, source string, opts Options) wished {
	t.Helper()
	g, sizes := boxed(t, source)
	text := graph.Size{Width: 20, Height: 10}
	sizes.Title = text
	for c := range g.Clusters {
		sizes.Clusters[c] = text
	}
	for i := range g.Edges {
		if g.Edges[i].TargetLabel != nil {
			sizes.EdgeEnds[i][1] = text
		}
		if g.Edges[i].Label != nil {
			sizes.Edges[i] = text
		}
	}
	r, err := Layout(t.Context(), g, sizes, opts)
	if err != nil {
		t.Fatal(err)
	}
	return wished{r}
}

func (w wished) node(id string) graph.Box {
	return *w.Graph.Nodes[slices.IndexFunc(w.Graph.Nodes, func(n graph.Node) bool { return n.ID == id })].Box
}

func (w wished) frame() geom.Rect { return geom.RectOf(*w.Graph.Clusters[0].Box) }

func (w wished) size() (width, height float64) {
	all := geom.Nowhere()
	for _, n := range w.Graph.Nodes {
		all = all.With(geom.RectOf(*n.Box).Corners()...)
	}
	return all.Size()
}

func (w wished) aspect() float64 {
	width, height := w.size()
	return height / width
}

func (w wished) shownEdges() (count float64) {
	for _, e := range model.WithoutUndrawnEdges(w.Graph).Edges {
		if e.Style.Visible() {
			count++
		}
	}
	return count
}

func TestLayersObeyTheFile(t *testing.T) {
	const tree = "; a -> {b c d}; b -> {e f}; f -> g"
	const wide = "subgraph cluster_z { label=z; %s; a; b; c }"
	across := func(a, b string) func(wished) float64 {
		return func(w wished) float64 { return w.node(b).X - w.node(a).X }
	}
	down := func(a, b string) func(wished) float64 {
		return func(w wished) float64 { return w.node(b).Y - w.node(a).Y }
	}
	for _, c := range []struct {
		source      string
		measure     func(wished) float64
		least, most float64
	}{
		{"nodesep=1; a -> {b c}", func(w wished) float64 { return math.Abs(across("b", "c")(w)) }, 126, 127},
		{"ranksep=2; a -> b", down("a", "b"), 180, 180},
		{"ranksep=2; splines=ortho; a -> b", down("a", "b"), 180, 180},
		{"ranksep=equally; a -> b -> c; subgraph cluster_z { margin=60; c }", func(w wished) float64 { return down("a", "b")(w) - down("b", "c")(w) }, 0, 0},
		{"subgraph cluster_z { margin=40; a }", func(w wished) float64 { return w.node("a").X - w.frame().Min.X }, 67, 67},
		{"subgraph cluster_z { margin=40; a }", func(w wished) float64 { return w.frame().Max.Y - w.node("a").Y }, 58, 58},
		{"{ node [group=g]; a; b } a -> {b c d e}", across("a", "b"), 0, 0},
		{"a -> b [weight=100]; a -> {c d e}", across("a", "b"), 0, 0},
		{"{ rank=same; a -> b [style=invis] } b [style=invis]; { rank=same; b -> c [style=invis] }", across("a", "c"), 144, 200},
		{"a; b [style=invis]; c", across("a", "c"), 144, 144},
		{"ratio=3" + tree, wished.aspect, 2.5, 3.1},
		{"ratio=0.25; rankdir=LR" + tree, wished.aspect, 0.24, 0.3},
		{"ratio=0.1; a -> b; c -> d", wished.aspect, 0.09, 0.12},
		{`ratio=fill; size="20,10"` + tree, wished.aspect, 0.45, 0.6},
		{`ratio=expand; size="20,10"` + tree, func(w wished) float64 { _, height := w.size(); return height }, 600, 720},
		{"ratio=3" + tree, func(w wished) float64 { return w.node("a").Height }, 36, 36},
		{"a; b -> c -> d; e", across("a", "e"), 144, 144},
		{"a; subgraph cluster_z { label=z; b -> c }", down("a", "b"), 0, 0},
		{"rankdir=RL; a; b -> c", across("a", "b"), 0, 0},
		{"rankdir=RL; a; b -> c", down("a", "b"), 54, 54},
		{"packmode=array2; pack=10; a; b; c", down("a", "c"), 56, 56},
		{"packmode=array_c2; pack=10; a; b; c", across("a", "c"), 74, 74},
		{"pack=true; a; b; c; d; e; f; g; h; i", wished.aspect, 0.4, 1.2},
		{"concentrate=true; a -> b; a -> b; b -> a; a -> c; a -> b [headlabel=x]", wished.shownEdges, 3, 3},
		{"concentrate=false; a -> b; a -> b", wished.shownEdges, 2, 2},
		{"compound=true; subgraph cluster_y { subgraph cluster_z { rankdir=LR; a -> b -> c } } x -> c [lhead=cluster_y]; c -> y [ltail=cluster_z]", across("a", "c"), 180, 180},
		{"splines=none; a -> b", wished.shownEdges, 0, 0},
		{`splines=""; a -> b`, wished.shownEdges, 0, 0},
		{fmt.Sprintf(wide, "labeljust=l"), func(w wished) float64 { return w.Graph.Clusters[0].Label.Box.X - w.frame().Min.X }, 10, 25},
		{"labeljust=r; rankdir=LR; a -> b -> c;" + fmt.Sprintf(wide, "color=red"), func(w wished) float64 { return w.frame().Max.X - w.Graph.Clusters[0].Label.Box.X }, 10, 25},
		{fmt.Sprintf(wide, "labelloc=b"), func(w wished) float64 { return w.frame().Max.Y - w.Graph.Clusters[0].Label.Box.Y }, 5, 15},
		{"label=x; a", func(w wished) float64 { return w.Graph.Label.Box.Y - w.node("a").Y }, 23, 50},
		{"label=x; labelloc=t; a", func(w wished) float64 { return w.node("a").Y - w.Graph.Label.Box.Y }, 23, 50},
		{"label=x; labeljust=l; a; b", func(w wished) float64 { return w.node("a").X - w.Graph.Label.Box.X }, 17, 17},
		{"{a b} -> c [samehead=h]", func(w wished) float64 { return geom.Distance(*w.Graph.Edges[0].Route.End, *w.Graph.Edges[1].Route.End) }, 0, 0},
		{"a -> b [headlabel=x labelangle=60 labeldistance=3]", func(w wished) float64 { return w.node("b").X - w.Graph.Edges[0].TargetLabel.Box.X }, 25, 27},
		{"rankdir=LR; a -> b [minlen=3 headlabel=x labelangle=60 labeldistance=3]", func(w wished) float64 { return w.Graph.Edges[0].TargetLabel.Box.Y - w.node("b").Y }, 25, 27},
	} {
		w := drawWished(t, c.source, Options{Style: Layered})
		unrouted := settings.OfGraph(w.Graph).NoRoutes // which has its warning
		if got := c.measure(w); got < c.least || got > c.most || (w.Warnings != nil) != unrouted {
			t.Errorf("%s: got %g and %v, want from %g to %g", c.source, got, w.Warnings, c.least, c.most)
		}
	}
}

func TestTheLabelOfALoopStandsWhereItsPortsLeadIt(t *testing.T) {
	outward := map[string]graph.Point{"n": {Y: -1}, "e": {X: 1}, "s": {Y: 1}, "w": {X: -1}}
	for _, direction := range []string{"TB", "LR", "BT", "RL"} {
		for compass, way := range outward {
			source := fmt.Sprintf("rankdir=%s; a:%s -> a:%[2]s [label=x]", direction, compass)
			w := drawWished(t, source, Options{Style: Layered})
			node, label := w.node("a"), w.Graph.Edges[0].Label.Box
			if out := way.X*(label.X-node.X) + way.Y*(label.Y-node.Y); out < node.Height {
				t.Errorf("%s: the label is %g that way from the node", source, out)
			}
		}
	}
}

func TestRightAnglesTakeTheSpacingAndTheTitlesPlace(t *testing.T) {
	w := drawWished(t, "ranksep=2; a -> b; subgraph cluster_z { label=z; labeljust=r; margin=40; b }", Options{})
	if gap := w.node("b").Y - w.node("a").Y - 36; gap < 144 {
		t.Errorf("the nodes are %g apart, want 144", gap)
	}
	if margin := w.node("b").X - 27 - w.frame().Min.X; margin < 40 || margin > 48 {
		t.Errorf("the margin is %g, want 40", margin)
	}
	if gap := w.frame().Max.X - w.Graph.Clusters[0].Label.Box.X; gap > 25 {
		t.Errorf("the title is %g from the right", gap)
	}
}

func TestOnlyDotLeavesOutAnEmptyClusterAndAClustersDirection(t *testing.T) {
	for _, asDot := range []bool{false, true} {
		w := drawWished(t, "subgraph cluster_e { subgraph cluster_f {} } subgraph cluster_z { rankdir=LR; a -> b }", Options{Style: Layered, AsDot: asDot})
		placed, level := model.Placed(w.Graph.Clusters[0].Box), w.node("a").Y == w.node("b").Y
		if placed == asDot || level == asDot {
			t.Errorf("as dot %v: the empty cluster is placed: %v; the nodes are level: %v", asDot, placed, level)
		}
	}
}

func TestWhatIsIgnoredIsWarnedOf(t *testing.T) {
	for _, c := range []struct {
		source string
		style  Style
		want   string
	}{
		{"a -> b [headclip=false tailclip=true]", Layered, "the layout ignores headclip"},
		{"a -> b [minlen=30 style=invis]", Layered, "the layout ignores minlen beyond 16"},
		{"a -> b [minlen=16]", Layered, ""},
		{"x -> a; subgraph cluster_z { rankdir=LR; ordering=out; a -> {b c}; { rank=same; b; c } }", Auto, ""},
		{"subgraph cluster_z { rankdir=LR; a -> b }", Orthogonal, "only the layered style obeys a cluster's rankdir"},
		{"clusterrank=local; remincross=true; searchsize=500; ratio=auto; a -> b [labeldistance=2]", Layered, ""},
		{"splines=line; ratio=2; concentrate=true; a -> b [minlen=2]; a -> b", Orthogonal, "only the layered style obeys splines, concentrate, ratio, minlen"},
		{"splines=ortho; concentrate=true; ratio=compress; a -> b [minlen=1 labelangle=3]; subgraph cluster_z { rankdir=TB; a }", Orthogonal, ""},
	} {
		var got []string
		for _, warning := range drawWished(t, c.source, Options{Style: c.style}).Warnings {
			got = append(got, warning.Message)
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%s: got %q, want %q", c.source, got, c.want)
		}
	}
}

func TestClustersRunTheirOwnWayAndNothingCollides(t *testing.T) {
	for seed := range 200 {
		rng := testkit.Seeded(seed)
		m := &maker{Rand: rng, Graph: graph.Graph{Directed: true}}
		m.Attrs = []graph.Attr{settings.RankDir(graph.Direction(m.IntN(4))), {Name: "splines", Value: []string{"spline", "ortho", "polyline"}[seed%3]}}
		for c := range 1 + m.IntN(3) {
			m.addCluster(c, false)
			m.Clusters[c].Attrs = []graph.Attr{settings.RankDir(graph.Direction(m.IntN(4)))}
		}
		for v := range 2 + m.IntN(9) {
			m.addNode(v, false)
			m.Nodes[v].Attrs = nil
			if v > 0 {
				m.AddEdge(fmt.Sprint("e", v), graph.AtNode(m.IntN(v)), graph.AtNode(v))
			}
		}
		m.sizes.Edges, m.sizes.EdgeEnds = make([]graph.Size, len(m.Edges)), make([][2]graph.Size, len(m.Edges))
		r, err := Layout(t.Context(), &m.Graph, &m.sizes, Options{Style: Layered, Effort: 1, Ignore: Frames}) // the positions are random
		if err != nil || r.Warnings != nil {
			t.Fatalf("seed %d: %v, %v", seed, err, r)
		}
		for _, flaw := range slices.Concat(collisions(t, r.Graph), labelFlaws(r.Graph), againstOwnDirection(r.Graph)) {
			t.Errorf("seed %d: %s", seed, flaw)
		}
	}
}

// againstOwnDirection finds the edges within a cluster that holds no other, and do not run its way.
func againstOwnDirection(g *graph.Graph) (flaws []string) {
	for _, e := range g.Edges {
		from, to := &g.Nodes[e.Source.Node], &g.Nodes[e.Target.Node]
		c := from.Cluster
		if c == graph.None || c != to.Cluster || slices.ContainsFunc(g.Clusters, func(in graph.Cluster) bool { return in.Parent == c }) {
			continue
		}
		if along, _ := flowAxes(settings.OfCluster(&g.Clusters[c]).Direction, to.Box.X-from.Box.X, to.Box.Y-from.Box.Y); along <= 0 {
			flaws = append(flaws, e.ID+" does not run the way of its cluster")
		}
	}
	return flaws
}
