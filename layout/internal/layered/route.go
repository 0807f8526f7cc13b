package layered

import (
	"context"
	"image"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// routeEdges finds the y coordinates, and draws the boxes and then the edges. In right angles,
// each segment that is not upright gets a track between its layers, and last an edge may leave
// the layers where that saves clutter, unless ctx has ended. Slanted edges need tracks only for
// their arches: they are pulled taut among the boxes, and then rounded.
//
// It needs rows without overlaps. It leaves a whole drawing, anywhere in the plane, whose
// routes run through no node and along no other route.
func routeEdges(ctx context.Context, placed *placement) *engine.Drawing {
	tracks := assignTracks(placed)
	s := stack(placed, tracks.counts)
	d := s.drawBoxes()
	s.drawLoops(d)
	t := tracer{sheet: s, nets: tracks.nets}
	if placed.slanted() {
		t.slantEdges(d)
		finishSlanted(placed, d)
		return d
	}
	t.drawEdges(d)
	reroute(ctx, placed, d)
	return d
}

func exact(p point) graph.Point { return graph.Point{X: float64(p.X), Y: float64(p.Y)} }

func boxAt(centre point, size graph.Size) graph.Box {
	return graph.Box{X: float64(centre.X), Y: float64(centre.Y), Width: size.Width, Height: size.Height, Placed: size != graph.Size{}}
}

// centre returns the middle of a block in its first layer.
func (s *sheet) centre(b int32) point { return image.Pt(s.x[b], s.middle[s.blocks[b].top]) }

// drawBoxes returns a drawing with the nodes and clusters, and no edges.
func (s *sheet) drawBoxes() *engine.Drawing {
	d := engine.NewDrawing(&s.Problem)
	d.Crowded = s.crowded
	for v, c := range s.cells {
		centre := s.centre(int32(v))
		d.Nodes[v] = boxAt(centre, c.size)
		d.Rooms[v] = boxAt(centre, graph.Size{Width: float64(2 * c.room.X), Height: float64(2 * c.room.Y)})
		caption := s.Nodes[v].Caption
		caption.X, caption.Y = caption.X+float64(centre.X), caption.Y+float64(centre.Y)
		d.Captions[v] = caption
	}
	for c, pair := range s.brackets {
		r := image.Rect(s.x[pair[0]], s.clusterY[c][0], s.x[pair[1]], s.clusterY[c][1])
		d.Clusters[c], d.Titles[c] = geom.Bounds(exact(r.Min), exact(r.Max)), s.title(c, r)
		for _, y := range s.phaseY[c] {
			d.Phases[c] = append(d.Phases[c], float64(y))
		}
	}
	for range 2 { // the pieces of a cluster all become their hull
		for c := range s.Clusters {
			first := s.firstPiece(c)
			d.Clusters[first] = d.Clusters[first].With(d.Clusters[c].Min, d.Clusters[c].Max)
			d.Clusters[c] = d.Clusters[first]
		}
	}
	return d
}

// titleMargin is kept between a title and the border or edge beside it.
const titleMargin = padding/2 + labelGap

// title returns the box of a cluster's title, as near the middle of its side as edges
// allow. At a left or right border that an edge crosses, it comes first.
func (s *sheet) title(c int, r image.Rectangle) graph.Box {
	size := s.Clusters[c].Title
	half, centre := image.Pt(ceil(size.Width/2), ceil(size.Height/2)), r.Min.Add(r.Max).Div(2)
	if place := s.Clusters[c].TitlePlace; place.Flush {
		out, slack := place.Beside[0].Outward(), r.Size().Div(2).Sub(half).Sub(image.Pt(titleMargin, titleMargin))
		centre = centre.Add(image.Pt(int(out.X)*max(0, slack.X), int(out.Y)*max(0, slack.Y)))
	}
	if gap := s.titleGaps[c]; gap[0] != nil {
		centre.X = min(max(centre.X, s.at(gap[0])+titleMargin+half.X), s.at(gap[1])-titleMargin-half.X)
	}
	switch s.Clusters[c].TitlePlace.Side {
	case port.North:
		centre.Y = r.Min.Y + labelGap + half.Y
	case port.South:
		centre.Y = r.Max.Y - labelGap - half.Y
	case port.West:
		centre.X = r.Min.X + labelGap + half.X
	case port.East:
		centre.X = r.Max.X - labelGap - half.X
	}
	if _, crossed := s.crossed[c]; crossed {
		centre.Y = r.Min.Y + 2*labelGap + half.Y
	}
	return boxAt(centre, size)
}
