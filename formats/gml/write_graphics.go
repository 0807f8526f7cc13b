package gml

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// geometryKeys are the keys of graphics that give a place or path, by role.
var geometryKeys = [...][]string{
	roleNode:    {"x", "y", "w", "h", "W", "H", "closed"},
	roleCluster: {"x", "y", "width", "height", "closed"},
	roleEdge:    {"type", "Line", "arcType", "arcHeight", "arcRatio"},
	roleGraph:   nil,
}

func usesKey(properties []property, key string) bool {
	for i := range properties {
		if slices.Contains(properties[i].keys, key) {
			return true
		}
	}
	return false
}

// describes reports whether a key of graphics says something the model holds.
func (r role) describes(key string) bool {
	return slices.Contains(geometryKeys[r], key) || usesKey(graphicsProperties[r], key)
}

// addProperties adds a style. Where the old list says the same its words stay,
// as they may be more exact: Cytoscape has a pentagon where the model has a hexagon.
func (w *writer) addProperties(properties []property, old list, style *graph.Style) {
	for i := range properties {
		prop, start := &properties[i], len(w.pairs)
		value := prop.get(style)
		if len(old) > 0 && w.sameDialect() && prop.read(old) == value {
			for p, inside := range old.all() {
				if slices.Contains(prop.keys, p.key) {
					w.pairs.addCopy(p, inside)
				}
			}
		}
		write := prop.yEd
		if w.dialect.ogdf {
			write = prop.ogdf
		}
		if value == "" || write == nil {
			continue
		}
		kept := w.pairs[start:]
		w.spare = w.spare[:0]
		write(&w.spare, value)
		for p := range w.spare.all() {
			if kept.scalar(p.key) == nil {
				w.pairs.addCopy(p, nil)
			}
		}
	}
}

// addUnmodelled adds the pairs of the old graphics that the model has no word for.
func (w *writer) addUnmodelled(stale func(key string) bool) {
	for p, inside := range w.old.content(slotGraphics).all() {
		if !w.role.describes(p.key) && !w.old.role.describes(p.key) && !stale(p.key) {
			w.pairs.addCopy(p, inside)
		}
	}
}

// noteStyle notes each field of the style that is not shown as it is.
func (w *writer) noteStyle() {
	shown := w.shown.shownStyle()
	if *shown == w.style {
		return
	}
	for _, f := range fields {
		if want, got := f.get(&w.style), f.get(shown); want != got {
			at := w.notes.open(f.name)
			w.notes.addString("value", want)
			w.notes.addString("for", got)
			w.notes.close(at)
		}
	}
}

// addNodeGraphics adds the graphics of a node or cluster. contents bounds what
// an open group holds.
func (w *writer) addNodeGraphics(closed bool, contents bounds) {
	if !w.styled && !w.group && w.box == (graph.Box{}) && !w.old.has(slotGraphics) {
		return
	}
	w.style.SourceArrow, w.style.TargetArrow = "", ""
	at := w.pairs.open("graphics")
	if w.role == roleCluster {
		corner := w.box
		corner.X, corner.Y = corner.X-corner.Width/2, corner.Y-corner.Height/2
		w.pairs.addBox(corner, "width", "height")
	} else if b := w.box; w.dialect.gephi {
		w.pairs.addBox(graph.Box{X: b.X, Y: 0 - b.Y, Width: b.Width / 2, Height: b.Width / 2, Placed: b.Placed}, "w", "h")
	} else {
		// A file that is patched keeps a position in the node's own x and y alone.
		b.Placed = b.Placed && (w.dialect.ours || w.old.content(slotGraphics).scalar("x") != nil || !w.old.placedPlainly())
		w.pairs.addBox(b, "w", "h")
	}
	w.painted = w.style
	if w.style.Shape == graph.ShapeText && !w.dialect.ogdf {
		w.painted.Fill, w.painted.Stroke = cmp.Or(w.painted.Fill, yed.NoPaint), yed.NoPaint
	}
	if w.style.DoubleBorder && w.style.LineWidth == 0 { // so that it stands out all the same
		w.painted.LineWidth = 3
	}
	old := w.old.content(slotGraphics)
	w.addProperties(graphicsProperties[w.role], old, &w.painted)
	if w.role == roleCluster && w.style.Fill != "" && !yed.Unpainted(w.style.Fill) && old.scalar("pattern") == nil {
		w.pairs.addString("pattern", "Solid") // OGDF's clusters are not filled otherwise
	}
	if closed {
		w.pairs.addInt("closed", 1)
	}
	moved := w.group && (!w.sameDialect() || !sameBox(w.old.box(), w.box))
	if moved && !closed && contents.some && w.box.Placed {
		w.addInsets(contents)
	}
	w.addUnmodelled(func(key string) bool { return moved && strings.HasSuffix(key, "BorderInset") })
	w.pairs.close(at)
	if len(w.pairs) == at+1 {
		w.pairs = w.pairs[:at]
	}
}

// addInsets adds the margins that make yEd, which fits a group to its contents,
// arrive at the group's box.
func (w *writer) addInsets(contents bounds) {
	const (
		margin     = 15 // what yEd leaves round the contents in any case
		fontSize   = 12
		lineHeight = 1.25
		padding    = 4
	)
	title := 0.0
	if w.label != nil && w.label.Text != "" {
		lines := float64(1 + strings.Count(w.label.Text, "\n"))
		title = padding + lines*lineHeight*cmp.Or(w.style.FontSize, fontSize)
	}
	var own bounds
	own.add(&w.box)
	inset := func(key string, gap float64) { w.pairs.addReal(key, max(math.Round((gap-margin)*100)/100, 0)) }
	inset("topBorderInset", contents.top-own.top-title)
	inset("bottomBorderInset", own.bottom-contents.bottom)
	inset("leftBorderInset", contents.left-own.left)
	inset("rightBorderInset", own.right-contents.right)
}

// bounds is the least rectangle round some boxes.
type bounds struct {
	left, top, right, bottom float64
	some                     bool
}

func (b *bounds) add(box *graph.Box) {
	if box == nil || !box.Placed {
		return
	}
	left, top, right, bottom := box.X-box.Width/2, box.Y-box.Height/2, box.X+box.Width/2, box.Y+box.Height/2
	if !b.some {
		*b = bounds{left, top, right, bottom, true}
	}
	*b = bounds{min(b.left, left), min(b.top, top), max(b.right, right), max(b.bottom, bottom), true}
}

// contentBounds returns the bounds of what lies directly in each cluster.
func contentBounds(g *graph.Graph) []bounds {
	contents := make([]bounds, len(g.Clusters))
	for i := range g.Nodes {
		if n := &g.Nodes[i]; n.Cluster != graph.None {
			contents[n.Cluster].add(n.Box)
		}
	}
	for i := range g.Clusters {
		if c := &g.Clusters[i]; c.Parent != graph.None {
			contents[c.Parent].add(c.Box)
		}
	}
	return contents
}

// addBox adds as much of a box as is known.
func (l *list) addBox(b graph.Box, width, height string) {
	if b.Placed {
		l.addReal("x", b.X)
		l.addReal("y", b.Y)
	}
	l.addSize(width, b.Width)
	l.addSize(height, b.Height)
}

func (l *list) addSize(key string, size float64) {
	if size > 0 {
		l.addReal(key, size)
	}
}
