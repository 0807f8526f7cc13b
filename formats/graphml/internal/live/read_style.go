package live

import (
	"cmp"
	"encoding/base64"
	"net/url"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
)

// readNodeStyle reads the style of a node or cluster, which may be nil, and returns it
// without the decorators round it.
func (s Shared) readNodeStyle(style *etree.Element, into *graph.Style) *etree.Element {
	const mostDecorators = 4
	for i := 0; i < mostDecorators && style != nil && strings.HasSuffix(style.Tag, "Decorator"); i++ {
		if strings.HasPrefix(style.Tag, "Shadow") {
			into.Shadow = yed.SoftShadow
		}
		_, wrapped := s.property(style, "wrapped")
		style = cmp.Or(wrapped, s.object(dom.Child(style, "")))
	}
	if style == nil {
		return nil
	}
	into.Fill = cmp.Or(s.color(style, "fill"), s.color(style, "contentAreaFill"), s.color(style, "color"))
	s.readStroke(style, into)
	s.readNotation(style, into)
	return style
}

func (s Shared) readNotation(style *etree.Element, into *graph.Style) {
	said := func(name, usual string) string { return cmp.Or(strings.ToLower(s.text(style, name)), usual) }
	switch kind := word(s.text(style, "type")); strings.TrimSuffix(style.Tag, "NodeStyle") {
	case "Shape":
		name := word(s.text(style, "shape"))
		name = cmp.Or(shapeTypes[name], name)
		into.Shape, into.Symbol = yed.ShapeOf(name), yed.ShapeSymbol(name)
	case "Flowchart":
		yed.SetConfiguration(into, "com.yworks.flowchart."+cmp.Or(strings.Replace(kind, "tape", "type", 1), "process"), func(string) string { return "" })
	case "Erd":
		into.Shape, into.DoubleBorder = yed.ConfigurationShape(kind), strings.HasPrefix(kind, "weak") || strings.HasPrefix(kind, "multivalued")
		if strings.HasSuffix(kind, "attribute") {
			into.Shape = graph.ShapeEllipse
		}
	case "Bevel", "ShinyPlate", "Panel":
		yed.SetSymbol(into, graph.Symbol(word(strings.TrimSuffix(style.Tag, "NodeStyle"))))
	case "Event":
		characteristic := said("characteristic", "start")
		if strings.HasSuffix(characteristic, "ing") && !strings.HasPrefix(characteristic, "sub") {
			characteristic = "intermediate_" + characteristic
		}
		yed.SetSymbol(into, graph.Symbol("bpmn.event."+characteristic+"."+said("type", "plain")))
	case "Gateway":
		name := said("type", "exclusive_without_marker")
		yed.SetSymbol(into, graph.Symbol("bpmn.gateway."+cmp.Or(gatewayTypes[name], name)))
	case "Activity":
		yed.SetSymbol(into, graph.Symbol("bpmn.activity."+said("activityType", "task")+"."+said("taskType", "abstract")))
	case "Image":
		into.Image = imageOf(s.text(style, "image"))
	case "DemoGroupStyle":
		into.Stroke = s.color(style, "borderColor")
	case "UML", "Group", "Rectangle", "Void", "Demo":
	default:
		into.Shape, into.Symbol = yed.ConfigurationShape(kind), graph.Symbol("unknown."+strings.TrimSuffix(style.Tag, "Style")+"Style")
	}
}

// shapeTypes and gatewayTypes have the desktop's names for those of yEd Live that differ.
var (
	shapeTypes = map[string]string{
		"pill": "roundrectangle", "squircle": "roundrectangle", "shearedrectangle": "parallelogram", "shearedrectangle2": "parallelogram2",
		"trapez": "trapezoid", "trapez2": "trapezoid2", "hexagon2": "hexagon", "hexagonstanding": "hexagon",
	}
	gatewayTypes = map[string]string{
		"exclusive_without_marker": "plain", "exclusive_with_marker": "data_based_exclusive", "event_based": "event_based_exclusive",
		"exclusive_event_based": "event_based_exclusive_start_process", "parallel_event_based": "parallel_event_based_exclusive_start_process",
	}
)

// imageOf returns the image in a data URI. Any other address gives one with no data.
func imageOf(uri string) graph.Image {
	header, data, _ := strings.Cut(uri, ",")
	header, embedded := strings.CutPrefix(header, "data:")
	if !embedded {
		return graph.Image{MediaType: "image/png"}
	}
	if strings.HasSuffix(header, ";base64") {
		bytes, _ := base64.StdEncoding.DecodeString(data)
		data = string(bytes)
	} else if text, err := url.PathUnescape(data); err == nil {
		data = text
	}
	mediaType, _, _ := strings.Cut(header, ";")
	return graph.Image{MediaType: mediaType, Data: data}
}

// classOf returns the UML class that a style shows, or nil.
func (s Shared) classOf(style *etree.Element) *graph.Class {
	_, model := s.property(style, "model")
	if s.text(model, "className") == "" {
		return nil
	}
	section := func(name string) string {
		var lines []string
		_, list := s.property(model, name)
		if s.text(model, name+"Open") == "true" {
			for _, item := range s.items(list) {
				if text, object := s.simple(item); object == nil {
					lines = append(lines, text)
				}
			}
		}
		return strings.Join(lines, "\n")
	}
	return &graph.Class{
		Name: s.text(model, "className"), Stereotype: s.text(model, "stereotype"), Constraint: s.text(model, "constraint"),
		Attributes: section("attributes"), Methods: section("operations"),
	}
}
