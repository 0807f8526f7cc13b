package chords

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// radii are those to try for the bends. A larger one looks calmer, but may cut across a neighbour.
var radii = []float64{16, 6, 2, 0}

// rounded returns a line with its bends rounded, in the hundredths of a point that a picture has.
func rounded(line []graph.Point, radius float64) curve.Chain {
	const unseen = 0.05
	if radius > 0 {
		line = curve.Thinned(line, radius/32) // a bend that is rounded so widely would not show
	}
	chain := curve.Smoothed(line, radius, func(chain curve.Chain, p graph.Point) curve.Chain {
		if from := chain[len(chain)-1]; geom.Distance(from, p) > unseen {
			chain = append(chain, geom.Mix(from, p, 1.0/3), geom.Mix(from, p, 2.0/3), p)
		}
		return chain
	})
	for i, p := range chain {
		chain[i] = geom.Rounded(p)
	}
	return chain
}

// crossRightly reports whether each chord crosses once those that it conflicts with, and no
// other chord, and no edge.
func (f *faces) crossRightly(strands []strand, curves []curve.Chain) bool {
	const noChord = -1
	type segment struct {
		a, b  graph.Point
		chord int
	}
	var segments []segment
	var rects []geom.Rect
	add := func(line []graph.Point, chord int) {
		for i := 1; i < len(line); i++ {
			segments = append(segments, segment{line[i-1], line[i], chord})
			rects = append(rects, geom.Bounds(line[i-1], line[i]))
		}
	}
	for i, c := range curves {
		add(c.Flattened(), i)
	}
	ofChords := len(segments)
	for i := range f.g.Edges {
		add(curve.Visible(f.g, &f.g.Edges[i]), noChord)
	}
	index := geom.NewIndex(rects)
	crossings := map[[2]int]int{}
	for i, s := range segments[:ofChords] {
		index.Search(rects[i].Meets, func(k int) {
			if t := segments[k]; t.chord < s.chord && geom.SegmentsCross(s.a, s.b, t.a, t.b) {
				crossings[[2]int{s.chord, t.chord}]++
			}
		})
	}
	// Two chords that conflict cannot avoid each other, so only those that meet need a look.
	for pair, count := range crossings {
		if pair[1] == noChord || count != 1 || !strands[pair[0]].conflicts(&strands[pair[1]]) {
			return false
		}
	}
	return true
}
