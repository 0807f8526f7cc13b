package checker_test

import (
	"fmt"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/testkit"
)

func BenchmarkCheck(b *testing.B) {
	run := func(b *testing.B, g *graph.Graph, embedding checker.Embedding, want checker.Verdict) {
		b.ReportAllocs()
		for b.Loop() {
			if r, err := checker.Check(b.Context(), g, checker.Options{Embedding: embedding}); err != nil || r.Verdict != want {
				b.Fatal(r, err)
			}
		}
	}
	for _, family := range testkit.Families {
		for _, n := range []int{10_000, 100_000} {
			name := fmt.Sprintf("%s/%d/", family.Name, n)
			b.Run(name+"given", func(b *testing.B) { run(b, testkit.Graph(family.Make(n)), checker.Rotations, checker.CPlanar) })
			b.Run(name+"free", func(b *testing.B) { run(b, testkit.Graph(family.Make(n)), checker.Free, checker.CPlanar) })
			b.Run(name+"shuffled", func(b *testing.B) {
				run(b, testkit.Graph(testkit.Shuffled(testkit.Seeded(1), family.Make(n))), checker.Rotations, checker.CPlanar)
			})
			b.Run(name+"no", func(b *testing.B) {
				run(b, testkit.Graph(testkit.Spoil(family.Make(n))), checker.Rotations, checker.NotCPlanar)
			})
		}
	}
}
