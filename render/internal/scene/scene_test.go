package scene

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
)

func TestSVGKeepsTextAsText(t *testing.T) {
	const nasty = `"><script>&amp;]]>\N 字`
	text := Item{Kind: Text, Points: []graph.Point{{}}, Text: nasty, Font: typeface.Font{Name: nasty, Size: 9}, Link: " JavaScript:alert(1)", Tooltip: nasty}
	group := Group{ID: nasty, Class: nasty, Title: nasty, Items: []Item{text}}
	var out bytes.Buffer
	if err := (&Scene{Groups: []Group{group, group}}).WriteSVG(&out, geom.Rect{}, 1); err != nil {
		t.Fatal(err)
	}
	var tags, ids []string
	texts := 0
	for decoder := xml.NewDecoder(&out); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			tags = append(tags, token.Name.Local)
			for _, a := range token.Attr {
				switch a.Name.Local {
				case "href":
					t.Errorf("the link %q was kept", a.Value)
				case "id":
					ids = append(ids, a.Value)
				}
			}
		case xml.CharData:
			texts += strings.Count(string(token), nasty)
		}
	}
	if got := strings.Join(tags, " "); got != "svg g title a text g title a text" || texts != 4 {
		t.Errorf("got the elements %q and the text %d times", got, texts)
	}
	if diff := cmp.Diff([]string{nasty, nasty + "_"}, ids); diff != "" {
		t.Error(diff)
	}
}

func TestAppendNumber(t *testing.T) {
	for _, test := range []struct {
		x     float64
		steps int64
		want  string
	}{
		{1.005001, Coarse, "1.01"}, {-0.004, Coarse, "0"}, {-2.5, Coarse, "-2.5"}, {30, Coarse, "30"},
		{0.000012, Fine, "0.000012"}, {1e20, Fine, "100000000000000000000"}, {math.NaN(), Fine, "0"},
	} {
		if got := string(AppendNumber(nil, test.x, test.steps)); got != test.want {
			t.Errorf("%g: got %s, want %s", test.x, got, test.want)
		}
	}
}

func TestMatrix(t *testing.T) {
	m := Scaling(2, 3).Then(Rotation(90, graph.Point{X: 1})).Then(Translation(10, 20))
	p := graph.Point{X: 1, Y: 1}
	if got := m.Apply(p); geom.Distance(got, graph.Point{X: 8, Y: 21}) > 1e-9 || geom.Distance(m.Inverse().Apply(got), p) > 1e-9 {
		t.Errorf("%v goes to %v, and back to %v", p, got, m.Inverse().Apply(got))
	}
}

func TestExtentFollowsACurveAndNotItsControls(t *testing.T) {
	it := Item{Kind: Curve, Points: []graph.Point{{}, {Y: 40}, {X: 10, Y: 40}, {X: 10}}}
	if got, want := it.Extent(), (geom.Rect{Max: graph.Point{X: 10, Y: 30}}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAreas(t *testing.T) {
	box := Item{Kind: Polygon, Points: geom.Rect{Max: graph.Point{X: 90, Y: 40}}.Corners(), Link: "a.html"}
	text := Item{Kind: Text, Points: []graph.Point{{X: 5, Y: 20}}, Text: "x", Font: typeface.Font{Size: 9}, Link: "a.html"}
	line := Item{Kind: Curve, Points: []graph.Point{{}, {}, {X: 500, Y: 500}, {X: 500, Y: 500}}}
	line.Tooltip, line.Link = "far", "javascript:x()"
	areas := (&Scene{Groups: []Group{{Items: []Item{box, text}}, {Items: []Item{line}}}}).Areas()
	if want := (Area{Box: box.Extent(), Link: "a.html"}); areas[0] != want {
		t.Errorf("got %v, want %v", areas[0], want)
	}
	for _, area := range areas[1:] {
		if w, _ := area.Box.Size(); w > 40 || area.Link != "" || area.Tooltip != "far" {
			t.Errorf("the line has the area %v", area)
		}
	}
}
