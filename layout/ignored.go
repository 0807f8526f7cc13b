package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// ignored returns a warning of the layout attributes that g sets to no avail in any style, and
// one of those that only the layered style obeys, unless that is the given one.
func ignored(g *graph.Graph, style Style) (warnings []graph.Warning) {
	if names := neverObeyed(g); names != nil {
		warnings = append(warnings, ignoring("the layout ignores "+strings.Join(names, ", ")))
	}
	if style == Layered {
		return warnings
	}
	if names := obeyedInLayers(g); names != nil {
		warnings = append(warnings, ignoring("only the layered style obeys "+strings.Join(names, ", ")))
	}
	return warnings
}

func ignoring(message string) graph.Warning {
	return graph.Warning{Kind: "ignored-attribute", Message: message, Count: 1}
}

// attributeNames lists each once.
type attributeNames []string

func (names *attributeNames) note(name string, matters bool) {
	if matters && !slices.Contains(*names, name) {
		*names = append(*names, name)
	}
}

func neverObeyed(g *graph.Graph) (names attributeNames) {
	for i := range g.Edges {
		e := &g.Edges[i]
		own := settings.OfEdge(g, e)
		if own.Shortened {
			names.note(fmt.Sprintf("minlen beyond %d", own.MinLen), true)
		}
		if e.Style.Visible() {
			names.note("tailclip", own.Unclipped[0] && hasInside(g, e.Source))
			names.note("headclip", own.Unclipped[1] && hasInside(g, e.Target))
		}
	}
	return names
}

// hasInside reports whether it would show if an edge went on to the middle of its end.
func hasInside(g *graph.Graph, end graph.End) bool {
	return end.Cluster == graph.None && model.StyleOf(g.Nodes[end.Node].Style).Shape != graph.ShapePoint
}

func obeyedInLayers(g *graph.Graph) (names attributeNames) {
	said := settings.OfGraph(g)
	names.note("splines", said.Lines != 0 && said.Lines != settings.RightAngles && len(g.Edges) > 0)
	names.note("concentrate", slices.ContainsFunc(model.Twins(g), func(first int) bool { return first != graph.None }))
	names.note("ratio", said.Proportions != settings.Proportions{})
	names.note("ranksep=equally", said.Spacing.Equally)
	names.note("packmode", said.Packing.Grid)
	names.note("a cluster's rankdir", hasTurnedCluster(g))
	for i := range g.Edges {
		e := &g.Edges[i]
		own := settings.OfEdge(g, e)
		names.note("minlen", own.MinLen != 1)
		names.note("sametail", own.Meetings[0] != "")
		names.note("samehead", own.Meetings[1] != "")
		names.note("labelangle, labeldistance", own.EndLabels != settings.Polar{} && (e.SourceLabel != nil || e.TargetLabel != nil))
		names.note("weight", own.Weight != 1)
		names.note("group", withinGroup(g, e))
	}
	return names
}

// withinGroup reports whether an edge joins two nodes of one group.
func withinGroup(g *graph.Graph, e *graph.Edge) bool {
	if e.Source.Cluster != graph.None || e.Target.Cluster != graph.None {
		return false
	}
	group := settings.GroupOf(g, &g.Nodes[e.Source.Node])
	return group != "" && group == settings.GroupOf(g, &g.Nodes[e.Target.Node])
}
