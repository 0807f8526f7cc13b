package pack

import "math"

// A row is wrapped only if it is both long and thin: lesser numbers make a drawing more like
// a page, and less like dot's.
const (
	longestRow  = 2400
	thinnestRow = 10 // its width over its height
)

// Row places rectangles as Pack does, but side by side in their order. If that would be
// absurdly wide, they go on in further rows.
func Row(sizes [][2]int, gap int) (corners [][2]int, size [2]int) {
	corners, size = wrapped(sizes, gap, math.MaxInt)
	if size[0] <= max(longestRow, thinnestRow*size[1]) {
		return corners, size
	}
	area := float64(size[0]) * float64(size[1]+gap)
	width := max(longestRow/2, int(math.Sqrt(area*pageRatio)))
	for _, s := range sizes {
		width = max(width, s[0])
	}
	return wrapped(sizes, gap, width)
}

// wrapped fills rows of a width, as words fill lines.
func wrapped(sizes [][2]int, gap, width int) (corners [][2]int, size [2]int) {
	x, y := 0, 0
	for _, s := range sizes {
		if x+s[0] > width {
			x, y = 0, size[1]+2*gap
		}
		corners = append(corners, [2]int{x, y})
		size = [2]int{max(size[0], x+s[0]), max(size[1], y+s[1])}
		x += s[0] + gap
	}
	return corners, size
}

// Grid places rectangles as Pack does, but each in the middle of a cell. It fills count cells
// along an axis, 0 for x or 1 for y, before it starts again. A count of 0 makes a square.
func Grid(sizes [][2]int, gap, axis, count int) (corners [][2]int, size [2]int) {
	if count == 0 {
		count = int(math.Ceil(math.Sqrt(float64(len(sizes)))))
	}
	corners = make([][2]int, len(sizes))
	for k := range 2 {
		cell := func(i int) int {
			if k == axis {
				return i % count
			}
			return i / count
		}
		lengths, starts := make([]int, len(sizes)), make([]int, len(sizes)+1)
		for i, s := range sizes {
			lengths[cell(i)] = max(lengths[cell(i)], s[k])
		}
		for c, length := range lengths {
			starts[c+1] = starts[c] + length + gap
		}
		for i, s := range sizes {
			corners[i][k] = starts[cell(i)] + (lengths[cell(i)]-s[k])/2
			size[k] = max(size[k], corners[i][k]+s[k])
		}
	}
	return corners, size
}
