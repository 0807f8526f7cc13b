package pack

import (
	"cmp"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/internal/testkit"
)

func TestPackKeepsRectanglesApart(t *testing.T) {
	for seed := range 500 {
		rng := testkit.Seeded(seed)
		sizes, gap := make([][2]int, rng.IntN(40)), rng.IntN(30)
		for i := range sizes {
			sizes[i] = [2]int{1 + rng.IntN(1+rng.IntN(400)), 1 + rng.IntN(1+rng.IntN(400))}
		}
		corners, size := Pack(sizes, gap)
		var reach [2]int
		for i, a := range corners {
			reach = [2]int{max(reach[0], a[0]+sizes[i][0]), max(reach[1], a[1]+sizes[i][1])}
			for j, b := range corners[:i] {
				if max(a[0]-b[0]-sizes[j][0], b[0]-a[0]-sizes[i][0], a[1]-b[1]-sizes[j][1], b[1]-a[1]-sizes[i][1]) < gap {
					t.Fatalf("seed %d: rectangles %d and %d are too near", seed, j, i)
				}
			}
		}
		if len(corners) != len(sizes) || reach != size {
			t.Fatalf("seed %d: %d corners reach %v in a block of %v", seed, len(corners), reach, size)
		}
	}
}

func TestPackMakesAPage(t *testing.T) {
	_, size := Pack(slices.Repeat([][2]int{{54, 36}}, 1000), 24)
	if ratio := float64(size[0]) / float64(size[1]); ratio < 1 || ratio > 2 || size[0]*size[1] > 1050*78*60 {
		t.Errorf("the block is %v", size)
	}
}

func TestPackKeepsTheOrderWhereItCostsLittle(t *testing.T) {
	got, _ := Pack([][2]int{{100, 200}, {100, 260}}, 10)
	if want := [][2]int{{0, 0}, {110, 0}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOnlyAnAbsurdRowWraps(t *testing.T) {
	for count, rows := range map[int]int{30: 1, 100: 7} {
		corners, size := Row(slices.Repeat([][2]int{{54, 36}}, count), 18)
		if got := corners[count-1][1]/72 + 1; got != rows || !slices.IsSortedFunc(corners, func(a, b [2]int) int { return cmp.Or(a[1]-b[1], a[0]-b[0]) }) {
			t.Errorf("%d boxes take %d rows and %v, want %d in reading order", count, got, size, rows)
		}
	}
}
