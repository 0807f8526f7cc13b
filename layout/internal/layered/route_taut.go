package layered

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// post is a point that a descending line must pass on one hand.
type post struct {
	graph.Point
	hand   int    // -1 if it is left of the line, and 1 if right
	corner corner // that it keeps the line off
}

// taut returns the shortest line down from one point to another that passes each post on its
// hand, and the posts at which it bends. It sorts the posts. Of two that contradict each other,
// one is ignored.
//
// From each bend it narrows a funnel of slopes, until one of its sides passes the other.
func taut(from, to graph.Point, posts []post) (line []graph.Point, bends []post) {
	posts = slices.DeleteFunc(posts, func(p post) bool { return p.Y >= to.Y })
	slices.SortStableFunc(posts, func(a, b post) int { return cmp.Compare(a.Y, b.Y) })
	posts = append(posts, post{Point: to, hand: -1}, post{Point: to, hand: 1})
	line = []graph.Point{from}
	for start := 0; ; {
		k := nextBend(line[len(line)-1], posts[start:])
		if k < 0 || start+k >= len(posts)-2 {
			return append(line, to), bends
		}
		line, bends = append(line, posts[start+k].Point), append(bends, posts[start+k])
		start += k + 1
	}
}

// nextBend returns the post at which a taut line from the apex first bends, or -1.
func nextBend(apex graph.Point, posts []post) int {
	const rounding = 1e-9
	least, most := math.Inf(-1), math.Inf(1) // of the slopes that are still open
	left, right := -1, -1                    // the posts that set them
	for k, p := range posts {
		way := geom.Minus(p.Point, apex)
		if way.Y <= 0 {
			continue
		}
		switch slope := way.X / way.Y; {
		case p.hand < 0 && slope > most+rounding:
			return right
		case p.hand > 0 && slope < least-rounding:
			return left
		case p.hand < 0 && slope >= least:
			least, left = slope, k
		case p.hand > 0 && slope <= most:
			most, right = slope, k
		}
	}
	return -1
}

// xAt returns where a descending line is at a height.
func xAt(line []graph.Point, y float64) float64 {
	k, _ := slices.BinarySearchFunc(line, y, func(p graph.Point, y float64) int { return cmp.Compare(p.Y, y) })
	switch k {
	case 0:
		return line[0].X
	case len(line):
		return line[k-1].X
	}
	a, b := line[k-1], line[k]
	return geom.Mix(a, b, (y-a.Y)/(b.Y-a.Y)).X
}

// spaced returns the values nearest to the wanted ones, by least squares, that lie from low to
// high and each at least a gap after the one before. If there is no room, they start at low. It
// pools adjacent violators.
func spaced(wanted []float64, gap, low, high float64) []float64 {
	type pool struct {
		sum   float64
		count int
	}
	mean := func(p pool) float64 { return p.sum / float64(p.count) }
	var pools []pool
	values, length := make([]float64, len(wanted)), gap*float64(len(wanted)-1)
	for k, want := range wanted {
		values[k] = gap * float64(k)
		p := pool{want - values[k], 1}
		for len(pools) > 0 && mean(pools[len(pools)-1]) > mean(p) {
			last := pools[len(pools)-1]
			p, pools = pool{p.sum + last.sum, p.count + last.count}, pools[:len(pools)-1]
		}
		pools = append(pools, p)
	}
	rest := values
	for _, p := range pools {
		for k := range p.count {
			rest[k] += max(low, min(mean(p), high-length))
		}
		rest = rest[p.count:]
	}
	return values
}
