package lanes

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

func rect(left, top, right, bottom float64) geom.Rect {
	return geom.Bounds(graph.Point{X: left, Y: top}, graph.Point{X: right, Y: bottom})
}

func TestLanesCoverTheTable(t *testing.T) {
	header := graph.Insets{Left: 20}
	table := &graph.Table{
		Insets:  graph.Insets{Top: 30},
		Rows:    []graph.Lane{{Size: 100, Insets: header}, {Size: 50, Insets: header, Lanes: []graph.Lane{{Size: 50, Insets: header}}}},
		Columns: []graph.Lane{{Size: 60, Insets: graph.Insets{Top: 10}}, {Size: 100}},
	}
	box := *rect(0, 0, 200, 190).Box()
	var areas, headers []geom.Rect
	for _, lane := range Place(table, box) {
		areas, headers = append(areas, lane.Area), append(headers, lane.Header)
	}
	want := []geom.Rect{rect(0, 30, 200, 140), rect(0, 140, 200, 190), rect(20, 140, 200, 190), rect(0, 30, 100, 190), rect(100, 30, 200, 190)}
	if diff := cmp.Diff(want, areas); diff != "" {
		t.Errorf("areas:\n%s", diff)
	}
	want = []geom.Rect{rect(0, 40, 20, 140), rect(0, 140, 20, 190), rect(20, 140, 40, 190), rect(40, 30, 100, 40), rect(100, 30, 200, 30)}
	if diff := cmp.Diff(want, headers); diff != "" {
		t.Errorf("headers:\n%s", diff)
	}
	if Fitted(table, box) != table {
		t.Error("lanes that fill the box are scaled")
	}
	if rows := Fitted(table, *rect(0, 0, 200, 340).Box()).Rows; rows[0].Size != 200 || rows[1].Lanes[0].Size != 100 {
		t.Errorf("rows are scaled to %+v", rows)
	}
}
