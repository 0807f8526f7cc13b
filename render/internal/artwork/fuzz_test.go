package artwork

import (
	"bytes"
	"compress/zlib"
	"io"
	"math"
	"regexp"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/pdf"
	"github.com/cpconv/cpconv/render/internal/raster"
	"github.com/cpconv/cpconv/render/internal/scene"
)

var notFinite = regexp.MustCompile(`(^|[ \[\n])(NaN|[+-]Inf)[ \]\n]`)

// inflated returns a PDF file followed by the content of its streams.
func inflated(file []byte) []byte {
	all := bytes.NewBuffer(bytes.Clone(file))
	for stream := range bytes.SplitSeq(file, []byte("stream\n")) {
		if r, err := zlib.NewReader(bytes.NewReader(stream)); err == nil {
			_, _ = all.ReadFrom(r) // what is no stream adds nothing
		}
	}
	return all.Bytes()
}

// FuzzDrawing checks that an SVG image that decodes is finite, and can be drawn as PNG and PDF.
func FuzzDrawing(f *testing.F) {
	for _, seed := range []string{
		`<clipPath id="c"><path d="M1 9a4 4 0 118 0z"/></clipPath><radialGradient id="g"><stop/><stop offset="1"/></radialGradient>
		<g clip-path="url(#c)" transform="skewX(4)"><rect rx="1" width="5" height="5" fill="url(#g)" stroke="red"/><text x="1">a<tspan>b</tspan></text></g>`,
		`<style>.a{stroke:rgb(1,2,3);stroke-dasharray:2 1;stroke-linejoin:round}</style><path class="a" d="M1 1h9v9c1 2 3 4 5 6s1 2 3 4q1 2 3 4t5 6z"/>`,
		`<symbol id="s" viewBox="0 0 2 2"><circle r="1" opacity=".5"/></symbol><use href="#s" width="9" transform="matrix(1 2 3 4 5 6)rotate(9)"/>`,
		`<linearGradient id="g" gradientTransform="scale(1e-9)" x2="1e-9"><stop/><stop stop-color="#f008" offset="1"/></linearGradient><ellipse rx="9" ry="1e9" stroke="url(#g)"/>`,
		`<line x2="1e9" y2="9" stroke="red" stroke-dasharray="1e-9" stroke-linecap="round"/><polygon points="0 0 9 0 9 9" stroke="red" stroke-width="1e9"/>`,
		`<path d="M0 0C1e9 0 -1e9 9 9 9" stroke="red" stroke-dasharray="1 1" transform="scale(1e8)"/><text y="9" font-size="1e9" transform="scale(1e8)">a</text>`,
		`<rect width="9" height="9" transform="` + string(bytes.Repeat([]byte("scale(1e9 1e-9)"), 34)) + `"/>`,
	} {
		f.Add(seed)
	}
	var setter typeface.Setter
	f.Fuzz(func(t *testing.T, body string) {
		decoded, err := decode(document100(body))
		if err != nil {
			return
		}
		if w, h := decoded.Trimmed.Box.Size(); !(w > 0 && h > 0) {
			t.Errorf("the box is %v", decoded.Trimmed.Box)
		}
		for _, layer := range decoded.Whole.Layers {
			for _, p := range layer.Transform.ApplyAll(layer.Points) {
				if math.IsNaN(p.X+p.Y) || math.IsInf(p.X+p.Y, 0) {
					t.Fatalf("a layer has the point %v", p)
				}
			}
		}
		page := geom.Rect{Max: graph.Point{X: 32, Y: 32}}
		image := scene.Item{Kind: scene.Image, Points: []graph.Point{page.Min, page.Max}, Artwork: decoded.Whole}
		s := &scene.Scene{Groups: []scene.Group{{Items: []scene.Item{image}}}}
		if err := raster.Write(t.Context(), io.Discard, s, page, 1, &setter); err != nil {
			t.Error(err)
		}
		var file bytes.Buffer
		if err := pdf.Write(t.Context(), &file, s, page, 1, &setter); err != nil {
			t.Error(err)
		}
		if word := notFinite.Find(inflated(file.Bytes())); word != nil {
			t.Errorf("the PDF has the number %q", word)
		}
	})
}
