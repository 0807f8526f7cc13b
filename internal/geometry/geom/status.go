package geom

// none is the slot that holds nothing.
const none = 0

// status, the sweep-line status, lists the segments that the sweep line cuts, top to bottom. It is a
// treap whose slots are also chained to their neighbours. Nothing is compared
// on insertion, so the sweep may move segments between slots at will.
type status struct {
	slots []slot // slots[none] closes the chain into a cycle
	root  int32
	free  []int32
}

type slot struct {
	segment      int32
	above, below int32
	parent       int32
	child        [2]int32 // towards the top, towards the bottom
}

// priority is a fixed scramble of a slot's number, so runs repeat exactly.
func priority(s int32) uint32 {
	x := uint32(s) * 0x9e3779b1
	x = (x ^ x>>15) * 0x85ebca6b
	return (x ^ x>>13) * 0xc2b2ae35
}

// search returns the top slot whose segment passes the test, or none. The test
// must fail down to some slot and pass from there on.
func (c *status) search(test func(segment int32) bool) int32 {
	found := int32(none)
	for s := c.root; s != none; {
		if test(c.slots[s].segment) {
			found, s = s, c.slots[s].child[0]
		} else {
			s = c.slots[s].child[1]
		}
	}
	return found
}

// insert returns a new slot just above the given one, or at the bottom for none.
func (c *status) insert(below int32) int32 {
	s := int32(len(c.slots))
	if n := len(c.free); n > 0 {
		s, c.free = c.free[n-1], c.free[:n-1]
	} else {
		c.slots = append(c.slots, slot{})
	}
	above := c.slots[below].above
	c.slots[s] = slot{above: above, below: below}
	c.slots[above].below, c.slots[below].above = s, s
	switch {
	case c.root == none:
		c.root = s
	case below != none && c.slots[below].child[0] == none:
		c.slots[below].child[0], c.slots[s].parent = s, below
	default:
		c.slots[above].child[1], c.slots[s].parent = s, above
	}
	for c.slots[s].parent != none && priority(s) > priority(c.slots[s].parent) {
		c.lift(s)
	}
	return s
}

func (c *status) remove(s int32) {
	at := &c.slots[s]
	for at.child[0] != none && at.child[1] != none {
		if priority(at.child[0]) > priority(at.child[1]) {
			c.lift(at.child[0])
		} else {
			c.lift(at.child[1])
		}
	}
	c.replace(s, max(at.child[0], at.child[1]))
	c.slots[at.above].below, c.slots[at.below].above = at.below, at.above
	c.free = append(c.free, s)
}

// lift rotates s above its parent in the tree.
func (c *status) lift(s int32) {
	parent := c.slots[s].parent
	side := 0
	if c.slots[parent].child[1] == s {
		side = 1
	}
	c.replace(parent, s)
	inner := c.slots[s].child[1-side]
	c.slots[parent].child[side], c.slots[inner].parent = inner, parent
	c.slots[s].child[1-side], c.slots[parent].parent = parent, s
}

// replace hangs the subtree s where old hangs.
func (c *status) replace(old, s int32) {
	parent := c.slots[old].parent
	c.slots[s].parent = parent
	switch {
	case parent == none:
		c.root = s
	case c.slots[parent].child[0] == old:
		c.slots[parent].child[0] = s
	default:
		c.slots[parent].child[1] = s
	}
}
