package desktop

import (
	"cmp"
	"strconv"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// notation returns the part of a style that decides the kind of realizer.
func notation(s *graph.Style) graph.Style {
	kind := graph.Style{
		Shape: s.Shape, Symbol: s.Symbol, DoubleBorder: s.DoubleBorder, Image: s.Image, Shadow: s.Shadow, ShadowOffset: s.ShadowOffset,
	}
	if kind.Symbol == yed.Group {
		kind.Symbol = ""
	}
	return kind
}

// setKind turns a realizer into the kind that can show an appearance, unless it is.
func (c *Context) setKind(r *etree.Element, was, want *graphics.Appearance, cluster, blank bool) {
	s := notation(&want.Style)
	switch {
	case !blank && s == notation(&was.Style) && (was.Class == nil) == (want.Class == nil) && (was.Table == nil) == (want.Table == nil):
		return
	case isImage(r) && s.Image == was.Style.Image:
		return
	case r.Tag == "TableNode":
		return
	}
	dom.Remove(r, "DropShadow", "Image", "SVGNodeProperties", "SVGModel")
	configuration, list := yed.Configuration(&s)
	switch {
	case want.Table != nil:
		r.Tag, configuration, list = "TableNode", plainTable, yed.LaneProperties(want.Table)
	case want.Class != nil:
		r.Tag, configuration, list = "UMLClassNode", "", nil
		dom.Set(dom.Ensure(r, "UML"), "clipContent", "true", "use3DEffect", strconv.FormatBool(s.Symbol == yed.Raised))
	case s.Image.Data != "" && !cluster:
		configuration, list = "", nil
		c.Resources.setImage(r, s.Image)
	case configuration != "" && cluster && s.Symbol != "":
		r.Tag = "GenericGroupNode"
	case configuration != "" && !cluster:
		r.Tag = "GenericNode"
	default:
		r.Tag, configuration, list = "ShapeNode", "", nil
		if cluster {
			r.Tag = "GroupNode"
		}
		dom.Set(dom.Ensure(r, "Shape"), "type", yed.ShapeType(&s))
		if s.Shadow != "" {
			offset := cmp.Or(s.ShadowOffset, graph.Point{X: 3, Y: 3})
			dom.Add(r, "DropShadow", "color", yed.ColorName(s.Shadow), "offsetX", whole(offset.X), "offsetY", whole(offset.Y))
		}
	}
	if r.Tag != "ShapeNode" && r.Tag != "GroupNode" {
		dom.Remove(r, "Shape")
	}
	setConfiguration(r, configuration, list)
}

func setConfiguration(r *etree.Element, configuration string, list []yed.Property) {
	dom.SetOrUnset(r, "configuration", configuration)
	dom.Remove(r, "StyleProperties")
	for _, p := range list {
		dom.Add(dom.Ensure(r, "StyleProperties"), "Property", "class", p.Class, "name", p.Name, "value", p.Value)
	}
}

// readClass returns the class that a realizer with a name shows, or nil.
func readClass(r *etree.Element, name string) *graph.Class {
	uml := dom.Child(r, "UML")
	if uml == nil {
		return nil
	}
	class := &graph.Class{Name: name, Stereotype: dom.Attr(uml, "stereotype"), Constraint: dom.Attr(uml, "constraint")}
	if dom.Attr(uml, "omitDetails") != "true" {
		class.Attributes, class.Methods = memberText(dom.Child(uml, "AttributeLabel")), memberText(dom.Child(uml, "MethodLabel"))
	}
	return class
}

func memberText(el *etree.Element) string {
	if el == nil || graphics.Blank(yed.Shown(el.Text())) {
		return ""
	}
	return yed.Shown(el.Text())
}

// setClass writes all of a class but its name. Either class may be nil.
func setClass(r *etree.Element, was, want *graph.Class) {
	if want == nil || r.Tag != "UMLClassNode" {
		return
	}
	uml := dom.Ensure(r, "UML")
	if was == nil || was.Stereotype != want.Stereotype || was.Constraint != want.Constraint {
		dom.Set(uml, "constraint", want.Constraint, "stereotype", want.Stereotype)
	}
	if was == nil || was.Attributes != want.Attributes || was.Methods != want.Methods {
		dom.Set(uml, "omitDetails", "false")
		setText(dom.Ensure(uml, "AttributeLabel"), yed.Quote(want.Attributes))
		setText(dom.Ensure(uml, "MethodLabel"), yed.Quote(want.Methods))
	}
}
