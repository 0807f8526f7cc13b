package dot

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// How many steps to the unit a written number has.
const (
	placeSteps  = 1e6
	splineSteps = 1e4
	inchSteps   = 1e7
)

func isPlaced(b *graph.Box) bool { return b != nil && b.Placed }

func isSized(b *graph.Box) bool { return isPlaced(b) && b.Width > 0 && b.Height > 0 }

func centre(b *graph.Box) graph.Point { return graph.Point{X: b.X, Y: b.Y} }

func corners(b *graph.Box) (low, high graph.Point) {
	return graph.Point{X: b.X - b.Width/2, Y: b.Y - b.Height/2}, graph.Point{X: b.X + b.Width/2, Y: b.Y + b.Height/2}
}

func boxOf(label *graph.Label) *graph.Box {
	if label == nil {
		return nil
	}
	return label.Box
}

// chooseFrame keeps the file's coordinates if nothing has moved. Otherwise it
// mirrors the drawing within its own bounds, which the reader undoes exactly.
func (w *writer) chooseFrame() error {
	if w.moved = w.hasMoved(); !w.moved {
		w.frame = w.doc.frame
		return nil
	}
	if w.drawing = bounds(w.g); !w.drawing.any {
		return nil
	}
	low, high := &w.drawing.low, &w.drawing.high
	if farthest := max(-low.X, -low.Y, high.X, high.Y); !(farthest <= maxNumber) {
		return &graph.InputError{File: w.g.File, Cause: fmt.Sprintf("DOT cannot hold a drawing that reaches to %g", farthest)}
	}
	low.X, low.Y, high.X, high.Y = math.Floor(low.X), math.Floor(low.Y), math.Ceil(high.X), math.Ceil(high.Y)
	w.frame = frame{mirror: low.Y + high.Y, unit: 1, laidOut: true}
	return nil
}

// hasMoved compares pointers, since the model's geometry is only ever replaced.
func (w *writer) hasMoved() bool {
	g := w.g
	if w.doc == nil || w.doc.nodes != len(g.Nodes) || w.doc.labelBox != boxOf(g.Label) {
		return true
	}
	if !w.doc.frame.laidOut && (w.doc.edges != len(g.Edges) || !slices.Equal(w.doc.attrs, g.Attrs)) {
		return true // the reader might now guess another unit
	}
	asRead := func(from graph.Native) *element {
		if native, ok := from.(*element); ok {
			return native
		}
		return &element{}
	}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		if was := asRead(n.Native); was.box != n.Box || was.labelBox != boxOf(n.Label) {
			return true
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		was := asRead(e.Native)
		if ends := was.endsAsRead(); was.route != e.Route || was.labelBox != boxOf(e.Label) ||
			boxOf(ends[0]) != boxOf(e.SourceLabel) || boxOf(ends[1]) != boxOf(e.TargetLabel) {
			return true
		}
	}
	for i := range g.Clusters {
		c, was := &g.Clusters[i], &details{}
		if native, ok := c.Native.(*subgraph); ok && native.details != nil {
			was = native.details
		}
		if was.box != c.Box || was.labelBox != boxOf(c.Label) {
			return true
		}
	}
	return false
}

func bounds(g *graph.Graph) extent {
	var all extent
	all.addBox(boxOf(g.Label))
	for i := range g.Nodes {
		all.addBox(g.Nodes[i].Box)
	}
	for i := range g.Clusters {
		all.addBox(g.Clusters[i].Box)
		all.addBox(boxOf(g.Clusters[i].Label))
	}
	for i := range g.Edges {
		all.addBox(boxOf(g.Edges[i].Label))
		all.addBox(boxOf(g.Edges[i].SourceLabel))
		all.addBox(boxOf(g.Edges[i].TargetLabel))
		if r := g.Edges[i].Route; r != nil {
			for _, p := range r.Points {
				all.add(p)
			}
			for _, p := range [...]*graph.Point{r.Start, r.End, r.StartTip, r.EndTip} {
				if p != nil {
					all.add(*p)
				}
			}
		}
	}
	return all
}

func (e *extent) addBox(b *graph.Box) {
	if isPlaced(b) {
		low, high := corners(b)
		e.add(low)
		e.add(high)
	}
}

// appendPoint appends a point of the model as the file has it.
func (w *writer) appendPoint(out []byte, p graph.Point, steps float64) []byte {
	out = append(appendDecimal(out, p.X, steps), ',')
	return appendDecimal(out, w.frame.mirror-p.Y, steps)
}

// appendDecimal appends x rounded to 1/steps, a power of ten, in few digits.
func appendDecimal(out []byte, x, steps float64) []byte {
	if !(math.Abs(x*steps) < 1<<52) {
		return strconv.AppendFloat(out, x, 'f', -1, 64)
	}
	n, unit := int64(math.Round(x*steps)), int64(steps)
	if n < 0 {
		out, n = append(out, '-'), -n
	}
	out = strconv.AppendInt(out, n/unit, 10)
	if n %= unit; n == 0 {
		return out
	}
	point := len(out)
	out = strconv.AppendInt(out, unit+n, 10) // its leading 1 makes way for the point
	out[point] = '.'
	for out[len(out)-1] == '0' {
		out = out[:len(out)-1]
	}
	return out
}

func (w *writer) setPoint(name string, p graph.Point) {
	w.digits = w.appendPoint(w.digits[:0], p, placeSteps)
	w.list.set(name, string(w.digits))
}

func (w *writer) setRect(low, high graph.Point) {
	w.digits = append(w.appendPoint(w.digits[:0], graph.Point{X: low.X, Y: high.Y}, placeSteps), ',')
	w.digits = w.appendPoint(w.digits, graph.Point{X: high.X, Y: low.Y}, placeSteps)
	w.list.set("bb", string(w.digits))
}

// setInches leaves an attribute that already gives the length as it is.
func (w *writer) setInches(name string, points float64) {
	if have, _ := inches(w.list, name); have == points {
		return
	}
	if w.list.remove(name); points > 0 {
		w.digits = appendDecimal(w.digits[:0], points/pointsPerInch, inchSteps)
		w.list.set(name, string(w.digits))
	}
}

// setLabelBox places a label. The box of an empty one is for the edge's xlabel.
func (w *writer) setLabelBox(k kind, label *graph.Label) {
	switch box := boxOf(label); {
	case !isPlaced(box):
	case w.list.get("label") != "":
		if w.setPoint("lp", centre(box)); k != ofEdge {
			w.setInches("lwidth", box.Width)
			w.setInches("lheight", box.Height)
		}
	case k == ofEdge && w.list.get("xlabel") != "":
		w.setPoint("xlp", centre(box))
	}
}

func (w *writer) setClusterBox(c *graph.Cluster) {
	if isPlaced(c.Box) {
		w.setRect(corners(c.Box))
	} else if c.Box != nil && c.Box.Width+c.Box.Height > 0 {
		w.out.Warn("cluster-size", c.Line, "DOT cannot hold the size of a cluster that has no position, such as "+brief(c.ID))
	}
}

func (w *writer) setNodeBox(n *graph.Node) {
	var box graph.Box
	if n.Box != nil {
		box = *n.Box
	}
	if box.Placed && w.moved {
		w.setPoint("pos", centre(&box))
		if label := boxOf(n.Label); isPlaced(label) && geom.Distance(centre(label), centre(&box)) > 1 {
			w.setPoint(attrLabelPos, centre(label))
		}
	}
	w.list.set(attrSized, when(box.Placed && !isSized(&box), "false"))
	if isSized(&box) {
		rings := w.list.fixSize(box)
		box.Width, box.Height = box.Width-rings, box.Height-rings
	}
	w.setInches("width", box.Width)
	w.setInches("height", box.Height)
}

// fixSize makes Graphviz draw a node at its stated size, and returns how much
// it adds to that for further outlines.
func (l *attrList) fixSize(box graph.Box) (rings float64) {
	switch shape := l.get("shape"); {
	case shape == "plain": // this one ignores any size
		l.set("shape", "plaintext")
	case box.Width == box.Height:
	case shape == "circle" || shape == "Mcircle" || shape == "doublecircle":
		if l.set("shape", "ellipse"); shape == "doublecircle" && l.index("peripheries") < 0 {
			l.set("peripheries", "2")
		}
	case shape == "square" || shape == "Msquare":
		l.set("shape", "box")
	}
	rings = 2 * peripheryGap * extraPeripheries(*l)
	switch {
	case isRecord(*l) || rings >= min(box.Width, box.Height):
		l.setFlag("fixedsize", true)
		return 0
	case rings > 0 || !l.flag("fixedsize"):
		l.set("fixedsize", "shape") // unlike true, it lets a label overflow without a warning
	}
	return rings
}
