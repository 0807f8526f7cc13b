package orthogonal

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/orthogonal/compact"
)

// What each flaw of a drawing counts for. An edge's first bend counts about 1.
const (
	lengthFlaw   = 1.0 / 160   // a point of route
	areaFlaw     = 1.0 / 24000 // a square point of the whole
	clusterFlaw  = 1.0 / 80000 // a square point of a cluster
	stretchFlaw  = 1.0 / 40    // a point added to the width or height of a node
	offsetFlaw   = 1.0 / 36    // a point between the middle of a side and that of its ports
	shareFlaw    = 0.2         // a port beside another
	acrossFlaw   = 1.8         // an edge that runs across its preference
	againstFlaw  = 12          // or against it
	missFlaw     = 1000        // a port that is not on its span
	backwardFlaw = 2.5         // an end of an edge that heads against the flow
	moveFlaw     = 0.4         // a change of embedding, which loses the order of the input
	rowFlaw      = 1           // a node out of line with the others that one node leads to
	overrunFlaw  = 1.0 / 70    // a point by which the drawing is longer than a page
	zoomFlaw     = 1.7         // for each inner edge, a factor of e by which the drawing must shrink to fit a screen
	unlikeShare  = 1.5         // of all other flaws, for a drawing that lies across the original
)

// The shapes and sizes that a drawing is held against.
const (
	pageLength   = 900 // any drawing may be this long
	stripPages   = 5   // a drawing that is longer cannot be shown whole
	stripRatio   = 8   // of its length to its breadth, beyond which that is worse still
	screenHeight = 450 // of a small screen
	screenRatio  = 1.6
)

// score sums the flaws of a placed trial. Less is better.
func (pl *planner) score(t *trial) float64 {
	w, h := float64(t.placement.Size[0]), float64(t.placement.Size[1])
	unlike, oldLength := t.unlikeness(pl.in)
	total := moveFlaw*float64(t.moves) + missFlaw*float64(t.misses()) + areaFlaw*t.area() + t.rowFlaws() + pl.buriedFlaws(t.shape)
	for i := range t.placement.Boxes {
		total += t.boxFlaws(int32(i))
	}
	// Far beyond the page, a few points less are not worth an irregularity.
	page := max(t.page(), oldLength)
	total += overrunFlaw * page * max(0, math.Log(max(w, h)/page))
	total += zoomFlaw * float64(t.shape.innerEdges()) * max(0, math.Log(max(w/screenRatio, h)/screenHeight))
	var points [][2]int
	for i := range t.placement.Paths {
		points = t.placement.Points(points[:0], &t.placement.Paths[i])
		if bends := float64(len(points) - 2); bends > 0 {
			total += bendFlaw*bends - firstBendRebate
		}
		for k := 1; k < len(points); k++ {
			total += lengthFlaw * math.Abs(float64(points[k][0]-points[k-1][0]+points[k][1]-points[k-1][1]))
		}
		if path := &t.placement.Paths[i]; path.Flows {
			for _, s := range [2]compact.Segment{path.Segments[0], path.Segments[len(path.Segments)-1]} {
				if s.Heading == pl.in.flow.Opposite() {
					total += backwardFlaw
				}
			}
		}
		total += t.directionFlaws(&t.shape.edges[i], points)
	}
	return total * (1 + unlikeShare*unlike) * t.thinness(page)
}

// innerEdges counts the edges other than those that lead straight to a leaf. Leaves look
// best in a row, however wide that is.
func (p *part) innerEdges() (count int) {
	for _, l := range p.edges {
		if !p.toLeaf(l) {
			count++
		}
	}
	return count
}

func (p *part) toLeaf(l edge) bool {
	return l.last == l.first+1 && min(p.vertexOf(l.first).degree, p.vertexOf(l.last).degree) == 1
}

// What each bend adds to the flaws. The first of an edge adds less, as it is easy to follow.
const bendFlaw, firstBendRebate = 1.7, 0.6

func (t *trial) area() float64 { return float64(t.placement.Size[0]) * float64(t.placement.Size[1]) }

// content returns the area of the nodes and cargo, unstretched.
func (t *trial) content() (area float64) {
	for _, b := range t.placement.Boxes {
		if b.Kind != compact.Cluster {
			area += float64(b.Size[0]) * float64(b.Size[1])
		}
	}
	return area
}

// page returns the length that a drawing of this content may well have.
func (t *trial) page() float64 { return max(pageLength, 4*math.Sqrt(t.content())) }

// thinness is 1 unless the drawing is a strip, too long to be shown whole, and then says
// by how much that makes every flaw worse.
func (t *trial) thinness(page float64) float64 {
	long, short := float64(slices.Max(t.placement.Size[:])), float64(slices.Min(t.placement.Size[:]))
	if long <= stripPages*page {
		return 1
	}
	return max(long/(stripPages*page), long/(stripRatio*short))
}

// rowFlaws charges for each edge with the flow that ends out of line with the first that
// has its source, or that starts at a leaf out of line with the first that has its target.
func (t *trial) rowFlaws() (total float64) {
	first := make([][2]*compact.Path, t.shape.boxes)
	for i, l := range t.shape.edges {
		path := &t.placement.Paths[i]
		for end, s := range [2]int32{l.first, l.last} {
			if l.preference.kind != withFlow || end == 1 && t.shape.vertexOf(l.first).degree > 1 {
				continue
			}
			if other := &first[t.shape.ports[s].vertex][end]; *other == nil {
				*other = path
			} else if a, b := path.Ends[1-end], (*other).Ends[1-end]; a%4 != b%4 || t.placement.At[a] != t.placement.At[b] {
				total += rowFlaw
				if t.shape.toLeaf(l) {
					total += rowFlaw
				}
			}
		}
	}
	return total
}

// directionFlaws judges the way that an edge runs through the given points.
func (t *trial) directionFlaws(l *edge, points [][2]int) float64 {
	from, to := t.anchor(l.first, points[0]), t.anchor(l.last, points[len(points)-1])
	dx, dy := to.Centre().X-from.Centre().X, to.Centre().Y-from.Centre().Y
	if l.preference.kind == anyWay || dx == 0 && dy == 0 {
		return 0
	}
	sin, cos := math.Sincos(l.preference.heading * math.Pi / 2)
	ahead := dy*cos - dx*sin
	if l.preference.kind == asDrawn {
		miss := 1 - ahead/math.Hypot(dx, dy)
		return acrossFlaw * miss * (1 + miss) / 2
	}
	fromWidth, fromHeight := from.Size()
	toWidth, toHeight := to.Size()
	level := (math.Abs(sin)*(fromWidth+toWidth) + math.Abs(cos)*(fromHeight+toHeight)) / 2
	switch {
	case ahead > level:
		return 0
	case ahead < -level:
		return againstFlaw
	}
	return acrossFlaw
}

// anchor returns the node that an edge ends at, or else the point where it ends.
func (t *trial) anchor(s int32, end [2]int) geom.Rect {
	if t.shape.vertexOf(s).kind == borderVertex {
		return rect(end, [2]int{})
	}
	return rect(t.placement.Bounds(t.shape.ports[s].vertex))
}

func (t *trial) boxFlaws(box int32) (total float64) {
	const (
		bothWays = 40 // the growth one way at which growth the other way counts double
		rigidity = 4  // how much worse it is to stretch a rigid node
		// Ports that are off centre at all count as so many points off, and as little more when far off.
		leastOffset, mostOffset = 10, 30
	)
	b := &t.placement.Boxes[box]
	at, size := t.placement.Bounds(box)
	if b.Kind != compact.Node {
		return clusterFlaw * float64(size[0]) * float64(size[1])
	}
	// The product makes a node that grows both ways worse than a long one.
	dw, dh := float64(size[0]-b.Size[0]), float64(size[1]-b.Size[1])
	total = stretchFlaw * (dw + dh + dw*dh/bothWays) * (2 - b.Share)
	if b.Rigid {
		total *= rigidity
	}
	for _, side := range compact.Headings {
		ports, axis := b.Ports[side], 1-side.Axis()
		if len(ports) > 0 {
			middle := (t.placement.At[ports[0]] + t.placement.At[ports[len(ports)-1]]) / 2
			if off, _ := signed(middle - at[axis] - size[axis]/2); off > 1 {
				total += offsetFlaw * float64(leastOffset+min(mostOffset, off)) * (2 - b.Share)
			}
			total += shareFlaw * float64(len(ports)-1)
		}
	}
	return total
}
