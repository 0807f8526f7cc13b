package dot

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

const pointsPerInch = 72

// frame relates a file's coordinates to the model's. The y axis is mirrored
// within the graph's bb, or about zero if it has none.
type frame struct {
	mirror  float64 // a y in the file and its y in the model add up to this
	unit    float64 // of a node's pos, in points
	laidOut bool    // stated sizes are final, and not least sizes
}

func (f frame) flip(p graph.Point) graph.Point {
	if f.mirror == 0 {
		return graph.Point{X: p.X, Y: 0 - p.Y}
	}
	return graph.Point{X: p.X, Y: round(f.mirror-p.Y, 1e9)}
}

// round returns the multiple of 1/steps nearest to x, and never minus zero.
func round(x, steps float64) float64 {
	if math.Abs(x*steps) > 1<<52 {
		return x
	}
	return math.Round(x*steps)/steps + 0
}

func cutPoint(s string) (p graph.Point, rest string, ok bool) {
	if p.X, s, ok = cutNumber(s); !ok {
		return p, s, false
	}
	if s, ok = strings.CutPrefix(skipBlanks(s), ","); !ok {
		return p, s, false
	}
	p.Y, rest, ok = cutNumber(s)
	return p, rest, ok
}

func parseRect(s string) (low, high graph.Point, ok bool) {
	if low, s, ok = cutPoint(s); ok {
		high, _, ok = cutPoint(strings.TrimPrefix(skipBlanks(s), ","))
	}
	return low, high, ok
}

// chooseFrame decides what the file's coordinates mean. A layout's are points, and
// those for an engine that the file names are in its unit. With no engine named, pinned
// positions are for neato and so in inches, unless they are so far apart that they must
// be meant for neato -n.
func (b *builder) chooseFrame() frame {
	attrs := b.root.attrs()
	if low, high, ok := parseRect(attrs.get("bb")); ok {
		return frame{mirror: low.Y + high.Y, unit: 1, laidOut: true}
	}
	points, forNeato := frame{unit: 1}, frame{unit: pointsPerInch}
	scale, scaled := attrs.number("inputscale")
	if scale >= 1e-3 {
		forNeato.unit /= scale
	} else if scaled {
		forNeato = points
	}
	switch layout := attrs.get("layout"); {
	case layout == "neato" || layout == "fdp" || layout == "sfdp":
		return forNeato
	case strings.HasPrefix(layout, "nop"):
		return points
	}
	span, count, pinned := b.positions()
	const widestPitch = 12 // inches between neighbours: more reads sparser drawings as inches, and small ones in points too
	switch {
	case !scaled && pinned == none || count == 0 || b.hasRoutesOrBoxes():
		return points
	case scaled || max(span.Max.X-span.Min.X, span.Max.Y-span.Min.Y) < widestPitch*math.Sqrt(float64(count)):
		return forNeato
	}
	b.in.Warn("unit-guessed", b.g.Nodes[pinned].Line, "the pinned positions are far apart, so they are read as points, as by neato -n; "+
		"say inputscale=72 if they are, or layout=neato if they are inches")
	return points
}

// positions returns the extent and number of the nodes' positions, as written, and the
// first node that is pinned, or none.
func (b *builder) positions() (span geom.Rect, count, pinned int) {
	span, pinned = geom.Nowhere(), none
	for i, state := range b.nodes {
		pos := b.pending("pos", state.defaults, state.link)
		if pos == "" {
			continue
		}
		_, standIn := b.standIns[i]
		if p, rest, ok := cutPoint(pos); ok && !standIn {
			if pinned == none && (strings.HasSuffix(rest, "!") || isTrue(b.pending("pin", state.defaults, state.link))) {
				pinned = i
			}
			span = span.With(p)
			count++
		}
	}
	return span, count, pinned
}

func (b *builder) hasRoutesOrBoxes() bool {
	routed := func(state edgeState) bool { return b.pending("pos", state.defaults, state.link) != "" }
	boxed := func(s clusterState) bool { return s.own().get("bb") != "" }
	return slices.ContainsFunc(b.edges, routed) || slices.ContainsFunc(b.clusters, boxed)
}

// pending returns an attribute of a node or an edge that is yet to be built.
func (b *builder) pending(name string, defaults, last int32) string {
	for ; last != none; last = b.links[last].previous {
		if b.links[last].name == name {
			return b.links[last].value
		}
	}
	return b.defaults[defaults].attrs.get(name)
}

func (b *builder) badGeometry(name, value, want string, line int) {
	b.in.Warn("bad-geometry", line, fmt.Sprintf("%s=%s is ignored: it is not %s", name, codec.Excerpt(value), want))
}

func inches(attrs attrList, name string) (points float64, said bool) {
	n, said := attrs.number(name)
	return round(max(n, 0)*pointsPerInch, 1e4), said
}

func (b *builder) nodeBox(n *graph.Node, attrs attrList, who subject) *graph.Box {
	var box graph.Box
	box.Width, _ = inches(attrs, "width")
	box.Height, _ = inches(attrs, "height")
	if pos := attrs.get("pos"); pos != "" {
		f := b.doc.frame
		if p, _, ok := cutPoint(pos); !ok {
			b.badGeometry("pos", pos, `"x,y"`, n.Line)
		} else {
			p = f.flip(graph.Point{X: p.X * f.unit, Y: p.Y * f.unit})
			box.X, box.Y, box.Placed = p.X, p.Y, true
		}
	}
	if box.Placed && attrs.get(attrSized) != "false" {
		box.Width, box.Height = nodeSize(n, attrs, who, b.doc.frame.laidOut)
	}
	if box == (graph.Box{}) {
		return nil
	}
	return b.boxes.Put(box)
}

func (b *builder) clusterBox(attrs attrList, line int) *graph.Box {
	bb := attrs.get("bb")
	low, high, ok := parseRect(bb)
	if !ok {
		if bb != "" {
			b.badGeometry("bb", bb, `"llx,lly,urx,ury"`, line)
		}
		return nil
	}
	centre := b.doc.frame.flip(graph.Point{X: (low.X + high.X) / 2, Y: (low.Y + high.Y) / 2})
	return b.boxes.Put(graph.Box{
		X: round(centre.X, 1e9), Y: round(centre.Y, 1e9), Placed: true,
		Width: round(math.Abs(high.X-low.X), 1e9), Height: round(math.Abs(high.Y-low.Y), 1e9),
	})
}

// placeLabel gives a label, if there is one, the place in the named attribute.
func (b *builder) placeLabel(label *graph.Label, attrs attrList, name string) *graph.Box {
	if label == nil {
		return nil
	}
	if p, _, ok := cutPoint(attrs.get(name)); ok {
		p = b.doc.frame.flip(p)
		label.Box = b.boxes.Put(graph.Box{X: p.X, Y: p.Y, Placed: true})
		label.Box.Width, _ = inches(attrs, "lwidth")
		label.Box.Height, _ = inches(attrs, "lheight")
	}
	return label.Box
}
