package ortho

import (
	"math"

	"github.com/cpconv/cpconv/render/internal/ortho/compact"
)

// What each flaw of a drawing counts for, in bends.
const (
	lengthFlaw  = 1.0 / 160   // a point of route
	areaFlaw    = 1.0 / 24000 // a square point of the whole
	clusterFlaw = 1.0 / 80000 // a square point of a cluster
	stretchFlaw = 1.0 / 60    // a point added to the width or height of a node
	offsetFlaw  = 1.0 / 40    // a point between a lone port and the middle of its side
	wishFlaw    = 0.9         // a link that runs across its wish
	overrunFlaw = 1.0 / 100   // a point by which the drawing is longer than a page
	pageLength  = 900         // any drawing may be this long
)

// score sums the flaws of a placed trial. Less is better.
func (t *trial) score() float64 {
	w, h := float64(t.placement.Size[0]), float64(t.placement.Size[1])
	total := areaFlaw*w*h + overrunFlaw*max(0, max(w, h)-max(pageLength, 1.5*math.Sqrt(w*h)))
	for i := range t.figure.Boxes {
		total += t.boxFlaws(int32(i))
	}
	var points [][2]int
	for i := range t.figure.Paths {
		points = t.placement.Points(points[:0], &t.figure.Paths[i])
		total += float64(len(points) - 2)
		for k := 1; k < len(points); k++ {
			total += lengthFlaw * math.Abs(float64(points[k][0]-points[k-1][0]+points[k][1]-points[k-1][1]))
		}
		l := &t.shape.links[i]
		from, to := t.anchor(l.first, points[0]), t.anchor(l.last, points[len(points)-1])
		// Running against a wish is far worse than running across it.
		miss := l.wish.miss(float64(to[0]-from[0]), float64(to[1]-from[1]))
		total += wishFlaw * miss * (1 + miss) / 2
	}
	return total
}

// anchor returns the middle of the node that a link ends at, or else its end.
func (t *trial) anchor(s int32, end [2]int) [2]int {
	if t.shape.hubOf(s).ring {
		return end
	}
	at, size := t.placement.Bounds(t.shape.stops[s].hub)
	return plus(at, [2]int{size[0] / 2, size[1] / 2})
}

func (t *trial) boxFlaws(box int32) (total float64) {
	b := &t.figure.Boxes[box]
	at, size := t.placement.Bounds(box)
	if b.Kind != compact.Node {
		return clusterFlaw * float64(size[0]) * float64(size[1])
	}
	// The product makes a node that grows both ways worse than a long one.
	dw, dh := float64(size[0]-b.Size[0]), float64(size[1]-b.Size[1])
	if total = stretchFlaw * (dw + dh + dw*dh/40); b.Rigid {
		total *= 4
	}
	for side, ports := range b.Ports {
		if axis := 1 - compact.Heading(side).Axis(); len(ports) == 1 {
			total += offsetFlaw * min(40, math.Abs(float64(t.placement.At[ports[0]]-at[axis]-size[axis]/2)))
		}
	}
	return total
}
