package port

import (
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
)

func TestSpans(t *testing.T) {
	// A table of three by three cells, each 30 by 20.
	fields := map[string]graph.Box{
		"corner": {X: -30, Y: -20, Width: 30, Height: 20},
		"middle": {Width: 30, Height: 20},
		"n":      {X: 30, Width: 30, Height: 20},
	}
	for p, want := range map[graph.Port][]Span{
		{}:                              nil,
		{Field: "unknown"}:              nil,
		{Compass: "s"}:                  {{South, -45, 45, 0}},
		{Compass: "ne"}:                 {{North, 15, 45, 0}, {East, -30, -10, 0}},
		{Field: "corner"}:               {{North, -45, -15, 0}, {West, -30, -10, 0}},
		{Field: "corner", Compass: "e"}: {{East, -30, -10, 60}},
		{Field: "middle"}:               {{North, -15, 15, 20}, {South, -15, 15, 20}},
		{Compass: "n"}:                  {{East, -10, 10, 0}},
	} {
		if got := Spans(p, graph.Size{Width: 90, Height: 60}, 1, fields); !slices.Equal(got, want) {
			t.Errorf("%v: got %v, want %v", p, got, want)
		}
	}
}
