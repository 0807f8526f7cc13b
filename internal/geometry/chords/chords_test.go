package chords

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// maze returns a connected part of a grid with some diagonals, and its rotations.
func maze(rng *rand.Rand, side int) (*graph.Graph, [][]int) {
	g := &graph.Graph{}
	shapes := []graph.Shape{graph.ShapeRectangle, graph.ShapeRounded, graph.ShapeEllipse, graph.ShapeDiamond}
	join := func(u, v int) { g.AddEdge(fmt.Sprint(len(g.Edges)), graph.AtNode(u), graph.AtNode(v)) }
	for v := range side * side {
		x, y := v%side, v/side
		g.AddNode(fmt.Sprint(v), graph.None)
		g.Nodes[v].Box = &graph.Box{X: 120*float64(x) + 20*rng.Float64(), Y: 100*float64(y) + 20*rng.Float64(), Width: 44, Height: 26, Placed: true}
		g.Nodes[v].Style = &graph.Style{Shape: shapes[rng.IntN(len(shapes))]}
		var earlier []int
		if x > 0 {
			earlier = append(earlier, v-1)
		}
		if y > 0 {
			earlier = append(earlier, v-side)
		}
		if x > 0 && y > 0 {
			earlier = append(earlier, v-side-1)
		}
		for i, k := range rng.Perm(len(earlier)) {
			if i == 0 || rng.IntN(4) == 0 {
				join(earlier[k], v)
			}
		}
	}
	rotations := make([][]int, len(g.Nodes))
	for i, e := range g.Edges {
		rotations[e.Source.Node] = append(rotations[e.Source.Node], i)
		rotations[e.Target.Node] = append(rotations[e.Target.Node], i)
	}
	for v, rotation := range rotations {
		slices.SortFunc(rotation, func(a, b int) int { return int(math.Copysign(1, angleOf(g, v, a)-angleOf(g, v, b))) })
	}
	return g, rotations
}

func far(g *graph.Graph, v, edge int) int {
	return g.Edges[edge].Source.Node + g.Edges[edge].Target.Node - v
}

func angleOf(g *graph.Graph, v, edge int) float64 {
	from, to := g.Nodes[v].Box, g.Nodes[far(g, v, edge)].Box
	return math.Atan2(to.Y-from.Y, to.X-from.X)
}

// facesOf returns the corners of each face, in order.
func facesOf(g *graph.Graph, rotations [][]int) (list [][]Corner) {
	seen := map[Corner]bool{}
	for v, rotation := range rotations {
		for i := range rotation {
			var face []Corner
			for c := (Corner{v, i}); !seen[c]; {
				seen[c], face = true, append(face, c)
				edge := rotations[c.Node][c.Index]
				w := far(g, c.Node, edge)
				c = Corner{w, (slices.Index(rotations[w], edge) + 1) % len(rotations[w])}
			}
			if face != nil {
				list = append(list, face)
			}
		}
	}
	return list
}

func crossings(p, q []graph.Point) (count int) {
	for i := 1; i < len(p); i++ {
		for k := 1; k < len(q); k++ {
			if geom.SegmentsCross(p[i-1], p[i], q[k-1], q[k]) {
				count++
			}
		}
	}
	return count
}

// places says where the corners of a chord are round their face.
type places struct{ face, from, to int }

// leads reports whether the corners of two chords alternate, starting with p's.
func (p places) leads(q places) bool {
	return p.face == q.face && p.from < q.from && q.from < p.to && p.to < q.to
}

func TestChordsCrossJustIfTheirCornersAlternate(t *testing.T) {
	conflicts := 0
	for seed := range uint64(25) {
		rng := rand.New(rand.NewPCG(seed, 0))
		g, rotations := maze(rng, 2+int(seed%4))
		var wanted []Chord
		var at []places
		for f, face := range facesOf(g, rotations) {
			for range len(face) / 2 {
				ends := rng.Perm(len(face))[:2]
				p := places{f, slices.Min(ends), slices.Max(ends)}
				if face[p.from].Node != face[p.to].Node && !slices.Contains(at, p) {
					wanted, at = append(wanted, Chord{face[ends[0]], face[ends[1]]}), append(at, p)
				}
			}
		}
		curves, err := Draw(t.Context(), g, rotations, wanted)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for i, p := range at {
			line := curves[i].Flattened()
			checkEnd(t, g, rotations, wanted[i][0], line[0])
			checkEnd(t, g, rotations, wanted[i][1], line[len(line)-1])
			for e := range g.Edges {
				if crossings(line, curve.Visible(g, &g.Edges[e])) > 0 {
					t.Errorf("seed %d: chord %d crosses edge %d", seed, i, e)
				}
			}
			for k, q := range at[:i] {
				want := 0
				if p.leads(q) || q.leads(p) {
					want = 1
				}
				conflicts += want
				if got := crossings(line, curves[k].Flattened()); got != want {
					t.Errorf("seed %d: chords %d and %d cross %d times, want %d", seed, i, k, got, want)
				}
			}
		}
	}
	if conflicts < 100 {
		t.Errorf("only %d conflicts were tried", conflicts)
	}
}

// checkEnd checks that a point is on its node, and between the edges of its corner.
func checkEnd(t *testing.T, g *graph.Graph, rotations [][]int, c Corner, p graph.Point) {
	t.Helper()
	rotation, box := rotations[c.Node], g.Nodes[c.Node].Box
	before := angleOf(g, c.Node, rotation[(c.Index+len(rotation)-1)%len(rotation)])
	clockwise := func(angle float64) float64 { return math.Mod(angle-before+4*math.Pi, 2*math.Pi) }
	isBetween := len(rotation) == 1 || clockwise(math.Atan2(p.Y-box.Y, p.X-box.X)) < clockwise(angleOf(g, c.Node, rotation[c.Index]))
	if !isBetween || !curve.Reaches(g, graph.AtNode(c.Node), p, 0.1) {
		t.Errorf("%v is not in the corner %v", p, c)
	}
}

func TestAnotherEmbeddingIsRefused(t *testing.T) {
	g, rotations := maze(rand.New(rand.NewPCG(1, 0)), 4)
	fork := slices.IndexFunc(rotations, func(rotation []int) bool { return len(rotation) > 2 })
	slices.Reverse(rotations[fork])
	if _, err := Draw(t.Context(), g, rotations, nil); !errors.Is(err, ErrEmbedding) {
		t.Errorf("the error is %v", err)
	}
}
