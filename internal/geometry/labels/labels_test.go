package labels

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cpconv/cpconv/graph"
)

func box(x, y, w, h float64) graph.Box {
	return graph.Box{X: x, Y: y, Width: w, Height: h, Placed: true}
}

func boxesOf(parts []graph.Part) (boxes []graph.Box) {
	for _, p := range parts {
		boxes = append(boxes, p.Box)
	}
	return boxes
}

func TestPartsKeepTheirPlacesOnTheirOwner(t *testing.T) {
	parts := []graph.Part{
		{Text: "band", Box: box(0, -20, 100, 20), Band: true}, {Text: "middle", Box: box(0, 0, 20, 10)},
		{Text: "corner", Box: box(40, 25, 20, 10)}, {Text: "below", Box: box(0, 40, 140, 10)}, {Text: "list", Box: box(-28, 8, 40, 36)},
	}
	l := Join(parts, box(0, 0, 100, 60), true)
	if diff := cmp.Diff(boxesOf(parts), boxesOf(On(l, box(0, 0, 100, 60)))); diff != "" {
		t.Errorf("as they were:\n%s", diff)
	}
	want := []graph.Box{box(1000, -40, 200, 20), box(1000, 0, 20, 10), box(1090, 45, 20, 10), box(1000, 60, 140, 10), box(922, -12, 40, 36)}
	if diff := cmp.Diff(want, boxesOf(On(l, box(1000, 0, 200, 100)))); diff != "" {
		t.Errorf("on a larger box:\n%s", diff)
	}
}

func TestALayoutMovesOrStacksTheParts(t *testing.T) {
	l := Join([]graph.Part{{Text: "a", Box: box(0, 0, 20, 10), Angle: 90}, {Text: "b", Box: box(100, 0, 20, 10)}}, graph.Box{}, true)
	l.Box.Y += 7
	if diff := cmp.Diff([]graph.Box{box(0, 7, 20, 10), box(100, 7, 20, 10)}, boxesOf(At(l, graph.Point{}))); diff != "" {
		t.Errorf("moved:\n%s", diff)
	}
	l.Box = new(box(50, 50, 20, 20))
	stacked := At(l, graph.Point{})
	if diff := cmp.Diff([]graph.Box{box(50, 45, 20, 10), box(50, 55, 20, 10)}, boxesOf(stacked)); diff != "" || stacked[0].Angle != 0 {
		t.Errorf("stacked at %g degrees:\n%s", stacked[0].Angle, diff)
	}
}

func TestALabelInItsUsualPlaceHasItsRole(t *testing.T) {
	for _, line := range [][]graph.Point{{{}, {X: 300}}, {{}, {Y: -300}}, {{}, {X: -100}, {X: -100, Y: 200}}} {
		for _, role := range Roles {
			if got := RoleAt(line, Usual(line, role, graph.Size{Width: 30, Height: 18})); got != role {
				t.Errorf("on %v role %d is taken for %d", line, role, got)
			}
		}
	}
}
