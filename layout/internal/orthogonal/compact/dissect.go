package compact

// dissection cuts rectangles off a face, as Tamassia does, by extending a wall
// at a reflex corner across the pocket that two convex corners make beside it.
// What is left is a rectangle or, of the outer face, four staircases. Only the
// order of opposite walls is recorded, not the cuts.
type dissection struct {
	*order
	sides Line // lines below this are the sides of boxes
	axis  int  // cuts along this axis go first, so things end up side by side across it

	walls      []Wall
	next, prev []int32    // the walls that are left; next is -1 for the others
	pockets    [3][]int32 // their floors: shoulders, then those along axis, then the rest
}

func (d *dissection) run(face []Wall) {
	n := int32(len(face))
	d.walls, d.next, d.prev = face, d.next[:0], d.prev[:0]
	for i := range n {
		d.next, d.prev = append(d.next, (i+1)%n), append(d.prev, (i+n-1)%n)
	}
	for i := range n {
		d.lengthen(i)
		d.note(i)
	}
	for k := 0; k < len(d.pockets); {
		if last := len(d.pockets[k]) - 1; last < 0 {
			k++
		} else {
			floor := d.pockets[k][last]
			d.pockets[k], k = d.pockets[k][:last], 0
			d.cut(floor)
		}
	}
	for i, next := range d.next {
		if next >= 0 {
			d.lengthen(int32(i))
		}
	}
}

// lengthen demands that a wall have some length.
func (d *dissection) lengthen(i int32) {
	d.along(d.walls[i].Heading, d.walls[d.prev[i]].Line, d.walls[d.next[i]].Line)
}

// convex reports whether the corner after wall i is.
func (d *dissection) convex(i int32) bool {
	return d.walls[d.next[i]].Heading == d.walls[i].Heading.Turn(-1)
}

// note lists a wall if it is the floor of a pocket. The cut would run parallel to
// it. A shoulder is the pocket between a path and the box that it ends on; closing
// those first gives each box a corridor of its own, so fans do not become stairs.
func (d *dissection) note(i int32) {
	before, after := d.prev[i], d.next[i]
	if !d.convex(before) || !d.convex(i) {
		return
	}
	k := 1 + (d.walls[i].Heading.Axis() ^ d.axis)
	boxBefore := d.walls[before].Line < d.sides && !d.convex(d.prev[before])
	boxAfter := d.walls[after].Line < d.sides && !d.convex(after)
	if d.walls[i].Line >= d.sides && boxBefore != boxAfter {
		k = 0
	}
	d.pockets[k] = append(d.pockets[k], i)
}

// cut closes the pocket with the given floor, if a reflex corner is at its mouth.
func (d *dissection) cut(floor int32) {
	if d.next[floor] < 0 || !d.convex(d.prev[floor]) || !d.convex(floor) {
		return
	}
	first, second := d.prev[floor], floor
	if d.convex(d.prev[first]) {
		first, second = floor, d.next[floor]
		if d.convex(second) {
			return
		}
	}
	d.lengthen(first)
	d.lengthen(second)
	before, after := d.prev[first], d.next[second]
	d.next[before], d.prev[after], d.next[first], d.next[second] = after, before, -1, -1
	for _, i := range [4]int32{d.prev[before], before, after, d.next[after]} {
		d.note(i)
	}
}
