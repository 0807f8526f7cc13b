package layout

import (
	"fmt"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/naming"
)

// complete checks a new drawing before it is handed out: every visible node has a place, and
// every visible edge shows and reaches its ends. An edge that does not gets a plain route,
// and there is a warning.
func complete(out *graph.Graph) ([]graph.Warning, error) {
	shown, names := model.WithoutUndrawnEdges(curve.Fold(out)), naming.New(out)
	if i := model.Unplaced(shown); i != graph.None {
		return nil, fmt.Errorf("a bug in cpconv: the layout has no place for node %s", names.Node(i))
	}
	var warnings []graph.Warning
	for i := range shown.Edges {
		e := &shown.Edges[i]
		if !e.Style.Visible() || isRouted(shown, e) {
			continue
		}
		if warnings == nil {
			message := "no way was found for the edge " + names.Edge(i) + ", so it takes a plain route"
			warnings = []graph.Warning{{Kind: "plain-edge", Line: e.Line, Message: message}}
		}
		warnings[0].Count++
		out.Edges[i].Route = curve.PlainRoute(shown, e)
	}
	return warnings, nil
}

// isRouted reports whether an edge has a route of some length from one end to the other.
func isRouted(g *graph.Graph, e *graph.Edge) bool {
	const rounding = 1
	line := curve.Polyline(g, e)
	if e.Route == nil || len(line) < 2 {
		return false
	}
	reaches := func(end graph.End, p graph.Point) bool {
		if end.Cluster != graph.None && !g.Clusters[end.Cluster].Style.Visible() {
			return true // there is no border to end on
		}
		return curve.Reaches(g, end, p, rounding)
	}
	return reaches(e.Source, line[0]) && reaches(e.Target, line[len(line)-1])
}
