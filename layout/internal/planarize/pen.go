package planarize

// pen draws an edge, segment by segment. New darts get the marks of their faces.
type pen struct {
	*drawing
	from    int32 // the half-edge at which it began
	stroke  dart  // what the darts of the present segment have in common
	loose   int32 // the dart at the pen
	borders int   // how many it has crossed
}

// begin starts to draw the edge of half-edge h, at a corner of its vertex.
func (m *drawing) begin(h int32, at corner, component int32) pen {
	p := pen{drawing: m, from: h}
	p.stroke = dart{edge: h / 2, weight: m.weight[h/2], end: none, region: m.Cluster[m.Ends[h]], component: component}
	if at.before != none {
		p.stroke.mark = m.darts[m.tip[at.before]].mark
	}
	d := m.newSegment(p.stroke, p.stroke)
	m.attach(d, h, at)
	p.loose = d ^ 1
	return p
}

// cross crosses the segment of d, from the face of d.
func (p *pen) cross(d int32) {
	near, far := p.darts[d], p.darts[d^1]
	near.end = none
	rest := p.newSegment(near, far)
	p.takeOver(rest^1, d^1)
	p.edit(d ^ 1).end = none
	p.pass(rest, d^1)
}

// enclose enters a region across a border that is not drawn yet, and so draws it.
// The edge must be the only link between what lies on the two sides.
func (p *pen) enclose(region int32) {
	near := dart{edge: none, end: none, region: p.stroke.region, component: p.stroke.component}
	far := near
	far.region = region
	loop := p.newSegment(near, far)
	p.set(&p.border[p.borderOf(loop)], loop)
	p.pass(loop, loop^1)
}

// pass makes a crossing with the darts that go off to the left and the right.
func (p *pen) pass(left, right int32) {
	if p.darts[left].edge == none {
		p.borders++
	}
	p.crossings += int(p.stroke.weight * p.darts[left].weight)
	p.stroke.region, p.stroke.mark = p.darts[right].region, p.darts[right].mark
	on := p.newSegment(p.stroke, p.stroke)
	p.link(p.loose, left)
	p.link(left, on)
	p.link(on, right)
	p.link(right, p.loose)
	p.loose = on ^ 1
	p.work += segmentWork
}

// finish ends the edge at a corner of its other vertex.
func (p *pen) finish(at corner) {
	p.attach(p.loose, p.from^1, at)
	p.passages += p.passagesOf(p.from/2, p.borders)
}

// passagesOf returns the passages of an edge that crosses so many borders.
func (m *drawing) passagesOf(e int32, borders int) int {
	return int(m.weight[e]) * (borders + 1 - len(m.regions[e])) / 2
}

// attach makes d the dart of half-edge h.
func (m *drawing) attach(d, h int32, at corner) {
	m.edit(d).end = h
	if at.before == none {
		m.link(d, d)
	} else {
		next := m.tip[at.before]
		m.link(m.darts[next].prev, d)
		m.link(d, next)
	}
	m.set(&m.tip[h], d)
	m.set(&m.first[m.Ends[h]], d)
	m.set(&m.slot[h], at.slot)
	m.countRun(d, 1)
}

// erase takes a drawn edge out, and with it the borders that nothing else crosses.
// It notes what the edge cost, and the borders that it crossed, to guide its return.
func (r *router) erase(e int32) {
	borders, before := 0, r.clutter()
	for d := r.tip[2*e]; ; {
		last, on := r.darts[d^1].end != none, r.ahead(d)
		behind := r.darts[d].next
		atCrossing := r.darts[d].end == none
		r.cut(d)
		if atCrossing {
			r.smooth(behind)
		}
		if last {
			break
		}
		left := r.darts[on].prev
		if r.darts[left].edge == none {
			borders++
			r.passed[r.borderOf(left)] = r.turn
		}
		r.crossings -= int(r.weight[e] * r.darts[left].weight)
		d = on
	}
	r.passages -= r.passagesOf(e, borders)
	r.spent[e] = int32(clutterCost*(before-r.clutter())) / r.weight[e]
}

// cut removes a segment.
func (m *drawing) cut(d int32) {
	a, b := m.darts[d].next, m.darts[d^1].next
	splits := a != d && b != d^1 && m.isBridge(d)
	m.detach(d)
	m.detach(d ^ 1)
	m.freeSegment(d)
	if splits {
		m.relabel(m.smaller(a, b), m.newComponent())
	}
	m.work += segmentWork
}

func (m *drawing) detach(d int32) {
	was := m.darts[d]
	if was.end != none {
		m.countRun(d, -1)
		m.set(&m.tip[was.end], none)
		m.set(&m.slot[was.end], none)
		if was.next == d {
			m.set(&m.first[m.Ends[was.end]], none)
			return
		}
		m.set(&m.first[m.Ends[was.end]], was.next)
	}
	m.link(was.prev, was.next)
}

// smooth removes what was a crossing, where only d and one other dart are left.
func (m *drawing) smooth(d int32) {
	other := m.darts[d].next
	kept := int32(none)
	if other != d^1 {
		m.takeOver(d, other^1)
		kept = d
	}
	if m.darts[other].edge == none {
		m.set(&m.border[m.borderOf(other)], kept)
	}
	m.freeSegment(other)
}
