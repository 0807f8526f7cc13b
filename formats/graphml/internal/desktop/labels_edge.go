package desktop

import (
	"cmp"
	"slices"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/model"
)

// byRole holds the labels of an edge by the part of it that they belong to.
type byRole [len(labels.Roles)][]label

// edgeLabels returns the labels of an edge, in the graph's coordinates if line, which is
// its visible part, is not nil. One whose role is not stated belongs to the middle if it
// is the only one, and otherwise to the third of the edge that it is nearest to.
func edgeLabels(ls []label, line []graph.Point) (roles byRole) {
	for _, l := range ls {
		preferred := dom.Attr(l.el, "preferredPlacement")
		if preferred == "" || preferred == "anywhere" {
			preferred = dom.Attr(dom.Child(l.el, "PreferredPlacementDescriptor"), "placement")
		}
		position := dom.Attr(l.el, "modelPosition")
		role, stated := yed.StatedRole(position, preferred)
		l.extent.Placed = l.extent.Placed && line != nil
		if l.extent.Placed {
			l.moveTo(graph.Point{X: line[0].X + l.extent.X, Y: line[0].Y + l.extent.Y})
			if !stated && len(ls) > 1 {
				role = labels.RoleAt(line, centreOf(l.extent))
			}
		}
		roles[role] = append(roles[role], l)
	}
	return roles
}

// readEdgeLabels sets the labels of an edge, and its font from the first of them.
func (c *Context) readEdgeLabels(r *etree.Element, ends graphics.Ends, a *graphics.Appearance) {
	ls := c.labelsOf(r, "EdgeLabel")
	if len(ls) == 0 {
		return
	}
	var line []graph.Point
	if slices.ContainsFunc(ls, func(l label) bool { return l.extent.Placed }) {
		line = ends.Visible(a.Route)
	}
	roles := edgeLabels(ls, line)
	yed.SetFont(&a.Style, partsOf(slices.Concat(roles[:]...)))
	for role, ls := range roles {
		placed := !slices.ContainsFunc(ls, func(l label) bool { return !l.extent.Placed })
		*a.LabelFor(labels.Role(role)) = yed.LabelOf(partsOf(ls), &a.Style, graph.Box{}, placed)
	}
}

// writeEdgeLabels makes a realizer, which has been given a route, show an edge's labels.
func (c *Context) writeEdgeLabels(r *etree.Element, was, want *graphics.Appearance, ends graphics.Ends, route *graph.Route, rerouted bool) {
	if dom.Child(r, "EdgeLabel") == nil && cmp.Or(want.Label, want.SourceLabel, want.TargetLabel) == nil && c.External == "" {
		return
	}
	line, style := ends.Visible(route), graphics.Painted(want.Style)
	old := line
	if rerouted {
		old = ends.Visible(was.Route)
	}
	roles, changed := edgeLabels(c.labelsOf(r, "EdgeLabel"), old), false
	for _, role := range labels.Roles {
		whole, plain := wanted(*want.LabelFor(role), *was.LabelFor(role), &style, &was.Style)
		var usual graph.Point
		if whole != nil && line != nil {
			size := labels.Bounds(labels.At(&graph.Label{Text: whole.Text, Parts: whole.Parts}, usual))
			usual = labels.Usual(line, role, graph.Size{Width: size.Width, Height: size.Height})
		}
		ls, parts := c.setContent(r, "EdgeLabel", roles[role], labels.At(whole, usual), plain)
		changed = changed || len(ls) != len(roles[role])
		roles[role] = ls
		for i := range ls {
			l, p := &ls[i], &parts[0]
			parts = parts[len(l.parts):]
			switch boxed := line != nil && model.Placed(whole.Box); {
			case !l.fresh && !rerouted && (l.isAt(l.target(p, graph.Point{}), p.Angle) || !boxed && !l.extent.Placed):
				continue
			case line != nil && (boxed || len(ls) > 1):
				l.setModel("free", "anywhere", p.Angle)
			case role == labels.Middle:
				l.setModel("centered", "center", 0)
				if l.fresh && plain && !style.Invisible {
					dom.Set(l.el, "backgroundColor", "#FFFFFF") // it will lie on the line
				}
			default:
				l.setModel("six_pos", yed.RoleName(role)[:1]+"head", 0)
			}
			l.placeOnEdge(p, line)
			changed = true
		}
	}
	if changed {
		roles.state()
	}
	if l, found := c.externalLabel(r, "EdgeLabel", &style); found && (l.fresh || rerouted) {
		p := l.parts[0]
		l.setModel(externalOnEdge, "head", 0)
		if line != nil {
			at := labels.Aside(line, graph.Size{Width: p.Box.Width, Height: p.Box.Height})
			p.Box.X, p.Box.Y = at.X, at.Y
		}
		l.placeOnEdge(&p, line)
	}
}

// placeOnEdge writes the box of a label, which is measured from the start of the line.
func (l *label) placeOnEdge(p *graph.Part, line []graph.Point) {
	if line == nil {
		dom.Unset(l.el, "x", "y")
	} else {
		l.setBox(l.target(p, line[0]), p)
	}
}

// state says what each label belongs to, where its place alone might tell otherwise.
func (roles *byRole) state() {
	if len(roles[labels.Middle]) == 1 && len(roles[labels.Source])+len(roles[labels.Target]) == 0 {
		el := roles[labels.Middle][0].el
		if preferred := dom.Attr(el, "preferredPlacement"); preferred == "" || preferred == "anywhere" {
			return
		}
	}
	for _, role := range labels.Roles {
		for _, l := range roles[role] {
			dom.Set(l.el, "preferredPlacement", yed.RoleName(role))
			if descriptor := dom.Child(l.el, "PreferredPlacementDescriptor"); descriptor != nil {
				dom.Set(descriptor, "placement", yed.RoleName(role))
			}
		}
	}
}
