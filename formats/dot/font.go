package dot

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

func fontStyle(attrs attrList) graph.Style { return attrs.font("", graph.Style{}) }

// font returns s with what the font's attributes say, whose names follow a prefix.
func (l attrList) font(prefix string, s graph.Style) graph.Style {
	if name := l.get(prefix + "fontname"); name != "" {
		s.FontName, s.Bold, s.Italic = splitFont(name)
	}
	if size, _ := l.number(prefix + "fontsize"); size > 0 {
		s.FontSize = size
	}
	s.FontColor = cmp.Or(l.color(prefix+"fontcolor"), s.FontColor)
	return s
}

// splitFont takes the weight and slant off a name such as "Helvetica-BoldOblique"
// or "Arial Bold". Graphviz's own face, in its PostScript names, is no choice of font.
func splitFont(name string) (family string, bold, italic bool) {
	for family = asChosen(name); ; {
		i := strings.LastIndexAny(family, " -:")
		if i <= 0 {
			return family, bold, italic
		}
		switch strings.ToLower(family[i+1:]) {
		case "bold":
			bold = true
		case "italic", "oblique":
			italic = true
		case "bolditalic", "boldoblique":
			bold, italic = true, true
		default:
			return family, bold, italic
		}
		if family[:i+1] == "Times-" {
			return "", bold, italic
		}
		family = family[:i]
	}
}

// joinFont undoes splitFont, with a PostScript name where Graphviz knows one.
func joinFont(family string, bold, italic bool) string {
	if !bold && !italic {
		return family
	}
	weight, slant := " Bold", " Italic"
	switch family {
	case "":
		family, weight, slant = "Times-", "Bold", "Italic"
	case "Helvetica", "Courier":
		family, weight, slant = family+"-", "Bold", "Oblique"
	}
	if bold {
		family += weight
	}
	if italic {
		family += slant
	}
	return family
}

// measuredFonts has, for the names that systems resolve to fonts of different widths, a
// list that ends in the font with which cpconv measures them.
var measuredFonts = map[string]string{
	"":                "Times,Liberation Serif",
	"Times-Roman":     "Times-Roman,Liberation Serif",
	"Times New Roman": "Times New Roman,Liberation Serif",
	"Helvetica":       "Helvetica,Liberation Sans",
	"Dialog":          "Dialog,Liberation Sans",
	"SansSerif":       "SansSerif,Liberation Sans",
}

// asChosen undoes nameMeasuredFont.
func asChosen(name string) string {
	first, _, isList := strings.Cut(name, ",")
	switch {
	case !isList:
		return name
	case name == measuredFonts[""]:
		return ""
	case name == measuredFonts[first]:
		return first
	}
	return name
}

// planFonts finds the kinds of element whose text must fit a new drawing's sizes.
func (w *writer) planFonts() {
	g := w.g
	if !w.moved || w.sameFrame || !slices.ContainsFunc(g.Nodes, func(n graph.Node) bool { return isSized(n.Box) }) {
		return
	}
	w.measured = ofNode
	if slices.ContainsFunc(g.Edges, func(e graph.Edge) bool { return e.Label != nil || e.SourceLabel != nil || e.TargetLabel != nil }) {
		w.measured |= ofEdge
	}
	if g.Label != nil || slices.ContainsFunc(g.Clusters, func(c graph.Cluster) bool { return c.Label != nil }) {
		w.measured |= ofGraph | ofCluster
	}
}

// nameMeasuredFont keeps Graphviz from drawing an element's text in a wider font than
// it was given room for.
func (w *writer) nameMeasuredFont(k kind, attrs *attrList) {
	if w.measured&k == 0 {
		return
	}
	if list := measuredFonts[attrs.get("fontname")]; list != "" {
		attrs.set("fontname", list)
	}
}
