package yed

import (
	"slices"
	"testing"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/outline"
)

func symbols() []graph.Symbol {
	all := []graph.Symbol{
		"bpmn.event.intermediate_catching.timer", "bpmn.gateway.data_based_exclusive", "bpmn.activity.task.user.loop.closed",
		"bpmn.artifact.data_object.input", "bpmn.artifact.data_store", "bpmn.artifact.annotation", "bpmn.conversation", "bpmn.pool",
		"sbgn.macromolecule.square.multimer",
	}
	for _, pair := range palette {
		if pair[1] != "" && pair[1] != "framed" {
			all = append(all, graph.Symbol(pair[1]))
		}
	}
	return all
}

func TestConfigurationsReadBack(t *testing.T) {
	styles := []graph.Style{{Shape: graph.ShapeEllipse, DoubleBorder: true}, {Shape: graph.ShapeCylinder}, {Symbol: "unknown.my.Node"}}
	for _, symbol := range symbols() {
		styles = append(styles, graph.Style{Shadow: SoftShadow})
		SetSymbol(&styles[len(styles)-1], symbol)
	}
	for _, want := range styles {
		configuration, properties := Configuration(&want)
		var got graph.Style
		SetConfiguration(&got, configuration, func(name string) string {
			if i := slices.IndexFunc(properties, func(p Property) bool { return p.Name == name }); i >= 0 {
				return properties[i].Value
			}
			return ""
		})
		if got != want {
			t.Errorf("%+v is written as %s %v, which is %+v", want, configuration, properties, got)
		}
	}
}

func TestEverySymbolHasAnOutlineInItsBox(t *testing.T) {
	box := graph.Box{X: 7, Y: 9, Width: 80, Height: 40, Placed: true}
	for _, symbol := range append(symbols(), "star5", "star8", "fatarrow2") {
		var s graph.Style
		SetSymbol(&s, symbol)
		drawing, known := outline.Of(&s, box)
		border, room := drawing.Border.Flattened(), geom.RectOf(box).Grown(0.01)
		if !known || border[0] != border[len(border)-1] || room.With(border...) != room || !curve.Encloses(border, graph.Point{X: 7, Y: 9}) {
			t.Errorf("%s (known: %t) has the outline %v", symbol, known, border)
		}
	}
}
