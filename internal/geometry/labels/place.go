package labels

import (
	"math"

	"github.com/cpconv/cpconv/graph"
)

// Place is a candidate for the centre of a label.
type Place struct {
	At   graph.Point
	Cost float64 // how much worse it is than another place, if the label covers nothing
}

// Choose returns the first of the places at which its own cost, plus the cost of what
// the label covers there, is least. It also returns the latter, which is infinite if no
// place will do.
//
// covering gives that cost, which is never negative. It is asked only about places that
// can still win, and may stop counting at the limit.
func Choose(places []Place, covering func(at graph.Point, limit float64) float64) (best graph.Point, covered float64) {
	least := math.Inf(1)
	covered = least
	for _, p := range places {
		if p.Cost >= least {
			continue
		}
		cost := covering(p.At, least-p.Cost)
		if p.Cost+cost < least {
			best, covered, least = p.At, cost, p.Cost+cost
		}
	}
	return best, covered
}

// Reach returns how far a label reaches from its centre in the direction of a unit vector.
func Reach(size graph.Size, way graph.Point) float64 {
	return (math.Abs(way.X)*size.Width + math.Abs(way.Y)*size.Height) / 2
}
