package compact

import "errors"

// errShape reports a figure whose faces do not close.
var errShape = errors.New("the orthogonal shape cannot be drawn")

// order is a set of demands that one line lie before another.
type order struct {
	head    []int32 // by line, its last demand plus one
	demands []demand
	waiting []int32
}

type demand struct{ after, next int32 }

// along demands that to lie beyond from in heading h.
func (o *order) along(h Heading, from, to Line) {
	if !h.rising() {
		from, to = to, from
	}
	o.demands = append(o.demands, demand{to, o.head[from]})
	o.head[from] = int32(len(o.demands))
	o.waiting[to]++
}

// seed returns a crossing-free drawing on a small grid, with no regard for sizes.
func seed(f *Figure) ([]int, error) {
	o := order{head: make([]int32, f.Lines), waiting: make([]int32, f.Lines), demands: make([]demand, 0, 4*f.Lines)}
	for b := range f.Boxes {
		for h, ports := range f.Boxes[b].Ports {
			side := Heading(h)
			last := Side(int32(b), side.Turn(-1))
			for _, port := range ports {
				o.along(side.Turn(1), last, port)
				last = port
			}
			o.along(side.Turn(1), last, Side(int32(b), side.Turn(1)))
		}
	}
	var stack []Wall
	for _, face := range f.Faces {
		stack = o.dissect(face, stack[:0])
	}
	return o.earliest()
}

// dissect cuts rectangles off a face until no reflex corner is followed by two
// convex ones (Tamassia). What is left is a rectangle or, of the outer face, four
// staircases. Only the order of opposite walls is recorded, not the cuts.
func (o *order) dissect(face, stack []Wall) []Wall {
	for i, w := range face {
		o.along(w.Heading, face[(i+len(face)-1)%len(face)].Line, face[(i+1)%len(face)].Line)
		stack = o.cut(append(stack, w))
	}
	for idle := 0; idle < len(stack) && len(stack) > 4; idle++ {
		before := len(stack)
		if stack = o.cut(append(stack[1:], stack[0])); len(stack) < before {
			idle = -1
		}
	}
	for i, w := range stack {
		o.along(w.Heading, stack[(i+len(stack)-1)%len(stack)].Line, stack[(i+1)%len(stack)].Line)
	}
	return stack
}

// cut removes the pockets at the top of a stack of walls, each by extending the
// wall before it until it meets the wall after it.
func (o *order) cut(stack []Wall) []Wall {
	for n := len(stack); n >= 4; n -= 2 {
		a, b, c, d := stack[n-4], stack[n-3], stack[n-2], stack[n-1]
		if b.Heading != a.Heading.Turn(1) || c.Heading != a.Heading || d.Heading != a.Heading.Turn(-1) {
			break
		}
		o.along(b.Heading, a.Line, c.Line)
		o.along(c.Heading, b.Line, d.Line)
		stack = append(stack[:n-3], d)
	}
	return stack
}

// earliest gives each line the least whole number that meets the demands.
func (o *order) earliest() ([]int, error) {
	at, ready := make([]int, len(o.head)), make([]Line, 0, len(o.head))
	for l, n := range o.waiting {
		if n == 0 {
			ready = append(ready, Line(l))
		}
	}
	for i := 0; i < len(ready); i++ {
		for k := o.head[ready[i]]; k > 0; k = o.demands[k-1].next {
			l := o.demands[k-1].after
			at[l] = max(at[l], at[ready[i]]+1)
			if o.waiting[l]--; o.waiting[l] == 0 {
				ready = append(ready, l)
			}
		}
	}
	if len(ready) < len(at) {
		return nil, errShape
	}
	return at, nil
}
