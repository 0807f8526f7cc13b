package route

import (
	"math"

	"github.com/cpconv/cpconv/internal/arrays"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// waypoints is the graph in which a route of any angle is sought. Its points lie
// on contours round the boxes and beside the routes of a window. Each is joined
// to the next on its contour, so that a route can follow a narrow channel, and to
// the nearest point in each of eight directions, as in a Yao graph.
type waypoints struct {
	points  []point
	chained []bool // whether each point follows the one before it on a contour
	window  geom.Rect
	buckets geom.Buckets  // with no Cells
	filed   arrays.Groups // the points of each cell, the last first
}

func (w *waypoints) add(p point, chained bool) bool {
	if !w.window.Holds(p) {
		return false
	}
	w.points, w.chained = append(w.points, p), append(w.chained, chained)
	return true
}

// addContour adds a line's points, and more where they are over a stride apart.
func (w *waypoints) addContour(line []point, stride float64) {
	const mostParts = 16 // more find better ways round a long segment, and take longer
	chained := w.add(line[0], false)
	for k := 1; k < len(line); k++ {
		parts := min(mostParts, math.Ceil(distance(line[k-1], line[k])/stride))
		for part := 1.0; part <= parts; part++ {
			chained = w.add(geom.Mix(line[k-1], line[k], part/parts), chained)
		}
	}
}

// layWaypoints returns the points of a window. In a crowded one it keeps to about
// Cells/16 of them, by following the routes more loosely and then only some.
func (r *Router) layWaypoints(window geom.Rect) *waypoints {
	const (
		cellsPerWaypoint = 16 // a waypoint takes about so many times the work of a grid's cell
		leastStride      = 6  // in clearances; less gives more waypoints, and a slower search
		// The waypoints that each route should have, and the fewest before routes are left out.
		usualPerRoute, leastPerRoute = 16, 6
	)
	w := &r.waypoints
	w.points, w.chained, w.window = w.points[:0], w.chained[:0], window
	width, height := window.Size()
	budget := r.Cells / cellsPerWaypoint
	stride := max(leastStride*r.Clearance, 4*math.Sqrt(width*height/float64(budget)))
	r.gatherWithin(window)
	for _, b := range r.nearBoxes {
		box, margin := &r.boxes[b], r.Clearance
		if box.Kind == Label {
			margin = r.Gap / 2
		}
		w.addContour(r.contour(b, margin), stride)
		if box.Kind == Cluster {
			w.addContour(r.contour(b, -margin), stride)
		}
	}
	var edges []int
	for _, s := range r.nearLines {
		edges = append(edges, int(r.segments[s].edge))
	}
	edges = sortedSet(edges)
	tolerance := r.Gap / 3 * max(1, float64(len(edges)*usualPerRoute)/float64(budget))
	skip := 1 + len(edges)*leastPerRoute/budget
	for k := r.edge % skip; k < len(edges); k += skip {
		line := geom.Thinned(r.edges[edges[k]].Path.Points, tolerance)
		w.addContour(offset(line, r.Gap), stride)
		w.addContour(offset(line, -r.Gap), stride)
	}
	if own := r.edges[r.edge].Path.Points; own != nil {
		w.addContour(geom.Thinned(own, r.Gap/8), stride)
	}
	frame := window.Grown(-touching).Corners()
	w.addContour(append(frame, frame[0]), 2*stride)
	r.Work += 4 * len(w.points)
	return w
}

// contour returns a closed line round a box.
func (r *Router) contour(box int32, margin float64) []point {
	const chamfer = 0.2 // of each side, where the outline leaves the corners empty; more may cut into it
	rect := r.boxes[box].Rect
	corners := rect.Grown(margin).Corners()
	if gap, _ := r.hulls[box].beyond(rect.Min); gap < r.Clearance/2 {
		return append(corners, corners[0])
	}
	var line []point
	for k, corner := range corners {
		next := corners[(k+1)%4]
		line = append(line, geom.Mix(corner, next, chamfer), geom.Mix(corner, next, 1-chamfer))
	}
	return append(line, line[0])
}

// offset returns a line moved sideways.
func offset(line []point, by float64) []point {
	moved := make([]point, len(line))
	for k, p := range line {
		u, v := heading(line[max(0, k-1)], p), heading(p, line[min(len(line)-1, k+1)])
		t := heading(point{}, geom.Step(u, v, 1))
		moved[k] = geom.Step(p, point{X: -t.Y, Y: t.X}, by/max(0.5, geom.Dot(t, u), geom.Dot(t, v)))
	}
	return moved
}

// file sorts the points into buckets, once all are added.
func (w *waypoints) file() {
	w.buckets = geom.NewBuckets(w.window, len(w.points)/3, 1)
	cells, order := make([]int32, len(w.points)), make([]int32, len(w.points))
	for i, p := range w.points {
		cells[i] = int32(w.buckets.Row(p.Y)*w.buckets.Columns + w.buckets.Column(p.X))
		order[len(order)-1-i] = int32(i)
	}
	w.filed.Sort(w.buckets.Rows*w.buckets.Columns, cells, order)
}

// neighbours appends the points to which point i is joined, leaving out those
// nearer than least, which lead nowhere new.
func (w *waypoints) neighbours(list []int32, i int32, least float64) []int32 {
	if w.chained[i] {
		list = append(list, i-1)
	}
	if int(i)+1 < len(w.points) && w.chained[i+1] {
		list = append(list, i+1)
	}
	const rings = 4 // of cells; more finds neighbours across wider gaps, slowly
	b, c := &w.buckets, cones{apex: w.points[i], least: least * least}
	row, column := b.Row(c.apex.Y), b.Column(c.apex.X)
	for ring := 0; ring < 2 || ring <= rings && c.filled < len(c.nearest); ring++ {
		for y := max(0, row-ring); y <= min(b.Rows-1, row+ring); y++ {
			stride := 2 * ring
			if y == row-ring || y == row+ring {
				stride = 1
			}
			for x := column - ring; x <= column+ring; x += stride {
				if x >= 0 && x < b.Columns {
					c.offer(w.points, w.filed.Of(int32(y*b.Columns+x)))
				}
			}
		}
	}
	for _, j := range c.nearest {
		if j > 0 {
			list = append(list, j-1)
		}
	}
	return list
}

// cones keeps the nearest point in each eighth of the compass round an apex.
type cones struct {
	apex    point
	least   float64  // the square of the distance that a point must exceed
	nearest [8]int32 // the point's index plus one, or zero
	squares [8]float64
	filled  int
}

func (c *cones) offer(points []point, indices []int32) {
	for _, j := range indices {
		v := geom.Minus(points[j], c.apex)
		if cone, square := coneOf(v), geom.Dot(v, v); square > c.least && (c.nearest[cone] == 0 || square < c.squares[cone]) {
			if c.nearest[cone] == 0 {
				c.filled++
			}
			c.nearest[cone], c.squares[cone] = j+1, square
		}
	}
}

// coneOf returns the eighth of the compass into which v points, in no set order.
func coneOf(v point) int {
	cone := 0
	if v.X < 0 {
		cone = 1
	}
	if v.Y < 0 {
		cone |= 2
	}
	if math.Abs(v.X) < math.Abs(v.Y) {
		cone |= 4
	}
	return cone
}
