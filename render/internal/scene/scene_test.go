package scene

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image"
	"image/color"
	"image/png"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/typeface"
)

// sample is in Graphviz's manner, with its habit of not escaping a font's name.
const sample = `<svg xmlns:xlink="x"><g id="graph0" class="graph">
<polygon fill="white" stroke="none" points="-4,4 -4,-40 99,-40 99,4 -4,4"/>
<g id="n" class="node mine"><title>a&#45;b</title>
<g id="a_n"><a xlink:href="http://example.org/" xlink:title="tip">
<defs><linearGradient id="l" x1="0" y1="1" x2="2" y2="3" >
<stop offset="0" style="stop-color:red;stop-opacity:1.;"/><stop offset="1" style="stop-color:#0000ff;stop-opacity:0.2;"/>
</linearGradient></defs>
<ellipse fill="url(#l)" stroke="black" cx="27" cy="-18" rx="27" ry="18"/></a></g>
<text text-anchor="end" x="5" y="-6" font-family="Fo"o<" font-weight="bold" font-size="9.00">&lt;b&gt; &eacute;&what;` + "\x01" + `</text>
<text text-anchor="middle" x="5" y="-6" font-family="Times,serif" font-size="9.00"> </text>
</g>
<g id="e" class="edge"><title>e</title>
<path fill="none" stroke="#ff0000" stroke-width="2" stroke-dasharray="5,2" stroke-opacity="0.2" d="M0,0C1,-1 2,-2 3,-3"/></g>
</g></svg>`

var (
	red  = color.NRGBA{R: 255, A: 255}
	blue = color.NRGBA{B: 255, A: 255}
)

func TestRead(t *testing.T) {
	got, err := Read([]byte(sample))
	if err != nil {
		t.Fatal(err)
	}
	fade := &Gradient{From: graph.Point{Y: 1}, To: graph.Point{X: 2, Y: 3}, Stops: []Stop{{0, red}, {1, color.NRGBA{B: 255, A: 51}}}}
	want := &Scene{Background: Paint{Color: White}, Groups: []Group{
		{Class: "title"},
		{ID: "n", Class: "node mine", Title: "a-b", Items: []Item{
			{Kind: Ellipse, Points: points("0,-36 54,0"), Fill: Paint{Gradient: fade}, Stroke: Paint{Color: Black}, LineWidth: 1,
				Link: "http://example.org/", Tooltip: "tip"},
			{Kind: Text, Points: points("5,-6"), Fill: Paint{Color: Black}, Text: "<b> é&what;\ufffd", Align: 1,
				Font: typeface.Font{Name: `Fo"o<`, Size: 9, Bold: true}},
		}},
		{ID: "e", Class: "edge", Title: "e", Items: []Item{
			{Kind: Curve, Points: points("0,0 1,-1 2,-2 3,-3"), Stroke: Paint{Color: color.NRGBA{R: 255, A: 51}}, LineWidth: 2, Dash: []float64{5, 2}},
		}},
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestReadRefusesAFileThatEndsInATag(t *testing.T) {
	for _, svg := range []string{`<`, `<g`, `<g id="a>`, `<text font-family="x">`, `<!-- >`, `</g`} {
		if _, err := Read([]byte(svg)); !errors.Is(err, errCutShort) {
			t.Errorf("%s: got %v", svg, err)
		}
	}
}

func TestUnescape(t *testing.T) {
	for text, want := range map[string]string{
		"a&#45;&gt;b": "a->b", "&#x5B57;&nbsp;": "字\u00a0", "&amp;lt;": "&lt;", "&notit; & &#; &#1114112; &lt": "&notit; & &#; &#1114112; &lt",
	} {
		if got := unescape(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestSVGKeepsTextAsText(t *testing.T) {
	const nasty = `"><script>&amp;]]>\N 字`
	text := Item{Kind: Text, Points: points("0,0"), Text: nasty, Font: typeface.Font{Name: nasty, Size: 9}, Link: " JavaScript:alert(1)", Tooltip: nasty}
	group := Group{ID: nasty, Class: nasty, Title: nasty, Items: []Item{text}}
	var out bytes.Buffer
	if err := (&Scene{Groups: []Group{group, group}}).WriteSVG(&out); err != nil {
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

func rasterise(t *testing.T, items ...Item) image.Image {
	t.Helper()
	var out bytes.Buffer
	s := Scene{Background: Paint{Color: White}, Groups: []Group{{Items: items}}}
	if err := s.WritePNG(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&out)
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func TestPNGFillsOnlyWhatIsFilled(t *testing.T) {
	picture := rasterise(t,
		Item{Kind: Polygon, Points: points("0,0 40,0 40,40 0,40"), Fill: Paint{Color: blue}},
		Item{Kind: Ellipse, Points: points("50,2 90,38"), Stroke: Paint{Color: red}, LineWidth: 4},
		Item{Kind: Text, Points: points("100,35"), Text: "█", Font: typeface.Font{Size: 30}, Fill: Paint{Color: Black}})
	for at, want := range map[image.Point]color.NRGBA{{20, 20}: blue, {70, 20}: White, {50, 20}: red, {110, 25}: Black} {
		if got := color.NRGBAModel.Convert(picture.At((at.X+12)*fullScale, (at.Y+12)*fullScale)); got != want {
			t.Errorf("at %v: got %v, want %v", at, got, want)
		}
	}
}

func TestPNGIsBounded(t *testing.T) {
	size := rasterise(t, Item{Kind: Polyline, Points: points("0,0 1e9,1000"), Stroke: Paint{Color: Black}, LineWidth: 1, Dash: []float64{5, 2}}).Bounds().Size()
	if size.X > maxSide || size.X < maxSide-1 || size.Y != 1 {
		t.Errorf("the picture has %v pixels", size)
	}
}
