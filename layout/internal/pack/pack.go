// Package pack arranges rectangles into a compact, page-like block.
package pack

import (
	"cmp"
	"math"
	"slices"
)

// pageRatio is the width over the height that a block should have.
const pageRatio = 1.6

// disorder is the factor of waste that it is worth to keep the order given.
const disorder = 1.15

// widths are those to try, as multiples of that of a full page. 0 gives the narrowest
// block. Each costs two passes, and may find a tighter one.
var widths = [...]float64{0, 0.7, 0.85, 1, 1.1, 1.2, 1.35, 1.5, 1.75, 2.1}

// Pack places rectangles, each a width and a height, at least gap apart. It
// returns their top left corners and the size of the block, whose own corner is
// the origin. They are in reading order, unless tallest first is much tighter.
// It tries a fixed number of widths, each in O(n) times the number in a row.
func Pack(sizes [][2]int, gap int) (corners [][2]int, size [2]int) {
	order := make([]int, len(sizes))
	area, widest := 0.0, 0
	for i, s := range sizes {
		order[i] = i
		area += float64(s[0]+gap) * float64(s[1]+gap)
		widest = max(widest, s[0]+gap)
	}
	byHeight := slices.Clone(order)
	slices.SortStableFunc(byHeight, func(a, b int) int { return cmp.Compare(sizes[b][1], sizes[a][1]) })
	best, tried := math.Inf(1), 0
	for _, factor := range widths {
		width := max(widest, int(factor*math.Sqrt(area*pageRatio)))
		if width == tried {
			continue
		}
		tried = width
		if c, s := fill(sizes, order, gap, width); waste(s) < best {
			corners, size, best = c, s, waste(s)
		}
		if c, s := fill(sizes, byHeight, gap, width); disorder*waste(s) < best {
			corners, size, best = c, s, disorder*waste(s)
		}
	}
	return corners, size
}

// waste blends a block's area with that of the least page that holds it.
func waste(size [2]int) float64 {
	w, h := float64(size[0]), float64(size[1])
	page := max(w, h*pageRatio)
	return w*h + page*page/pageRatio
}

// step is a level stretch of the skyline, from x to the next step.
type step struct{ x, y int }

// fill puts each rectangle as high as it can go, then as far left.
func fill(sizes [][2]int, order []int, gap, width int) (corners [][2]int, size [2]int) {
	corners = make([][2]int, len(sizes))
	sky := []step{{0, 0}, {width, math.MaxInt}}
	for _, r := range order {
		w, h := sizes[r][0]+gap, sizes[r][1]+gap
		from, to, top := 0, 0, math.MaxInt
		for i := 0; sky[i].x+w <= width && i < len(sky)-1; i++ {
			j, y := i+1, sky[i].y
			for ; sky[j].x < sky[i].x+w; j++ {
				y = max(y, sky[j].y)
			}
			if y < top {
				from, to, top = i, j, y
			}
		}
		x := sky[from].x
		steps := []step{{x, top + h}}
		if x+w < sky[to].x {
			steps = append(steps, step{x + w, sky[to-1].y})
		}
		sky = slices.CompactFunc(slices.Replace(sky, from, to, steps...), func(a, b step) bool { return a.y == b.y })
		corners[r] = [2]int{x, top}
		size = [2]int{max(size[0], x+w-gap), max(size[1], top+h-gap)}
	}
	return corners, size
}
