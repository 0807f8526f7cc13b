package orthogonal

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// This file compares a trial with the original drawing.

// buriedFlaw is what an arc that has left the outer face counts for, in bends.
const buriedFlaw = 2

// unlikeness tells how far the nodes are from lying as they did about their common
// centre: 0 if only the scale has changed, 1 after a quarter turn, and 2 if they are
// upside down. It also returns the length of the original drawing, or 0.
func (t *trial) unlikeness(in *input) (unlike, length float64) {
	var pairs [][2]graph.Point // each node's old place and its new
	var sum [2]graph.Point
	for i, h := range t.shape.vertices {
		if h.kind != nodeVertex || in.node(h.id).Origin == nil {
			continue
		}
		pair := [2]graph.Point{*in.node(h.id).Origin, rect(t.placement.Bounds(int32(i))).Centre()}
		pairs = append(pairs, pair)
		for k, p := range pair {
			sum[k] = geom.Plus(sum[k], p)
		}
	}
	var along, before, after float64
	n := float64(len(pairs))
	for _, pair := range pairs {
		ax, ay := pair[0].X-sum[0].X/n, pair[0].Y-sum[0].Y/n
		bx, by := pair[1].X-sum[1].X/n, pair[1].Y-sum[1].Y/n
		along, before, after = along+ax*bx+ay*by, before+ax*ax+ay*ay, after+bx*bx+by*by
		length = max(length, 2*math.Abs(ax), 2*math.Abs(ay))
	}
	cosine := along / math.Sqrt(before*after)
	if math.IsNaN(cosine) || math.IsInf(cosine, 0) {
		return 0, 0
	}
	return 1 - cosine, length
}

// buriedFlaws charges for the edges that were on the outer face and are not.
func (pl *planner) buriedFlaws(sh *shape) (flaws float64) {
	if sh.outer < 0 {
		return 0
	}
	for _, l := range sh.edges {
		if !pl.outside[2*l.id] && !pl.outside[2*l.id+1] {
			continue
		}
		// An edge within a cluster cannot be on the outer face.
		for d := 2 * l.first; d < 2*l.last; d += 2 {
			if outer := sh.face[sh.outer]; sh.hasDart(d) && sh.regionOf(d) == sh.region && sh.face[d] != outer && sh.face[twin(d)] != outer {
				flaws += buriedFlaw
			}
		}
	}
	return flaws
}
