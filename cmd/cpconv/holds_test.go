package main

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/cpconv/cpconv/formats"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/lanes"
)

// holds runs "holds FILE FACT...", which checks the drawing in a file. The facts are:
//
//	ascending x|y NODE...            their centres come in this order
//	level x|y NODE...                their centres have the same coordinate
//	lane NODE LANE                   the node is wholly within the lane
//	label source|target TEXT         the first edge has that label there, nearer than to its other end
//	leaves EDGE x|y SVG TEXT TEXT... the edge starts nearer to the first of these texts in the picture
func holds(ts *testscript.TestScript, negated bool, args []string) {
	g, _, err := formats.ReadFile(ts.MkAbs(args[0]), formats.ReadOptions{})
	ts.Check(err)
	box := func(id string) graph.Box {
		return *g.Nodes[slices.IndexFunc(g.Nodes, func(n graph.Node) bool { return n.ID == id })].Box
	}
	along := func(axis string, p graph.Point) float64 { return map[string]float64{"x": p.X, "y": p.Y}[axis] }
	ok := true
	switch fact, args := args[1], args[2:]; fact {
	case "ascending", "level":
		for k := 2; k < len(args); k++ {
			step := along(args[0], geom.RectOf(box(args[k])).Centre()) - along(args[0], geom.RectOf(box(args[k-1])).Centre())
			ok = ok && (fact == "level" && math.Abs(step) < 0.01 || fact == "ascending" && step > 20)
		}
	case "lane":
		r, pool := geom.RectOf(box(args[0])), g.Clusters[0]
		ok = slices.ContainsFunc(lanes.Place(pool.Table, *pool.Box), func(l lanes.Placed) bool { return l.ID == args[1] && l.Area.With(r.Min, r.Max) == l.Area })
	case "label":
		label, line := g.Edges[0].SourceLabel, curve.Visible(g, &g.Edges[0])
		if args[0] == "target" {
			label = g.Edges[0].TargetLabel
			slices.Reverse(line)
		}
		at := geom.RectOf(*label.Box).Centre()
		ok = label.Text == args[1] && geom.Distance(at, line[0]) < geom.Distance(at, line[len(line)-1])
	case "leaves":
		number, err := strconv.Atoi(args[0])
		ts.Check(err)
		start := along(args[1], curve.Visible(g, &g.Edges[number])[0])
		distance := func(text string) float64 { return math.Abs(along(args[1], textCentre(ts, args[2], text)) - start) }
		ok = !slices.ContainsFunc(args[4:], func(other string) bool { return distance(other) <= distance(args[3]) })
	default:
		ts.Fatalf("unknown fact %q", fact)
	}
	if ok == negated {
		ts.Fatalf("that is %v", ok)
	}
}

// textCentre returns the anchor of the first text in an SVG file that reads so, at half its height.
func textCentre(ts *testscript.TestScript, file, text string) graph.Point {
	match := regexp.MustCompile(`<text [^>]*\bx="([^"]*)" y="([^"]*)"[^>]*>` + regexp.QuoteMeta(text) + `<`).FindStringSubmatch(ts.ReadFile(file))
	if match == nil {
		ts.Fatalf("%s does not show %q", file, text)
	}
	x, _ := strconv.ParseFloat(match[1], 64)
	y, _ := strconv.ParseFloat(match[2], 64)
	return graph.Point{X: x, Y: y - 4}
}
