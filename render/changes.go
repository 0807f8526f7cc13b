package render

import (
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/lettering"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// formerLine and changedLine are the marks along an element as it was, and as it is.
func formerLine(kind scene.Kind, points []graph.Point) scene.Item {
	return scene.Item{Kind: kind, Points: points, Stroke: scene.Paint{Color: scene.ParseColor("#8a8f98")}, LineWidth: 1.2, Dash: []float64{3, 3}}
}

func changedLine(kind scene.Kind, points []graph.Point) scene.Item {
	return bandAlong(kind, points, changedColour)
}

const changedColour, bandWidth = "#1a9e4b", 6

// bandAlong returns a wide line that lets what it marks show through.
func bandAlong(kind scene.Kind, points []graph.Point, colour string) scene.Item {
	return scene.Item{Kind: kind, Points: points, Stroke: scene.Paint{Color: scene.ParseColor(colour + "48")}, LineWidth: bandWidth}
}

func addChangesLegend(s *scene.Scene) {
	addKey(s, scene.KeyEntry{Sample: formerLine(scene.Polyline, nil), Meaning: "as it was"})
	addKey(s, scene.KeyEntry{Sample: changedLine(scene.Polyline, nil), Meaning: "as it is now"})
}

// changeID returns the id of the mark on a changed element.
func changeID(kind layout.ChangeKind, id string) string { return string(kind) + "-" + id }

// markChanges shows what differs between g and an earlier drawing of the same graph:
// the old line or box dashed in grey, and a green band along the new one. It reports
// whether anything does.
func markChanges(v *view, p *picture.Picture, before, g *graph.Graph, changes []layout.Change) (changed bool) {
	if len(before.Nodes) != len(g.Nodes) || len(before.Edges) != len(g.Edges) || len(before.Clusters) != len(g.Clusters) {
		return false
	}
	before, g = curve.Fold(before), curve.Fold(g)
	zoom := scene.Scaling(v.zoom, v.zoom)
	mark := func(id string, kind scene.Kind, was, is []graph.Point) {
		if was == nil || is == nil || slices.Equal(was, is) {
			return
		}
		was, is = zoom.ApplyAll(was), zoom.ApplyAll(is)
		p.Groups = append(p.Groups, scene.Group{ID: id, Class: "change", Items: []scene.Item{formerLine(kind, was), changedLine(kind, is)}})
		changed = true
	}
	corners := func(b *graph.Box) []graph.Point {
		if b == nil || !b.Placed {
			return nil
		}
		return geom.RectOf(*b).Corners()
	}
	for i := range g.Clusters {
		mark(changeID(layout.ClusterChanged, g.Clusters[i].ID), scene.Polygon, corners(before.Clusters[i].Box), corners(g.Clusters[i].Box))
	}
	for i := range g.Nodes {
		mark(changeID(layout.NodeMoved, g.Nodes[i].ID), scene.Polygon, corners(before.Nodes[i].Box), corners(g.Nodes[i].Box))
	}
	for i := range g.Edges {
		if g.Edges[i].Style.Visible() {
			mark(changeID(layout.EdgeRerouted, g.Edges[i].ID), scene.Polyline, curve.Visible(before, &before.Edges[i]), curve.Visible(g, &g.Edges[i]))
		}
	}
	return markMovedLabels(p, zoom, before, g, changes) || changed
}

// markMovedLabels does the same for the labels that the changes name, with a mark for each owner.
func markMovedLabels(p *picture.Picture, zoom scene.Matrix, before, g *graph.Graph, changes []layout.Change) (changed bool) {
	const leastShift = 1 // a smaller one is a file's rounding
	var was, is map[string][]geom.Rect
	for _, c := range changes {
		if c.Kind != layout.LabelMoved && c.Kind != layout.EdgeLabelMoved {
			continue
		}
		if was == nil {
			was, is = labelFrames(before), labelFrames(g)
		}
		mark := scene.Group{ID: changeID(c.Kind, c.ID), Class: "change"}
		for k := range min(len(was[mark.ID]), len(is[mark.ID])) {
			if from, to := was[mark.ID][k], is[mark.ID][k]; geom.Distance(from.Min, to.Min) > leastShift {
				mark.Items = append(mark.Items, formerLine(scene.Polygon, zoom.ApplyAll(from.Corners())), changedLine(scene.Polygon, zoom.ApplyAll(to.Corners())))
			}
		}
		delete(was, mark.ID)
		if len(mark.Items) > 0 {
			p.Groups, changed = append(p.Groups, mark), true
		}
	}
	return changed
}

// labelFrames returns a frame round each label, by the id of the mark that its move would get.
func labelFrames(g *graph.Graph) map[string][]geom.Rect {
	const margin = 3 // keeps the green band off the text
	frames := map[string][]geom.Rect{}
	for _, l := range lettering.Read(g).Labels {
		kind := layout.LabelMoved
		if l.Owner.IsEdge() {
			kind = layout.EdgeLabelMoved
		}
		owner, _ := l.Owner.Declared(g)
		id := changeID(kind, owner)
		frames[id] = append(frames[id], l.Frame.Grown(margin))
	}
	return frames
}
