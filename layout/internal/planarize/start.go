package planarize

// grow draws the edges that are missing, a vertex at a time.
func (w *worker) grow() bool {
	order := w.growthOrder()
	for _, v := range order {
		w.waiting[v] = true
	}
	for _, v := range order {
		w.waiting[v] = false
		w.rewind()
		w.insert(w.star(v), unbounded)
		w.commit()
		if w.clutter() > MaxClutter {
			return false
		}
	}
	return true
}

// growthOrder lists the vertices so that each has as many earlier neighbours as can be.
func (w *worker) growthOrder() []int32 {
	n := w.Vertices()
	order, links := make([]int32, 0, n), make([]int32, n)
	stacks := [][]int32{make([]int32, n)} // by links; an entry may be out of date
	for v := range stacks[0] {
		stacks[0][v] = int32(v)
	}
	w.shuffle(stacks[0])
	for len(order) < n {
		top := len(stacks) - 1
		if len(stacks[top]) == 0 {
			stacks = stacks[:top]
			continue
		}
		last := len(stacks[top]) - 1
		v := stacks[top][last]
		if stacks[top] = stacks[top][:last]; links[v] == none {
			continue
		}
		order, links[v] = append(order, v), none
		for _, h := range w.at.Of(v) {
			if u := w.Ends[h^1]; links[u] != none {
				for links[u]++; int(links[u]) >= len(stacks); {
					stacks = append(stacks, nil)
				}
				stacks[links[u]] = append(stacks[links[u]], u)
			}
		}
	}
	return order
}
