package clustered

// Corners returns, for each half-edge of an embedding that is not the graph's own, the own
// ones before and after it. Both are -1 for an own half-edge, and at a vertex that has none.
func Corners(next []int32, own func(h int32) bool) [][2]int32 {
	corners := make([][2]int32, len(next))
	for h := range corners {
		corners[h] = [2]int32{-1, -1}
	}
	for before := range int32(len(next)) {
		if !own(before) {
			continue
		}
		after := next[before]
		for !own(after) {
			after = next[after]
		}
		for h := next[before]; h != after; h = next[h] {
			corners[h] = [2]int32{before, after}
		}
	}
	return corners
}
