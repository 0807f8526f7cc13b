package desktop

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/geometry/lanes"
)

// plainTable is the configuration of a table that is no BPMN pool.
const plainTable = "YED_TABLE_NODE"

// axis has the names that go with rows, or with columns.
type axis struct {
	tag, size, least, labelPosition string
}

var (
	rows    = axis{"Row", "height", "minimumHeight", "horizontalPosition"}
	columns = axis{"Column", "width", "minimumWidth", "verticalPosition"}
)

// laneOf returns the model parameter of a label that names a lane, or else nil.
func laneOf(el *etree.Element) *etree.Element {
	model := dom.Child(dom.Child(el, "LabelModel"), "")
	if model == nil || model.Tag != "RowNodeLabelModel" && model.Tag != "ColumnNodeLabelModel" {
		return nil
	}
	return cmp.Or(dom.Child(dom.Child(el, "ModelParameter"), ""), model)
}

// laneLabels returns the first label with text of each lane, by its id.
func (c *Context) laneLabels(r *etree.Element) map[string]label {
	found := map[string]label{}
	for el := range dom.Children(r, "NodeLabel") {
		if lane := laneOf(el); lane != nil && len(found[dom.Attr(lane, "id")].parts) == 0 {
			found[dom.Attr(lane, "id")] = c.readLabel(el)
		}
	}
	return found
}

// readTable returns the table of a realizer, or nil.
func (c *Context) readTable(r *etree.Element) *graph.Table {
	table := dom.Child(r, "Table")
	if table == nil {
		return nil
	}
	names := c.laneLabels(r)
	read := func(a axis) []graph.Lane {
		return c.readLanes(dom.Child(table, a.tag+"s"), a, dom.Child(table, "Default"+a.tag+"Insets"), names)
	}
	t := &graph.Table{Insets: c.readInsets(dom.Child(table, "Insets")), Rows: read(rows), Columns: read(columns)}
	yed.PaintLanes(t, properties(r))
	return t
}

func (c *Context) readLanes(parent *etree.Element, a axis, usualInsets *etree.Element, names map[string]label) (list []graph.Lane) {
	for el := range dom.Children(parent, a.tag) {
		lane := graph.Lane{
			ID: dom.Attr(el, "id"), Size: c.Numbers.Length(el, a.size), Insets: c.readInsets(cmp.Or(dom.Child(el, "Insets"), usualInsets)),
			Lanes: c.readLanes(el, a, usualInsets, names),
		}
		if name := names[lane.ID]; len(name.parts) > 0 {
			lane.Label = labels.Join(name.parts, graph.Box{}, name.extent.Placed)
			delete(names, lane.ID)
		}
		list = append(list, lane)
	}
	return list
}

func (c *Context) readInsets(el *etree.Element) graph.Insets {
	n := c.Numbers
	return graph.Insets{Top: n.Length(el, "top"), Left: n.Length(el, "left"), Bottom: n.Length(el, "bottom"), Right: n.Length(el, "right")}
}

func setInsets(parent *etree.Element, was *graph.Insets, want graph.Insets) {
	if was == nil || *was != want {
		f := graphics.Format
		dom.Set(dom.Ensure(parent, "Insets"), "bottom", f(want.Bottom), "left", f(want.Left), "right", f(want.Right), "top", f(want.Top))
	}
}

// setTable writes a table, with its lanes fitted to a box since yEd takes the size of a
// table from them. was is nil if the realizer has none yet.
func (c *Context) setTable(r *etree.Element, was, want *graph.Table, box graph.Box) {
	want = identified(lanes.Fitted(want, box))
	if graphics.SameTable(was, want) {
		return
	}
	table := dom.Ensure(r, "Table")
	if was == nil {
		was = &graph.Table{}
		dom.Set(table, "autoResizeTable", "true")
		dom.Set(dom.Ensure(r, "State"), "autoResize", "true", "closed", "false")
		setInsets(table, nil, want.Insets)
	}
	setInsets(table, &was.Insets, want.Insets)
	c.setLanes(dom.Ensure(table, "Columns"), columns, was.Columns, want.Columns)
	c.setLanes(dom.Ensure(table, "Rows"), rows, was.Rows, want.Rows)
	names, frame, named := c.laneLabels(r), frameOf(&box), map[string]bool{}
	for _, lane := range lanes.Place(want, frame) {
		named[lane.ID] = lane.Label != nil && !graphics.Blank(lane.Label.Text)
		if named[lane.ID] {
			c.setLaneLabel(r, names[lane.ID], lane, frame)
		}
	}
	dom.RemoveIf(r, func(el *etree.Element) bool {
		lane := laneOf(el)
		text, exists := named[dom.Attr(lane, "id")]
		return lane != nil && (!exists || !text && !graphics.Blank(el.Text()))
	})
}

// identified returns a table in which each lane has an id of its own.
func identified(t *graph.Table) *graph.Table {
	used := map[string]bool{}
	return graphics.ChangeLanes(t, func(lane *graph.Lane) {
		for n := len(used); lane.ID == "" || used[lane.ID]; n++ {
			lane.ID = "lane_" + strconv.Itoa(n)
		}
		used[lane.ID] = true
	})
}

func (c *Context) setLanes(parent *etree.Element, a axis, was, want []graph.Lane) {
	elements := slices.Collect(dom.Children(parent, a.tag))
	for i := range want {
		lane, old := &want[i], graph.Lane{Size: -1}
		if i < len(was) {
			old = was[i]
		} else {
			elements = append(elements, dom.Add(parent, a.tag))
			setInsets(elements[i], nil, lane.Insets)
		}
		el := elements[i]
		dom.Set(el, "id", lane.ID)
		if !graphics.Near(old.Size, lane.Size) {
			size := graphics.Tidy(lane.Size)
			dom.Set(el, a.least, graphics.Format(min(size, c.Numbers.Length(el, a.least))), a.size, graphics.Format(size))
		}
		setInsets(el, &old.Insets, lane.Insets)
		c.setLanes(el, a, old.Lanes, lane.Lanes)
	}
	for _, el := range elements[len(want):] {
		parent.RemoveChild(el)
	}
}

func (c *Context) setLaneLabel(r *etree.Element, l label, lane lanes.Placed, frame graph.Box) {
	p := graph.Part{Text: lane.Label.Text}
	parts := lane.Label.Shown()
	if len(parts) == 1 {
		p = parts[0]
	}
	if l.el == nil {
		a := columns
		l.el = dom.Add(r, "NodeLabel", "modelName", "custom")
		if !lane.Column {
			a = rows
			dom.Set(l.el, "rotationAngle", "270")
		}
		dom.Add(dom.Add(l.el, "LabelModel"), a.tag+"NodeLabelModel", "offset", "3")
		dom.Add(dom.Add(l.el, "ModelParameter"), a.tag+"NodeLabelModelParameter", a.labelPosition, "0", "id", lane.ID, "inside", "true")
	}
	if !sameContent(l.parts, []graph.Part{p}) {
		l = c.setPart(l, &p, len(parts) != 1)
	}
	to, at := l.extent, lane.LabelCentre(frame)
	to.X, to.Y = at.X, at.Y
	l.setBox(to, &l.parts[0])
}
