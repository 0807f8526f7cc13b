package render_test

import (
	"io"
	"strings"
	"testing"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render"
)

func TestDeprecatedDoAsTheirSuccessors(t *testing.T) {
	ctx := t.Context()
	g := parse(t, `graph { a [pos="0,0"]; b [pos="200,200"]; c [pos="0,200"]; d [pos="200,0"]; a -- b; c -- d; a -- c }`)
	found, o := faults(t, g), &checker.Obstruction{Message: "Why.", Nodes: []string{"a", "b"}, Edges: []string{"e0"}}
	samePicture := func(name string, opts render.WriteOptions, draw func(io.Writer) error) {
		var want, got strings.Builder
		must(t, writeDressed(t, &want, g, opts))
		must(t, draw(&got))
		equal(t, name, want.String(), got.String())
	}
	samePicture("Draw", render.WriteOptions{}, func(w io.Writer) error { return render.Draw(ctx, w, g, render.SVG) })
	samePicture("DrawFaults", render.WriteOptions{Faults: found}, func(w io.Writer) error { return render.DrawFaults(ctx, w, g, found, render.SVG) })
	samePicture("DrawObstruction", render.WriteOptions{Obstruction: o}, func(w io.Writer) error { return render.DrawObstruction(ctx, w, g, o, render.SVG) })

	asDOT := func(g *graph.Graph, err error) string {
		must(t, err)
		return write(t, g, formats.DOT)
	}
	equal(t, "Arrange", asDOT(render.ArrangeBy(ctx, g, "dot")), asDOT(render.Arrange(ctx, g)))
	res := check(t, g, checker.Free)
	redrawn, err := render.CPlanar(ctx, g, res, render.Options{})
	must(t, err)
	equal(t, "Redraw", asDOT(redrawn.Graph, nil), asDOT(render.Redraw(ctx, g, res, render.Options{})))
	kept, err := render.CPlanarInPlace(ctx, redrawn.Graph, nil, render.Options{})
	must(t, err)
	equal(t, "InPlace", asDOT(kept.Graph, nil), asDOT(render.InPlace(ctx, redrawn.Graph, render.Options{})))
}
