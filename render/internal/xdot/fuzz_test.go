package xdot

import (
	"io"
	"math"
	"testing"

	"github.com/cpconv/cpconv/render/internal/scene"
)

// FuzzItems checks that whatever reads is finite, and can be written.
func FuzzItems(f *testing.F) {
	f.Add(`S 15 -setlinewidth(2) S 6 -dashed c 7 -#ff0000 C 3 -red E 1 2 3 4 P 3 0 0 1 1 2 0 B 4 0 0 1 1 2 2 3 0 L 2 0 0 1 1`)
	f.Add(`F 14 5 -Times t 21 T 1 2 0 9 4 -éé I 0 0 1 1 1 -a`)
	f.Add(`C 34 -[0 0 1 1 2 0 3 -red 1 4 -blue]     b 4 0 0 1 1 2 2 3 0 C 29 -(0 0 1 1 1 2 1 0 3 -red)      E 0 0 2 2`)
	f.Add(`E 1e308 1e308 1e308 1e308 B 3 0 0 1 1 2 2 F 9 0 - T 0 0 0 -9 2 -é`)
	var r Reader
	f.Fuzz(func(t *testing.T, operations string) {
		items, err := r.Items(operations)
		if err != nil {
			return
		}
		for _, it := range items {
			w, h := it.Bounds(&r.ruler).Size()
			if sum := w + h + it.LineWidth + it.Font.Size; math.IsNaN(sum) || math.IsInf(sum, 0) || it.Font.Size < 0 {
				t.Errorf("%q draws %+v", operations, it)
			}
			if it.Kind == scene.Curve && len(it.Points)%3 != 1 {
				t.Errorf("%q draws a curve of %d points", operations, len(it.Points))
			}
		}
		s := scene.Scene{Groups: []scene.Group{{Items: items}}}
		if err := s.WriteSVG(io.Discard, s.Page(), 1); err != nil {
			t.Error(err)
		}
	})
}
