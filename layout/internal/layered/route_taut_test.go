package layered

import (
	"math"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/testkit"
)

// passesAll reports whether a line has each post on its hand.
func passesAll(line []graph.Point, posts []post) bool {
	return !slices.ContainsFunc(posts, func(p post) bool { return float64(p.hand)*(p.X-xAt(line, p.Y)) < -1e-6 })
}

func TestTautIsTheShortestOfAllWays(t *testing.T) {
	for seed := range 300 {
		rng := testkit.Seeded(seed)
		from, to := graph.Point{X: 100 * rng.Float64()}, graph.Point{X: 100 * rng.Float64(), Y: 100}
		var posts []post
		for k := range rng.IntN(8) {
			posts = append(posts, post{Point: graph.Point{X: 100 * rng.Float64(), Y: float64(10*k + 5)}, hand: 2*rng.IntN(2) - 1})
		}
		least := math.Inf(1)
		for bends := range 1 << len(posts) {
			line := []graph.Point{from}
			for k, p := range posts {
				if bends>>k&1 == 1 {
					line = append(line, p.Point)
				}
			}
			if line = append(line, to); passesAll(line, posts) {
				least = min(least, geom.Length(line))
			}
		}
		line, _ := taut(from, to, slices.Clone(posts))
		if !passesAll(line, posts) || geom.Length(line) > least+1e-6 {
			t.Fatalf("seed %d: %v is no shortest way past %v", seed, line, posts)
		}
	}
}

func TestSpaced(t *testing.T) {
	for name, c := range map[string]struct {
		wanted, want []float64
		low, high    float64
	}{
		"values that are apart stay":   {[]float64{-30, 0, 30}, []float64{-30, 0, 30}, -50, 50},
		"a crowd spreads both ways":    {[]float64{0, 0, 0}, []float64{-10, 0, 10}, -50, 50},
		"the order outweighs the wish": {[]float64{20, 0, 40}, []float64{5, 15, 40}, -50, 50},
		"the bounds hold":              {[]float64{0, 50, 50}, []float64{0, 40, 50}, -50, 50},
	} {
		if got := spaced(c.wanted, 10, c.low, c.high); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
