package yed

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cpconv/cpconv/graph"
	_ "github.com/cpconv/cpconv/internal/testkit/seeded"
)

func TestNamesReadBack(t *testing.T) {
	for _, arrow := range []graph.Arrow{
		graph.ArrowNone, graph.ArrowNormal, graph.ArrowHollow, graph.ArrowVee, graph.ArrowDiamond,
		graph.ArrowHollowDiamond, graph.ArrowDot, graph.ArrowHollowDot, graph.ArrowTee, graph.ArrowCrow,
	} {
		if got := ArrowOf(ArrowType(arrow, "")); got != arrow {
			t.Errorf("arrow %s reads back as %s", arrow, got)
		}
	}
	for _, shape := range []graph.Shape{
		graph.ShapeRectangle, graph.ShapeRounded, graph.ShapeEllipse, graph.ShapeDiamond, graph.ShapeTriangle,
		graph.ShapeInvTriangle, graph.ShapeHexagon, graph.ShapeOctagon, graph.ShapeParallelogram,
		graph.ShapeTrapezoid, graph.ShapeInvTrapezoid, graph.ShapeCylinder, graph.ShapeNote,
	} {
		got := ShapeOf(ShapeType(&graph.Style{Shape: shape}))
		if name := ConfigurationName(shape); name != "" {
			got = ConfigurationShape(name)
		}
		if got != shape {
			t.Errorf("shape %s reads back as %s", shape, got)
		}
	}
}

func TestColorOf(t *testing.T) {
	for text, want := range map[string]string{
		"#FFCC00": "#ffcc00", "#CAECFF80": "#caecff80", "#102030FF": "#102030", "red": "", "#12345G": "", "": "",
	} {
		if got := ColorOf(text); got != want {
			t.Errorf("ColorOf(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestShown(t *testing.T) {
	for label, want := range map[string]string{
		"a <b> c": "a <b> c",
		"<HTML><b>bold</b>er\n  text<br/>x &lt; y":                              "bolder text\nx < y",
		"<html><style>p {}</style><p>one</p><!-- a > b --><p>two</p></html>":    "one\ntwo",
		"<html><table><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></table>": "a b\nc",
		"<html><pre>a  b\nc</pre>":                                              "a  b\nc",
	} {
		if got := Shown(label); got != want {
			t.Errorf("Shown(%q) = %q, want %q", label, got, want)
		}
	}
}

func TestQuoteKeepsText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		parts := rapid.SliceOf(rapid.SampledFrom([]string{" ", "\n", "\t", "\r", "a", "<br>", "&amp;", "é"})).Draw(t, "parts")
		text := "<html>" + strings.Join(parts, "")
		if got := Shown(Quote(text)); got != text {
			t.Fatalf("%q is shown as %q", text, got)
		}
	})
}
