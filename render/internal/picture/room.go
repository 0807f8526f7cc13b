package picture

import (
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// freest returns the first of some centres at which a label with no place covers least, and
// takes that place.
func (d *drawer) freest(size graph.Size, centres []graph.Point) graph.Point {
	if d.room == nil {
		lines := make([][]graph.Point, len(d.g.Edges))
		for i := range lines {
			if items := d.Edge(i).Items; len(items) > 0 && items[0].Kind == scene.Curve {
				lines[i] = flattened(items[0].Points)
			}
		}
		d.room = labels.NewRoom(d.g, lines, func(style *graph.Style, text string) (w, h float64) {
			return d.ruler.Measure(typeface.Of(style), text)
		})
	}
	return d.room.Freest(size, centres)
}
