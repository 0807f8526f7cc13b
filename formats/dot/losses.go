package dot

import (
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// Unmodelled implements codec.Unmodelled.
func (d *document) Unmodelled() string {
	return when(d.hasPlain, "subgraphs that are not clusters")
}

// Unmodelled implements codec.Unmodelled.
func (s *subgraph) Unmodelled() string { return unmodelledPaint(s.attrs().get) }

// Unmodelled implements codec.Unmodelled.
func (e *element) Unmodelled() string {
	if e.get("image") != "" || e.get("shapefile") != "" {
		return "images in files of their own"
	}
	if shape := e.get("shape"); slices.Contains(unmodelledShapes, shape) {
		return "the shape " + shape
	}
	for _, name := range [...]string{"arrowhead", "arrowtail"} {
		if arrow := e.get(name); !isModelledArrow(arrow) {
			return "the arrowhead " + codec.Excerpt(arrow)
		}
	}
	for _, name := range [...]string{"orientation", "skew", "distortion"} {
		if by, _ := leadingNumber(e.get(name)); by != 0 {
			return "a shape's " + name
		}
	}
	if rings, _ := leadingNumber(e.get("peripheries")); rings > 2 {
		return "more than two outlines"
	}
	return unmodelledPaint(e.get)
}

// unmodelledShapes are Graphviz's shapes that only come near one of the model's.
var unmodelledShapes = strings.Fields(`egg pentagon septagon house invhouse tripleoctagon Mdiamond Msquare Mcircle polygon
	underline tab folder box3d component promoter cds terminator utr primersite restrictionsite fivepoverhang threepoverhang
	noverhang assembly signature insulator ribosite rnastab proteasesite proteinstab rpromoter rarrow larrow lpromoter`)

func isModelledArrow(name string) bool {
	return name == arrowName(arrowOf(name)) || slices.Contains([]string{"normal", "empty", "open", "ediamond"}, name)
}

func unmodelledPaint(get func(name string) string) string {
	for word := range styleWords(get("style")) {
		if word == "striped" || word == "wedged" || word == "diagonals" || word == "tapered" ||
			word == "radial" && strings.Contains(get("fillcolor"), ":") {
			return "the style " + word
		}
	}
	return when(strings.Contains(get("color"), ":") || strings.Contains(get("fillcolor"), ";"), "bands of several colours")
}

// warnOfStretch reports a BPMN event or gateway whose box is no square: yEd keeps its
// proportions, and Graphviz fills the box.
func (w *writer) warnOfStretch(n *graph.Node) {
	if n.Style == nil || !isSized(n.Box) || math.Abs(n.Box.Width-n.Box.Height) < 1 {
		return
	}
	if symbol := string(n.Style.Symbol); strings.HasPrefix(symbol, "bpmn.event") || strings.HasPrefix(symbol, "bpmn.gateway") {
		w.out.Warn("stretched-symbol", n.Line, "Graphviz stretches the outline of "+codec.Excerpt(n.ID)+" to fill its box")
	}
}

// warnOfLook reports what Graphviz will not show of an element's style and label.
func (w *writer) warnOfLook(id string, line int, style *graph.Style, label *graph.Label) {
	texts := 0
	for _, part := range label.Shown() {
		if part.Text == "" {
			w.warnOfLook(id, line, &part.Style, nil) // an icon
			continue
		}
		texts++
		if texts == 2 {
			w.out.Warn("several-labels", line, "DOT has one label for each element; Graphviz joins those of "+codec.Excerpt(id))
		}
		if part.Angle != 0 {
			w.out.Warn("turned-label", line, "Graphviz turns no label, such as that of "+codec.Excerpt(id))
		}
		if !part.Band && (part.Style.Fill != "" || part.Style.Stroke != "") {
			w.out.Warn("label-background", line, "Graphviz draws no background or frame for a label, such as that of "+codec.Excerpt(id))
		}
	}
	if style == nil {
		return
	}
	if style.Image != (graph.Image{}) {
		w.out.Warn("image", line, "DOT cannot embed an image; that of "+codec.Excerpt(id)+" is left out")
	}
	if style.Shadow != "" {
		w.out.Warn("shadow", line, "Graphviz draws no shadows, such as that of "+codec.Excerpt(id))
	}
	if style.Symbol != star && !yed.Decorative(style.Symbol) {
		w.out.Warn("symbol", line, "Graphviz has no sign for "+string(style.Symbol)+"; it draws "+codec.Excerpt(id)+" as a plain shape")
	}
}
