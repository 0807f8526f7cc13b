package render_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render"
)

func laidOut(t *testing.T, g *graph.Graph) *graph.Graph {
	t.Helper()
	res, err := render.Layout(t.Context(), render.FitImages(g, "testdata"), layout.Options{Effort: 1})
	must(t, err)
	return res.Graph
}

// titledGroup returns a yEd diagram with a group, whose title may be at any side, and edges
// into it, some of which have a label on a wide background. With ordered it is drawn in layers.
func titledGroup(dice *rand.Rand, ordered bool) string {
	pick := func(choices ...string) string { return choices[dice.IntN(len(choices))] }
	node := func(id, x int) string {
		return fmt.Sprintf(`<node id="n%d"><data key="n"><y:ShapeNode><y:Geometry x="%d" y="%d" width="60" height="30"/></y:ShapeNode></data></node>`, id, x, 50+40*id)
	}
	var b strings.Builder
	b.WriteString(`<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
		<key id="n" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/>
		<key id="r" for="graph" attr.name="rankdir"/><key id="o" for="graph" attr.name="ordering"/>
		<graph edgedefault="directed"><data key="r">` + pick("TB", "LR", "BT", "RL") + `</data>`)
	if ordered {
		b.WriteString(`<data key="o">out</data>`)
	}
	band := pick(``, ` backgroundColor="#99CCFF"`) + ` alignment="` + pick("left", "center", "right") + `"`
	place := pick(`"t" autoSizePolicy="node_width"`+band, `"b" autoSizePolicy="node_width"`+band, `"t"`, `"b"`,
		`"l" rotationAngle="270" autoSizePolicy="node_height"`+band, `"r" rotationAngle="90" autoSizePolicy="node_height"`+band)
	b.WriteString(`<node id="g" yfiles.foldertype="group"><data key="n"><y:GroupNode><y:Geometry x="0" y="0" width="300" height="300"/>
		<y:NodeLabel modelName="internal" modelPosition=` + place + `>A rather long title</y:NodeLabel></y:GroupNode></data><graph>`)
	b.WriteString(node(0, 99) + node(1, 99) + node(2, 99) + `</graph></node>` + node(3, 400) + node(4, 400) + node(5, 400))
	b.WriteString(`<edge source="n3" target="n4"/><edge source="n3" target="n5"/>`)
	for range dice.IntN(6) {
		label := pick("", `<y:EdgeLabel backgroundColor="#FFFFFF" x="0" y="0" width="90" height="34">word</y:EdgeLabel>`)
		ends := dice.Perm(6)
		fmt.Fprintf(&b, `<edge source="n%d" target="n%d"><data key="e"><y:PolyLineEdge>%s</y:PolyLineEdge></data></edge>`, ends[0], ends[1], label)
	}
	return b.String() + `</graph></graphml>`
}

// lettering returns what the one line of text in a part covers.
func lettering(p graph.Part) geom.Rect {
	width, height := new(typeface.Ruler).Measure(typeface.Font{Name: "Dialog", Size: 12}, p.Text)
	shift := (p.Box.Width - width) / 2 * map[graph.Align]float64{graph.AlignLeft: -1, graph.AlignRight: 1}[p.Align]
	sin, cos := math.Sincos(p.Angle * math.Pi / 180)
	p.Box = graph.Box{X: p.Box.X + shift*cos, Y: p.Box.Y + shift*sin, Width: width, Height: height}
	return geom.RectOf(labels.Extent(&p))
}

// hides names a node, or an edge with only level and upright stretches, that meets r.
func hides(g *graph.Graph, r geom.Rect) string {
	for _, n := range g.Nodes {
		if geom.RectOf(*n.Box).Meets(r) {
			return n.ID
		}
	}
	for i := range g.Edges {
		line := curve.Visible(g, &g.Edges[i])
		for k := 1; k < len(line); k++ {
			if geom.Bounds(line[k-1], line[k]).Meets(r) {
				return g.Edges[i].ID
			}
		}
	}
	return ""
}

func TestTitlesAndLabelsHaveTheirRoom(t *testing.T) {
	for seed := range uint64(200) {
		source := titledGroup(rand.New(rand.NewPCG(seed, 0)), seed%2 == 0)
		drawn := laidOut(t, parse(t, source))
		for _, g := range []*graph.Graph{drawn, parse(t, write(t, drawn, formats.GraphML)), parse(t, write(t, drawn, formats.GML))} {
			group := &g.Clusters[0]
			title := graph.Part{Text: group.Label.Text, Box: *group.Label.Box}
			if parts := labels.On(group.Label, *group.Box); parts != nil {
				title = parts[0]
			}
			if hidden := hides(g, lettering(title)); hidden != "" {
				t.Errorf("seed %d: the title hides %s", seed, hidden)
			}
			if below := title.Angle == 0 && title.Box.Y > group.Box.Y; below != strings.Contains(source, `modelPosition="b"`) {
				t.Errorf("seed %d: the title has changed sides", seed)
			}
			for _, e := range g.Edges {
				for _, part := range labels.At(e.Label, graph.Point{}) {
					if hidden := hides(g, geom.RectOf(part.Box)); hidden != "" {
						t.Errorf("seed %d: the label of %s hides %s", seed, e.ID, hidden)
					}
				}
			}
		}
	}
}

func TestAClusterObeysLabelloc(t *testing.T) {
	for _, attrs := range []string{"", "ordering=out", "ordering=out rankdir=LR", "ordering=out rankdir=BT"} {
		g := laidOut(t, parse(t, `digraph { `+attrs+` subgraph cluster_a { label="a long title" labelloc=b a b } a -> {c d} b -> e }`))
		group := &g.Clusters[0]
		if title := geom.RectOf(*group.Label.Box); title.Min.Y < group.Box.Y || hides(g, title) != "" {
			t.Errorf("%s: the title is at %v in %v", attrs, title, group.Box)
		}
	}
}

func TestANodeObeysLabelloc(t *testing.T) {
	for _, attrs := range []string{`shape=none fixedsize=true image="icon.png"`, `shape=box`, `shape=ellipse`, `shape=box peripheries=2`} {
		source := `digraph { node [width=1.4 height=1.9 ` + attrs + `] top [labelloc=t] bottom [labelloc=b] {rank=same top middle bottom} }`
		drawn := laidOut(t, parse(t, source))
		pictures := map[string]string{"dot": plainSVG(t, source), "layout": svg(t, drawn)}
		for _, format := range []formats.Format{formats.DOT, formats.GraphML, formats.GML} {
			pictures["as "+string(format)] = plainSVG(t, write(t, drawn, format))
		}
		for name, picture := range pictures {
			at := where(groups(t, picture, "node")...)
			if at["middle"].Y-at["top"].Y < 30 || at["bottom"].Y-at["middle"].Y < 30 {
				t.Errorf("%s, by %s: the labels are at %v", attrs, name, at)
			}
		}
	}
}

func TestAnImageInATitleHasItsRoom(t *testing.T) {
	for _, cell := range []string{`<td>`, `<td fixedsize="true" width="75" height="75">`} {
		g := laidOut(t, parse(t, `digraph { subgraph cluster_a { label=<<table border="0"><tr>`+cell+`<img src="icon.svg"/></td><td>a</td></tr></table>> a -> b } }`))
		if room := g.Clusters[0].Label.Box; room.Width < 75 || room.Height < 70 {
			t.Errorf("%s: the title has the room %v", cell, room)
		}
	}
}

func TestEdgesSpreadOverALabelledGateway(t *testing.T) {
	g := laidOut(t, sample(t, "gateway-crowd.graphml"))
	var levels []float64 // of the edges that leave to the right
	for i := range g.Edges[1:] {
		line := curve.Visible(g, &g.Edges[1+i])
		if line[0].Y != line[1].Y {
			continue
		}
		if slices.ContainsFunc(levels, func(y float64) bool { return math.Abs(y-line[0].Y) < 9 }) {
			t.Errorf("an edge starts at %v, and others at the heights %v", line[0], levels)
		}
		levels = append(levels, line[0].Y)
	}
	if len(levels) < 2 {
		t.Errorf("only %d edges share a side, so nothing is crowded", len(levels))
	}
}
