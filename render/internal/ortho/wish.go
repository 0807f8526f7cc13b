package ortho

import "math"

// wish is the way that a link should run from its source to its target.
type wish struct {
	heading float64 // in right turns from Down; not always whole
	weight  float64 // 0 if any way will do
}

// wishes returns a wish for each edge of the instance: to run as it did in the
// original drawing, or else with the flow unless it closes a directed cycle.
func wishes(in *Input) []wish {
	ends := in.Instance.Ends
	out := make([]wish, in.Instance.Edges())
	back := backEdges(in)
	for e := range out {
		a, b := in.node(ends[2*e]).Origin, in.node(ends[2*e+1]).Origin
		switch {
		case a != nil && b != nil && *a != *b:
			if heading := math.Atan2(a.X-b.X, b.Y-a.Y) / (math.Pi / 2); !math.IsNaN(heading) {
				out[e] = wish{heading, 1}
			}
		case in.edge(int32(e)).Directed && !back[e]:
			out[e] = wish{float64(in.Flow), 1}
		}
	}
	return out
}

// backEdges marks the directed edges that close a cycle in a depth-first search
// that starts from the sources.
func backEdges(in *Input) []bool {
	ends, n := in.Instance.Ends, in.Instance.Vertices()
	back, entered := make([]bool, in.Instance.Edges()), make([]bool, n)
	head, next := make([]int32, n), make([]int32, len(back)) // lists of edges, plus one
	for e := int32(len(back)) - 1; e >= 0; e-- {
		if in.edge(e).Directed {
			next[e], head[ends[2*e]], entered[ends[2*e+1]] = head[ends[2*e]], e+1, true
		}
	}
	seen, open := make([]bool, n), make([]bool, n)
	var stack []int32
	for i := range 2 * n {
		if root := i % n; !seen[root] && (i >= n || !entered[root]) {
			seen[root], open[root], stack = true, true, append(stack, int32(root))
		}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			e := head[v] - 1
			if e < 0 {
				open[v], stack = false, stack[:len(stack)-1]
				continue
			}
			w := ends[2*e+1]
			head[v], back[e] = next[e], open[w]
			if !seen[w] {
				seen[w], open[w], stack = true, true, append(stack, w)
			}
		}
	}
	return back
}

// miss returns how badly a vector fails the wish: 0 along it, 2 against it.
func (w wish) miss(dx, dy float64) float64 {
	if w.weight == 0 || dx == 0 && dy == 0 {
		return 0
	}
	sin, cos := math.Sincos(w.heading * math.Pi / 2)
	return w.weight * (1 - (dy*cos-dx*sin)/math.Hypot(dx, dy))
}
