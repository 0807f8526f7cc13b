package dot

import (
	"math"
	"strconv"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// How many steps to the unit a written number has.
const (
	placeSteps  = 1e6
	splineSteps = 1e4
	inchSteps   = 1e7
)

func isSized(b *graph.Box) bool { return model.Placed(b) && b.Width > 0 && b.Height > 0 }

func centre(b *graph.Box) graph.Point { return graph.Point{X: b.X, Y: b.Y} }

func boxOf(label *graph.Label) *graph.Box { return codec.OrZero(label).Box }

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
	n %= unit
	if n == 0 {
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

func (w *writer) setRect(r geom.Rect) {
	w.digits = append(w.appendPoint(w.digits[:0], graph.Point{X: r.Min.X, Y: r.Max.Y}, placeSteps), ',')
	w.digits = w.appendPoint(w.digits, graph.Point{X: r.Max.X, Y: r.Min.Y}, placeSteps)
	w.list.set("bb", string(w.digits))
}

// setInches leaves an attribute that already gives the length as it is.
func (w *writer) setInches(name string, points float64) {
	if have, _ := inches(w.list, name); have == points {
		return
	}
	w.list.remove(name)
	if points > 0 {
		w.digits = appendDecimal(w.digits[:0], points/pointsPerInch, inchSteps)
		w.list.set(name, string(w.digits))
	}
}

// setLabelBox places a label. The box of an empty one is for the edge's xlabel.
func (w *writer) setLabelBox(k kind, label *graph.Label) {
	switch box := boxOf(label); {
	case !model.Placed(box):
	case w.list.get("label") != "":
		w.setPoint("lp", centre(box))
		if k != ofEdge {
			w.setInches("lwidth", box.Width)
			w.setInches("lheight", box.Height)
		}
	case k == ofEdge && w.list.get("xlabel") != "":
		w.setPoint("xlp", centre(box))
	}
}

func (w *writer) setClusterBox(c *graph.Cluster) {
	if model.Placed(c.Box) {
		w.setRect(geom.RectOf(*c.Box))
	} else if c.Box != nil && c.Box.Width+c.Box.Height > 0 {
		w.out.Warn("cluster-size", c.Line, "DOT cannot hold the size of a cluster that has no position, such as "+codec.Excerpt(c.ID))
	}
}

// setNodeBox places a node. Its size is left to Graphviz if that gave it this one, and
// nothing else has changed.
func (w *writer) setNodeBox(n *graph.Node, changed bool) {
	box := codec.OrZero(n.Box)
	if box.Placed && w.anew {
		w.setPoint("pos", centre(&box))
		w.carryXlabel(n)
		if label := boxOf(n.Label); model.Placed(label) && geom.Distance(centre(label), centre(&box)) > 1 {
			w.setPoint(attrLabelPos, centre(label))
		}
	}
	if was := asRead(n.Native).box; w.sameFrame && !changed && isSized(was) && was.Width == box.Width && was.Height == box.Height {
		return
	}
	w.list.set(attrSized, when(box.Placed && !isSized(&box), "false"))
	if isSized(&box) {
		rings := w.list.fixSize(box)
		box.Width, box.Height = box.Width-rings, box.Height-rings
	}
	w.setInches("width", box.Width)
	w.setInches("height", box.Height)
}

// carryXlabel keeps a nudged node's xlabel beside it.
func (w *writer) carryXlabel(n *graph.Node) {
	if was := asRead(n.Native); w.sameFrame && model.Placed(was.box) && w.list.get("xlabel") != "" {
		if p, _, ok := cutPoint(was.get("xlp")); ok {
			p = w.frame.flip(p)
			w.setPoint("xlp", graph.Point{X: p.X + n.Box.X - was.box.X, Y: p.Y + n.Box.Y - was.box.Y})
		}
	}
}

// fixSize makes Graphviz draw a node at its stated size, and returns how much
// it adds to that for further outlines.
func (l *attrList) fixSize(box graph.Box) (rings float64) {
	switch shape := l.get("shape"); {
	case shape == "plain": // this one ignores any size
		l.set("shape", "plaintext")
	case box.Width == box.Height:
	case shape == "circle" || shape == "Mcircle" || shape == "doublecircle":
		l.set("shape", "ellipse")
		if shape == "doublecircle" && l.index("peripheries") < 0 {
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
	case rings == 0 && settings.LabelLoc(l.get("labelloc")).Lean() != 0: // "shape" would put it in the middle
		l.setFlag("fixedsize", true)
	case rings > 0 || !l.flag("fixedsize"):
		l.set("fixedsize", "shape") // unlike true, it lets a label overflow without a warning
	}
	return rings
}
