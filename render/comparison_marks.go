package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/diff"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// differenceID returns the id of the mark of a comparison's change.
func differenceID(index int) string { return fmt.Sprint("difference-", index+1) }

// marker marks the changes of a comparison.
type marker struct {
	*view
	picture *picture.Picture
	folders []int
	bands   map[element][]diff.Type // those round a box, from the inside
	badges  []graph.Point
	signs   []geom.Rect
}

// items returns the mark of a change to element i: a band, unless that is a ghost, and the
// change's number. What a closed cluster hides is marked on that.
func (m *marker) items(change diff.Change, i, index int) (items []scene.Item) {
	kind, hidden := change.Kind, false
	if folder := m.folder(kind, i); folder != graph.None {
		kind, i, hidden = diff.Cluster, folder, true
	}
	group, id, line := m.shown(kind, i)
	if len(line) == 0 {
		return nil
	}
	if !hidden {
		group.Class += " " + string(change.Type)
	}
	colour, banded := changeColours[change.Type], change.Type != diff.Removed || hidden
	var places []graph.Point // for the number
	if kind == diff.Edge {
		for _, share := range []float64{0.3, 0.5, 0.7, 0.15} {
			at, _ := geom.PointAlong(line, share*geom.Length(line))
			places = append(places, at)
		}
		if banded {
			items = append(items, bandAlong(scene.Polyline, line, colour))
		}
	} else {
		box, bands := geom.Bounds(line...), m.bands[element{kind, id}]
		if banded && !slices.Contains(bands, change.Type) {
			m.bands[element{kind, id}] = append(bands, change.Type)
			items = append(items, bandAlong(scene.Polygon, box.Grown((float64(len(bands))+0.5)*bandWidth).Corners(), colour))
		}
		places = box.Grown(bandWidth).Corners()
	}
	if index < listedMarks {
		items = append(items, badge(m.badgeAt(places), index+1, colour)...)
	}
	if !banded { // unseen, for a page to go to
		items = append(items, scene.Item{Kind: scene.Polygon, Points: geom.Bounds(line...).Corners()})
	}
	return items
}

// signs returns the boxes of a picture's texts and arrowheads.
func signs(p *picture.Picture) (boxes []geom.Rect) {
	var ruler typeface.Ruler
	for _, group := range p.Groups {
		for _, it := range group.Items {
			if it.Kind == scene.Text || it.Kind == scene.Polygon && strings.HasPrefix(group.Class, "edge") {
				boxes = append(boxes, it.Bounds(&ruler))
			}
		}
	}
	return boxes
}

// badgeAt takes the first of some places where a number hides no sign, or else one near the first.
func (m *marker) badgeAt(places []graph.Point) graph.Point {
	free := slices.IndexFunc(places, func(at graph.Point) bool {
		return at == clearOf(m.badges, at) && !slices.ContainsFunc(m.signs, geom.Bounds(at).Grown(badgeRadius).Meets)
	})
	at := clearOf(m.badges, places[max(free, 0)])
	m.badges = append(m.badges, at)
	return at
}

// folder returns the closed cluster that hides an element, or graph.None.
func (m *marker) folder(kind diff.Kind, i int) int {
	hiding := func(home int) int {
		if home == graph.None {
			return graph.None
		}
		return m.folders[home]
	}
	switch kind {
	case diff.Cluster:
		return hiding(m.Clusters[i].Parent)
	case diff.Node:
		return hiding(m.Nodes[i].Cluster)
	}
	e := &m.Edges[i]
	if e.Style.Visible() {
		return graph.None
	}
	if c := e.Source.Cluster; c != graph.None {
		return m.folders[c]
	}
	return hiding(m.Nodes[e.Source.Node].Cluster)
}

// shown returns an element's picture, its id, and its line or corners if it is seen.
func (m *marker) shown(kind diff.Kind, i int) (*scene.Group, string, []graph.Point) {
	corners := func(style *graph.Style, box *graph.Box) []graph.Point {
		if !style.Visible() || !model.Placed(box) {
			return nil
		}
		return geom.RectOf(*box).Corners()
	}
	switch kind {
	case diff.Cluster:
		return m.picture.Cluster(i), m.Clusters[i].ID, corners(m.Clusters[i].Style, m.Clusters[i].Box)
	case diff.Node:
		return m.picture.Node(i), m.Nodes[i].ID, corners(m.Nodes[i].Style, m.Nodes[i].Box)
	}
	if !m.Edges[i].Style.Visible() {
		return nil, "", nil
	}
	return m.picture.Edge(i), m.Edges[i].ID, curve.Visible(m.Graph, &m.Edges[i])
}
