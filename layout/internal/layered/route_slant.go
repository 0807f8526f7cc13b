package layered

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/obstacle"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// slanter draws edges at any angle. Each is pulled taut in the corridor that its layers leave
// free (Dobkin, Gansner, Koutsofios and North, Implementing a General-Purpose Edge Router).
// Taut lines cross no more often than their order asks, but they meet at the corners that they
// round. So they are pulled again, each a little further from such a corner than the one before.
type slanter struct {
	*corridors
	stretches  []stretch
	firsts     []int // by edge, the first of its stretches; then their number
	posts      []post
	labelHands []int // by edge, that on which it has its label
}

// stretch is a part of an edge that only descends or only climbs. A flat edge has two.
type stretch struct {
	edge   int
	climbs bool
	passes []pass
	pins   [2]*pin        // at the top and the bottom, or nil at the turn of an arch
	ends   [2]graph.Point // likewise
	line   []graph.Point  // likewise
	bends  []post
}

// pulls is how often the lines are pulled with regard to each other. Each may move a line on
// to a corner that it was clear of.
const pulls = 2

// slantEdges gives a drawing that has its boxes the corners of each edge, and the labels.
func (t *tracer) slantEdges(d *engine.Drawing) {
	sl := &slanter{corridors: newCorridors(t, d.Titles)}
	if t.Lines == engine.Straight {
		sl.berth = graph.Size{Width: 1, Height: 1}
	}
	for i := range t.wires {
		sl.firsts = append(sl.firsts, len(sl.stretches))
		sl.addStretches(i)
	}
	sl.firsts = append(sl.firsts, len(sl.stretches))
	sl.pull()
	sl.placeLabels()
	t.drawLevelEdges(d)
	for settled := false; !settled; settled = !sl.settleTitles(d) {
		sl.aimAtCentres()
		sl.pull()
		sl.spreadEnds()
		for range pulls {
			sl.penStrays(d)
			sl.noteBends()
			sl.pull()
		}
		for i := range t.wires {
			if sl.firsts[i] < sl.firsts[i+1] {
				d.Routes[i], d.Labels[i] = sl.route(i, d), sl.label(i)
			}
		}
	}
}

// drawLevelEdges adds the straight edges within layers, and carries those and the loops on to
// the outlines of their nodes.
func (t *tracer) drawLevelEdges(d *engine.Drawing) {
	for i, e := range t.Edges {
		if t.wires[i].direct {
			d.Routes[i], d.Labels[i] = tidy(t.route(i)), t.label(i)
		}
		if line := d.Routes[i]; line != nil && e.Ends[0].Node != graph.None {
			last := len(line) - 1
			line[0], line[last] = t.onOutline(e.Ends[0].Node, line[0], d), t.onOutline(e.Ends[1].Node, line[last], d)
		}
	}
}

// addStretches adds those of edge i, from its source on.
func (sl *slanter) addStretches(i int) {
	w := &sl.wires[i]
	switch {
	case w.pins == nil || w.direct:
	case w.pins[0].down != w.endPin(1).down:
		sl.addStretch(i, w.pins)
	case len(w.pins) > 2:
		sl.addStretch(i, w.pins[:2])
		sl.addStretch(i, w.pins[2:])
	default:
		sl.addArch(i)
	}
}

// addStretch adds the stretch of edge i along some of its pins.
func (sl *slanter) addStretch(i int, pins []*pin) {
	st := stretch{edge: i, climbs: !pins[0].down}
	if st.climbs {
		pins = slices.Clone(pins)
		slices.Reverse(pins)
	}
	st.pins = [2]*pin{pins[0], pins[len(pins)-1]}
	for k, p := range pins {
		own := sl.passAt(i, p, pins[k^1].block)
		st.passes = append(st.passes, own)
		if sl.blocks[p.block].kind == nodeBlock && !p.plain() { // it may start beyond the middle
			behind := own
			behind.down = !own.down
			st.passes = append(st.passes, behind)
		}
		if b := &sl.blocks[p.block]; b.kind == chain && !p.down {
			own.other = p.block
			for layer := b.top; layer < b.bottom; layer++ {
				own.layer, own.down = layer, true
				st.passes = append(st.passes, own)
				own.layer, own.down = layer+1, false
				st.passes = append(st.passes, own)
			}
		}
	}
	st.ends = [2]graph.Point{sl.start(st.pins[0]), sl.start(st.pins[1])}
	sl.stretches = append(sl.stretches, st)
}

func (sl *slanter) passAt(i int, p *pin, other int32) pass {
	return pass{edge: int32(i), block: p.block, other: other, layer: sl.blocks[p.block].lastLayer(p.down), down: p.down, x: float64(sl.at(p))}
}

// addArch adds the two sides of a flat edge, which lead up to its track.
func (sl *slanter) addArch(i int) {
	const (
		shoulder     = 0.3 // the share of its span that each side takes: more is rounder,
		mostShoulder = 3   // up to so many times its height
	)
	pins, level := sl.wires[i].pins, 0
	if n := sl.nets[pins[0]]; n != nil {
		level = n.track[0]
	}
	y := float64(sl.firstTrack[sl.channelOf(pins[0])] + trackGap*level)
	for k, p := range pins {
		own, span := sl.start(p), float64(sl.at(pins[1-k])-sl.at(p))
		turn := graph.Point{X: own.X + math.Copysign(min(shoulder*math.Abs(span), mostShoulder*math.Abs(y-own.Y)), span), Y: y}
		st := stretch{edge: i, climbs: p.down == (k == 1), passes: []pass{sl.passAt(i, p, pins[1-k].block)}}
		st.pins, st.ends = [2]*pin{p, nil}, [2]graph.Point{own, turn}
		if !p.down {
			st.pins, st.ends = [2]*pin{nil, p}, [2]graph.Point{turn, own}
		}
		sl.stretches = append(sl.stretches, st)
	}
}

// pull makes each stretch taut.
func (sl *slanter) pull() {
	for k := range sl.stretches {
		st := &sl.stretches[k]
		left, right := min(st.ends[0].X, st.ends[1].X), max(st.ends[0].X, st.ends[1].X)
		for _, p := range st.passes {
			left, right = min(left, p.x), max(right, p.x)
		}
		posts := sl.posts[:0]
		for j := range st.passes {
			p := &st.passes[j]
			for k, end := range st.pins {
				if end != nil && end.block == p.block && sl.aimed(end) {
					p.x = st.ends[k].X
				}
			}
			posts = sl.appendPosts(posts, p, -1, left)
			posts = sl.appendPosts(posts, p, 1, right)
			posts = sl.appendTitlePosts(posts, p)
		}
		posts = sl.appendLabelPosts(posts, st)
		for _, p := range st.pins {
			posts = sl.appendOwnPosts(posts, p)
		}
		st.line, st.bends = taut(st.ends[0], st.ends[1], posts)
		sl.posts = posts
	}
}

// penStrays pens in each stretch that leaves a cluster of one of its ends, and comes back.
func (sl *slanter) penStrays(d *engine.Drawing) {
	for _, st := range sl.stretches {
		strays := false
		for _, end := range sl.Edges[st.edge].Ends {
			for c := sl.home(end); c != graph.None && len(st.line) > 2; c = sl.Clusters[c].Parent {
				strays = strays || obstacle.Passages(d.Clusters[c], st.line) > 0
			}
		}
		for k := range st.passes {
			st.passes[k].penned = st.passes[k].penned || strays
		}
	}
}

// noteBends adds the passes that now bend at a corner to those that round it.
func (sl *slanter) noteBends() {
	if sl.rounding == nil {
		sl.rounding = map[corner][]turn{}
	}
	for _, st := range sl.stretches {
		for _, bend := range st.bends {
			if bend.corner.hand == 0 {
				continue
			}
			k := slices.IndexFunc(st.passes, func(p pass) bool { return p.layer == bend.corner.layer && p.down == bend.corner.down })
			own, all := sl.turnOf(&st.passes[k]), sl.rounding[bend.corner]
			if at, found := slices.BinarySearchFunc(all, own, compareTurns); !found {
				sl.rounding[bend.corner] = slices.Insert(all, at, own)
			}
		}
	}
}

// route returns the corners of edge i from the outline of its source to that of its target.
func (sl *slanter) route(i int, d *engine.Drawing) []graph.Point {
	const slight = 2 // a bend by less is not worth its clearance
	var line []graph.Point
	for _, st := range sl.stretches[sl.firsts[i]:sl.firsts[i+1]] {
		part := geom.Thinned(st.line, min(slight, sl.berth.Height/2))
		if st.climbs {
			slices.Reverse(part)
		}
		line = append(line, part...)
	}
	if sl.nets[sl.wires[i].pins[0]] != nil && sl.Lines == engine.Smooth && len(sl.wires[i].pins) == 2 && len(line) == 4 {
		line = chamfered(slices.Compact(line), 2*chamfer) // a plain arch, whose curve has no room to swell
	}
	for k := range 2 {
		line = sl.finishEnd(slices.Compact(line), sl.wires[i].endPin(k), d)
		slices.Reverse(line)
	}
	return sl.clip(&sl.Edges[i], line, d.Clusters)
}
