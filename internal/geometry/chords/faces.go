package chords

import (
	"context"
	"errors"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/mesh"
)

// Lengths, in points.
const (
	frameMargin = 300 // round the drawing, for the chords of the outer face
	// Shorter segments keep chords more evenly clear of the edges, and make more triangles.
	usualSegment = 32
	mostSegments = 3000 // into which all edges together are divided
)

// faces is a triangulated drawing. Its tags are the nodes, then the edges, and last a frame.
type faces struct {
	*mesh.Mesh
	g      *graph.Graph
	lines  []mesh.Line
	inside geom.Rect // holds all but the frame
	cut    []bool    // the half-edges along which the outer face is cut open
}

func newFaces(ctx context.Context, g *graph.Graph) (*faces, error) {
	f := &faces{g: g}
	for i := range g.Nodes {
		shape, box := curve.ShapeAt(g, graph.AtNode(i))
		if shape == graph.ShapeRounded { // which would take many small triangles
			shape = graph.ShapeRectangle
		}
		f.lines = append(f.lines, mesh.Line{Points: curve.Outline(shape, box), Closed: true})
	}
	for i := range g.Edges { // carried on to the centres, so that no gap is left at an outline
		e := &g.Edges[i]
		points := slices.Concat([]graph.Point{f.centre(e.Source.Node)}, curve.Visible(g, e), []graph.Point{f.centre(e.Target.Node)})
		f.lines = append(f.lines, mesh.Line{Points: points})
	}
	bounds, length := geom.Nowhere(), 0.0
	for _, l := range f.lines {
		bounds = bounds.With(l.Points...)
		for k := 1; k < len(l.Points) && !l.Closed; k++ {
			length += geom.Distance(l.Points[k-1], l.Points[k])
		}
	}
	segment := max(usualSegment, length/mostSegments)
	frame := bounds.Grown(frameMargin)
	f.inside = bounds.Grown(1)
	f.Mesh = mesh.New(frame.Grown(frameMargin))
	f.lines = append(f.lines, mesh.Line{Points: frame.Corners(), Closed: true})
	_, err := f.AddLines(ctx, f.lines, segment)
	if errors.Is(err, mesh.ErrDegenerate) {
		return nil, ErrNoRoom
	}
	f.cut = make([]bool, 3*f.Triangles())
	return f, err
}

func (f *faces) centre(node int) graph.Point {
	box := f.g.Nodes[node].Box
	return graph.Point{X: box.X, Y: box.Y}
}

func (f *faces) isWall(h int32) bool { return f.Tag(h) != mesh.None || f.cut[h] }

// onward returns the wall that follows a wall, round the face on its right.
func (f *faces) onward(h int32) int32 {
	h = mesh.Next(h)
	for !f.isWall(h) {
		h = mesh.Next(f.Twin(h))
	}
	return h
}

// backward is the inverse of onward.
func (f *faces) backward(h int32) int32 {
	h = mesh.Prev(h)
	for !f.isWall(h) {
		h = mesh.Prev(f.Twin(h))
	}
	return h
}

func (f *faces) length(h int32) float64 { return geom.Distance(f.Segment(h)) }

// corner is a stretch of a node's outline between two edges.
type corner struct {
	sides  []int32 // anticlockwise round the node
	length float64
}

// corners finds those that have any length.
func (f *faces) corners(rotations [][]int) (map[Corner]*corner, error) {
	found, firstSides := map[Corner]*corner{}, f.firstSides()
	for node, rotation := range rotations {
		index := map[[2]int]int{} // of each entry, by its edge and that of the entry before
		for i, e := range rotation {
			index[[2]int{e, rotation[(i+len(rotation)-1)%len(rotation)]}] = i
		}
		for _, first := range firstSides[node] {
			c, h := &corner{}, first
			for ; int(f.Tag(h)) == node; h = f.onward(h) {
				c.sides = append(c.sides, h)
				c.length += f.length(h)
			}
			between := [2]int{int(f.Tag(f.backward(first))) - len(f.g.Nodes), int(f.Tag(h)) - len(f.g.Nodes)}
			i, isCorner := index[between]
			if !isCorner && len(firstSides[node]) < len(rotation) { // some edges lie on each other
				return nil, ErrNoRoom
			}
			if !isCorner {
				return nil, ErrEmbedding
			}
			found[Corner{node, i}] = c
		}
	}
	return found, nil
}

// firstSides returns, for each node, the side with which each of its corners starts. An edge
// may have split the outline anywhere, so all sides are looked at.
func (f *faces) firstSides() [][]int32 {
	sides := make([][]int32, len(f.g.Nodes))
	for h := range int32(3 * f.Triangles()) {
		node := int(f.Tag(h))
		if f.Tag(h) == mesh.None || node >= len(sides) {
			continue
		}
		from, to := f.Segment(h)
		facesOut := geom.Side(from, to, f.centre(node)) < 0
		if facesOut && int(f.Tag(f.backward(h))) != node {
			sides[node] = append(sides[node], h)
		}
	}
	return sides
}
