package lettering

import (
	"context"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
)

// mostNear is how many things of each sort are kept about one label. It bounds the work
// in a heap, where some collisions then go unlisted.
const mostNear = 256

// Window is a place in which a label lies, or might.
type Window struct {
	Label int
	Rect  geom.Rect
}

// Stretch is a piece of an edge's line.
type Stretch struct {
	Edge int
	Line []graph.Point
}

// Near is what meets a window.
type Near struct {
	Stretches []Stretch
	Obstacles []int
	Labels    []int // all others whose windows meet it
}

// IsHeap reports whether there is more than is listed.
func (n *Near) IsHeap() bool {
	return max(len(n.Stretches), len(n.Obstacles), len(n.Labels)) >= mostNear
}

// Survey returns what is near each window. A label with no window stays where it is. The
// time is near-linear in the size of the drawing plus what meets the windows.
func (s *Sheet) Survey(ctx context.Context, windows []Window) ([]Near, error) {
	haunts := make([]geom.Rect, len(s.Labels))
	for i := range haunts {
		haunts[i] = s.Labels[i].Frame
	}
	for _, w := range windows {
		haunts[w.Label] = w.Rect
	}
	near, labelIndex := make([]Near, len(windows)), geom.NewIndex(haunts)
	for i, w := range windows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		near[i].Obstacles, near[i].Labels = meeting(s.index, w.Rect, graph.None), meeting(labelIndex, w.Rect, w.Label)
	}
	return near, s.addStretches(ctx, windows, near)
}

// addStretches walks each edge that shows through an index of the windows. That is made anew
// without those that are full, once they have cost about as much as making it does.
func (s *Sheet) addStretches(ctx context.Context, windows []Window, near []Near) error {
	const visitsPerRebuild = 64 // for each window
	var open []int
	var index *geom.Index
	wasted := 0
	for e, line := range s.Lines {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !obstacle.ShowsEdge(&s.g.Edges[e]) {
			continue
		}
		if index == nil || wasted > visitsPerRebuild*len(windows) {
			open, index = openWindows(windows, near)
			wasted = 0
		}
		for k := 1; k < len(line); k++ {
			index.Search(func(r geom.Rect) bool { return r.MeetsSegment(line[k-1], line[k]) }, func(i int) {
				if !near[open[i]].addSegment(e, line[k-1:k+1]) {
					wasted++
				}
			})
		}
	}
	return nil
}

// openWindows returns those with room for more stretches, and an index of them.
func openWindows(windows []Window, near []Near) (open []int, _ *geom.Index) {
	var rects []geom.Rect
	for i, w := range windows {
		if len(near[i].Stretches) < mostNear {
			open, rects = append(open, i), append(rects, w.Rect)
		}
	}
	return open, geom.NewIndex(rects)
}

// meeting returns the rectangles of an index that meet another, but for one.
func meeting(index *geom.Index, rect geom.Rect, but int) (found []int) {
	index.Search(func(r geom.Rect) bool { return len(found) < mostNear && r.Meets(rect) }, func(i int) {
		if i != but {
			found = append(found, i)
		}
	})
	return found
}

// addSegment adds a part of an edge's line, to the last stretch if it goes on from that.
// It reports whether there was room.
func (n *Near) addSegment(edge int, segment []graph.Point) bool {
	if count := len(n.Stretches); count > 0 {
		last := &n.Stretches[count-1]
		if end := len(last.Line); last.Edge == edge && &last.Line[end-1] == &segment[0] {
			last.Line = last.Line[:end+1]
			return true
		}
	}
	if len(n.Stretches) == mostNear {
		return false
	}
	n.Stretches = append(n.Stretches, Stretch{edge, segment})
	return true
}
