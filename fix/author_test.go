package fix

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render"
)

func text(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mended(t *testing.T, text string) *Result {
	t.Helper()
	result, err := Diagram(t.Context(), read(t, text), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func line(g *graph.Graph, edge int) []graph.Point { return curve.Visible(g, &g.Edges[edge]) }

func TestWhatWasMeantIsLeftAlone(t *testing.T) {
	for name, slips := range map[string]int{"frame-tight": 0, "tiny": 0, "farport": 0, "nestgroup": 1, "advice-slip": 3} {
		r := mended(t, text(t, name+".graphml"))
		if _, advised := r.LayoutClutter(); advised || len(r.Changes) > 0 || len(r.Left) != slips {
			t.Errorf("%s: %v leave %v, and a layout advised is %v", name, r.Changes, r.Left, advised)
		}
	}
}

// withNode returns a yEd file that has a further node, first of all.
func withNode(text, geometry string) string {
	return strings.Replace(text, "<node ", node("new", "a new node", geometry)+`<edge source="new" target="A"/><node `, 1)
}

func TestADividingLineStaysWhileOthersAreMended(t *testing.T) {
	r := mended(t, withNode(text(t, "farport.graphml"), `x="10" y="10" width="60" height="30"`))
	divider := len(r.Graph.Edges) - 1
	if len(r.Changes) == 0 || geom.Bounds(line(r.Graph, divider)...) != geom.Bounds(line(r.Before, divider)...) {
		t.Errorf("%v put the line at %v", r.Changes, line(r.Graph, divider))
	}
}

func TestNoEdgeIsWoundRoundANodeForOneCrossing(t *testing.T) {
	for _, name := range []string{"detour.gv", "point.gv"} {
		r := mended(t, text(t, name))
		for i := range r.Graph.Edges {
			now := line(r.Graph, i)
			if direct := geom.Distance(now[0], now[len(now)-1]); geom.Length(now) > 1.1*direct {
				t.Errorf("%s: edge %d goes by %v", name, i, now)
			}
		}
	}
}

func TestALabelStaysBesideItsOwnEdge(t *testing.T) {
	r := mended(t, text(t, "label-fix.graphml"))
	label := geom.RectOf(*r.Graph.Edges[0].Label.Box)
	if len(r.Left) > 0 || !label.Grown(5).MeetsLine(line(r.Graph, 0)) || label.MeetsLine(line(r.Graph, 1)) || label.MeetsLine(line(r.Graph, 2)) {
		t.Errorf("the label is at %v, and %v are left", label, r.Left)
	}
	for _, n := range r.Graph.Nodes {
		if label.Grown(-4).Meets(geom.RectOf(*n.Box)) {
			t.Errorf("the label is on %s", n.ID)
		}
	}
}

func TestNoEdgeIsSentOutOfItsPool(t *testing.T) {
	for _, f := range mended(t, text(t, "advice-lanes.graphml")).Left {
		if f.Kind == lint.EdgeThroughCluster {
			t.Error(f.Message)
		}
	}
}

func TestAdviceHolds(t *testing.T) {
	const tangle = `digraph { {a b c d} -> {e f g h} }`
	advice := 0
	for _, text := range []string{tangle, text(t, "advice-frame.graphml"), text(t, "advice-lanes.graphml")} {
		promised, advised := mended(t, text).LayoutClutter()
		if !advised {
			continue
		}
		advice++
		afresh, err := render.Layout(t.Context(), read(t, text), layout.Options{Style: layout.Orthogonal})
		if err != nil {
			t.Fatal(err)
		}
		if faults, err := lint.Check(t.Context(), afresh.Graph); err != nil || len(faults) != promised {
			t.Errorf("%d faults were promised, and there are %v (%v)", promised, faults, err)
		}
	}
	if advice == 0 {
		t.Error("no layout is ever advised")
	}
}

func node(id, label, geometry string) string {
	return `<node id="` + id + `"><data key="n"><y:ShapeNode><y:Geometry ` + geometry + `/><y:NodeLabel>` + label + `</y:NodeLabel></y:ShapeNode></data></node>`
}

func TestAMarkGoesWithItsEdge(t *testing.T) {
	r := mended(t, `<graphml xmlns:y="http://www.yworks.com/xml/graphml"><key id="n" for="node" yfiles.type="nodegraphics"/><graph edgedefault="directed">`+
		node("m", "", `x="255" y="10" width="10" height="10"`)+node("A", "A", `x="0" y="0" width="60" height="30"`)+
		node("B", "B", `x="400" y="0" width="60" height="30"`)+node("X", "in the way", `x="150" y="-15" width="60" height="60"`)+
		`<edge source="A" target="B"/></graph></graphml>`)
	mark := geom.RectOf(*r.Graph.Nodes[0].Box)
	if _, apart := geom.Nearest(line(r.Graph, 0), mark.Centre()); len(r.Found) != 1 || len(r.Left) > 0 || apart > 1 {
		t.Errorf("%v leave the mark %v off its edge, and %v", r.Changes, apart, r.Left)
	}
}

func TestACurveDrawnByHandIsWorthACrossing(t *testing.T) {
	at := func(id, place string) string { return node(id, id, place+` width="30" height="30"`) }
	for kind, changes := range map[string]bool{"PolyLineEdge": true, "SplineEdge": false} {
		edge := func(source, target, bend string) string {
			return `<edge source="` + source + `" target="` + target + `"><data key="e"><y:` + kind + `><y:Path><y:Point ` + bend + `/></y:Path></y:` + kind + `></data></edge>`
		}
		crossed := at("p", `x="0" y="500"`) + at("q", `x="400" y="500"`) + at("r", `x="0" y="600"`) + at("s", `x="400" y="600"`) +
			edge("p", "q", `x="215" y="640"`) + edge("r", "s", `x="215" y="580"`)
		file := strings.Replace(text(t, "advice-slip.graphml"), "<node ", crossed+"<node ", 1) // which cannot be made clean
		r, err := Diagram(t.Context(), read(t, file), Options{KeepNodes: true})
		if err != nil {
			t.Fatal(err)
		}
		if len(r.Changes) > 0 != changes {
			t.Errorf("%s: %v leave %v", kind, r.Changes, r.Left)
		}
		for _, e := range mended(t, file).Graph.Edges[:2] { // a leaf may move, and take its curve along
			if !changes && (e.Route.Curve != graph.CurveSpline || len(e.Route.Points) != 1) {
				t.Errorf("%s: the curve has become %+v", kind, e.Route)
			}
		}
	}
}
