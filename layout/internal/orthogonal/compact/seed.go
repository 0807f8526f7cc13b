package compact

import "errors"

// errShape reports a shape whose faces do not close.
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
	if !rising(h) {
		from, to = to, from
	}
	o.demands = append(o.demands, demand{to, o.head[from]})
	o.head[from] = int32(len(o.demands))
	o.waiting[to]++
}

// seed returns a crossing-free drawing on a small grid, with no regard for sizes.
// Where there is a choice, things lie side by side along axis.
func seed(f *Shape, axis int) ([]int64, error) {
	o := order{head: make([]int32, f.Lines), waiting: make([]int32, f.Lines), demands: make([]demand, 0, 4*f.Lines)}
	for b := range f.Boxes {
		for _, side := range Headings {
			last := Side(int32(b), side.Turn(-1))
			for _, port := range f.Boxes[b].Ports[side] {
				o.along(side.Turn(1), last, port)
				last = port
			}
			o.along(side.Turn(1), last, Side(int32(b), side.Turn(1)))
		}
	}
	d := dissection{order: &o, sides: Line(4 * len(f.Boxes)), axis: 1 - axis}
	for _, face := range f.Faces {
		d.run(face)
	}
	return o.earliest()
}

// earliest gives each line the least whole number that meets the demands.
func (o *order) earliest() ([]int64, error) {
	at, ready := make([]int64, len(o.head)), make([]Line, 0, len(o.head))
	for l, n := range o.waiting {
		if n == 0 {
			ready = append(ready, Line(l))
		}
	}
	for i := 0; i < len(ready); i++ {
		for k := o.head[ready[i]]; k > 0; k = o.demands[k-1].next {
			l := o.demands[k-1].after
			at[l] = max(at[l], at[ready[i]]+1)
			o.waiting[l]--
			if o.waiting[l] == 0 {
				ready = append(ready, l)
			}
		}
	}
	if len(ready) < len(at) {
		return nil, errShape
	}
	return at, nil
}
