package yed

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// The symbols that stand for a kind of realizer, and not for a configuration.
const (
	Group       graph.Symbol = "group"         // a plain group, which is darker the deeper it lies
	Raised      graph.Symbol = "raised"        // a rectangle whose border seems lit from the top left
	Wrapped     graph.Symbol = labels.Wrapping // a label whose lines are broken to fit its box
	SmoothBends graph.Symbol = "smoothbends"   // a polyline with rounded bends
)

// Cropping is the configuration of a label that is Wrapped.
const Cropping = "CroppingLabel"

// SoftShadow is the colour of the shadow that nodes of the palettes cast.
const SoftShadow = "#0000004b"

// Property is one of the style properties of a configuration.
type Property struct {
	Class, Name, Value string
}

const (
	flowchart      = "com.yworks.flowchart."
	entityRelation = "com.yworks.entityRelationship."
	sbgn           = "com.yworks.sbgn."
	unknown        = "unknown."
	doubleBorder   = "doubleBorder"
	shadowPainting = "y.view.ShadowNodePainter.SHADOW_PAINTING"
)

// palette pairs configurations with their symbols. One that its Shape shows
// exactly has none. The first with a symbol is the one that is written.
var palette = func() [][2]string {
	pairs := [][2]string{
		{flowchart + "process"}, {flowchart + "decision"}, {flowchart + "start1"}, {flowchart + "dataBase"},
		{entityRelation + "small_entity"}, {entityRelation + "relationship"}, {entityRelation + "attribute"},
		{entityRelation + "big_entity", "er.entity"},
		{"PanelNode", "panel"}, {"DemoGroup", "folder"}, {"com.yworks.edge.framed", "framed"},
	}
	for _, name := range strings.Fields(`start2 terminator cloud data directData document predefinedProcess storedData
		internalStorage sequentialData manualInput card paperType delay display manualOperation preparation loopLimit
		loopLimitEnd onPageReference offPageReference userMessage networkMessage annotation`) {
		pairs = append(pairs, [2]string{flowchart + name, "flowchart." + strings.ToLower(name)})
	}
	for _, name := range strings.Fields(`Macromolecule SimpleChemical NucleicAcidFeature Complex Compartment Process Phenotype
		PerturbingAgent Tag StateVariable UnitOfInformation UnspecifiedEntity EmptySet Association Dissociation Operator`) {
		pairs = append(pairs, [2]string{sbgn + name, "sbgn." + strings.ToLower(name)})
	}
	for _, version := range []string{"", "2", "3", "WithShadow"} {
		pairs = append(pairs, [2]string{"BevelNode" + version, "bevel"}, [2]string{"ShinyPlateNode" + version, "shinyplate"})
	}
	return pairs
}()

// SetConfiguration gives a style the shape, symbol, double border and shadow of
// a node or edge of yEd's palettes. property returns the value of a style
// property, or "". The symbol of an unknown one is "unknown." and its name.
func SetConfiguration(s *graph.Style, configuration string, property func(name string) string) {
	name, shadowed := strings.CutSuffix(configuration, ".withShadow")
	s.Shape, s.Symbol = ConfigurationShape(name), graph.Symbol(unknown+name)
	if i := slices.IndexFunc(palette, func(pair [2]string) bool { return strings.EqualFold(pair[0], name) }); i >= 0 {
		s.Symbol = graph.Symbol(palette[i][1])
	} else if kind, found := strings.CutPrefix(name, bpmn); found {
		SetSymbol(s, bpmnSymbol(kind, property))
	}
	if strings.HasPrefix(name, sbgn) {
		s.Symbol += sbgnWords(property)
	}
	shadowed = shadowed || strings.HasSuffix(name, "WithShadow")
	if cmp.Or(property(shadowPainting), property("ModernNodeShadow"), strconv.FormatBool(shadowed)) == "true" {
		s.Shadow = SoftShadow
	}
	s.DoubleBorder = property(doubleBorder) == "true"
}

const sbgnCount, sbgnRadius = sbgn + "style.mcount", sbgn + "style.radius"

func sbgnWords(property func(name string) string) (words graph.Symbol) {
	if property(sbgnRadius) == "0" {
		words += ".square"
	}
	if count, _ := strconv.Atoi(property(sbgnCount)); count > 1 {
		words += ".multimer"
	}
	return words
}

// configurationOf reverses SetConfiguration for a symbol alone.
func configurationOf(symbol graph.Symbol) (configuration string, properties []Property) {
	text := string(symbol)
	if name, found := strings.CutPrefix(text, unknown); found {
		if strings.HasSuffix(name, "Style") { // a style of yEd Live's is no configuration
			name = ""
		}
		return name, nil
	}
	if words, found := strings.CutPrefix(text, "bpmn."); found {
		return bpmnConfiguration(strings.Split(words, "."))
	}
	text, multimer := strings.CutSuffix(text, ".multimer")
	text, square := strings.CutSuffix(text, ".square")
	if multimer {
		properties = append(properties, Property{"java.lang.Integer", sbgnCount, "2"})
	}
	if square {
		properties = append(properties, Property{"java.lang.Integer", sbgnRadius, "0"})
	}
	if i := slices.IndexFunc(palette, func(pair [2]string) bool { return pair[1] == text }); i >= 0 && text != "" {
		return palette[i][0], properties
	}
	return "", nil
}

// SetSymbol gives a style a symbol, and the shape nearest to it.
func SetSymbol(s *graph.Style, symbol graph.Symbol) { s.Symbol, s.Shape = symbol, symbolShape(symbol) }

// symbolShape returns the shape that comes nearest to a symbol.
func symbolShape(symbol graph.Symbol) graph.Shape {
	switch text := string(symbol); {
	case strings.HasPrefix(text, "bpmn.artifact.data_store"):
		return graph.ShapeCylinder
	case strings.HasPrefix(text, "bpmn.artifact.group"):
		return graph.ShapeRounded
	case strings.HasPrefix(text, "bpmn.artifact.") && !strings.HasPrefix(text, "bpmn.artifact.data_object"):
		return ""
	}
	configuration, _ := configurationOf(symbol)
	return ConfigurationShape(configuration)
}

// Configuration returns the node or edge of yEd's palettes that shows a style
// better than a shape type does, or "" if there is none. A symbol counts only if
// the style's shape is still the one nearest to it.
func Configuration(s *graph.Style) (configuration string, properties []Property) {
	if symbolShape(s.Symbol) == s.Shape {
		configuration, properties = configurationOf(s.Symbol)
	}
	if configuration == "" && s.DoubleBorder {
		configuration = doubleBordered[s.Shape]
		if configuration != "" {
			properties = []Property{{"java.lang.Boolean", doubleBorder, "true"}}
		}
	}
	configuration = cmp.Or(configuration, ConfigurationName(s.Shape))
	switch soft := s.Shadow != "" && s.ShadowOffset == (graph.Point{}); {
	case !soft || configuration == "":
	case strings.HasPrefix(configuration, bpmn):
		configuration += ".withShadow"
	default:
		properties = append(properties, Property{"java.lang.Boolean", shadowPainting, "true"})
	}
	return configuration, properties
}

// doubleBordered has the only nodes of yEd's that can have a second outline.
var doubleBordered = map[graph.Shape]string{
	"": entityRelation + "small_entity", graph.ShapeRectangle: entityRelation + "small_entity",
	graph.ShapeRounded: entityRelation + "small_entity", graph.ShapeDiamond: entityRelation + "relationship",
	graph.ShapeEllipse: entityRelation + "attribute", graph.ShapeOctagon: entityRelation + "attribute",
}

// ShapeSymbol returns the symbol of a shape type that ShapeOf only comes near
// to, or "".
func ShapeSymbol(name string) graph.Symbol {
	switch name {
	case "star5", "star6", "star8", "fatarrow", "fatarrow2", "parallelogram2":
		return graph.Symbol(name)
	case "rectangle3d":
		return Raised
	}
	return ""
}

// ShapeType returns the shape type nearest to a style's symbol and shape.
func ShapeType(s *graph.Style) string {
	name := string(s.Symbol)
	if s.Symbol == Raised {
		name = "rectangle3d"
	}
	if ShapeSymbol(name) != "" && ShapeOf(name) == cmp.Or(s.Shape, graph.ShapeRectangle) {
		return name
	}
	return cmp.Or(shapes.Word(Nearest(s.Shape)), "rectangle")
}

// Decorative reports whether a symbol tells a reader nothing that its shape does
// not, so that a format without it loses no meaning.
func Decorative(symbol graph.Symbol) bool {
	switch symbol {
	case "", Group, Raised, SmoothBends, "bevel", "shinyplate", "panel", "folder", "framed", "er.entity", "uml", "parallelogram2",
		"flowchart.start2", "flowchart.terminator", "flowchart.data", "flowchart.preparation", "flowchart.manualoperation",
		"flowchart.onpagereference", "bpmn.pool", "bpmn.activity.task.abstract", "bpmn.gateway.plain", "bpmn.event.start.plain",
		"bpmn.connection.sequence_flow", "bpmn.artifact.data_object.plain", "bpmn.artifact.data_store", "sbgn.macromolecule":
		return true
	}
	return false
}

// ArrowSymbol returns the symbol of an arrowhead of yEd's that ArrowOf only
// comes near to, or "".
func ArrowSymbol(name string) graph.Symbol {
	if arrow := arrows.Value(name); arrow == "" || arrows.Word(arrow) == name {
		return ""
	}
	return graph.Symbol(name)
}

// ArrowType returns yEd's name for an arrowhead and its symbol.
func ArrowType(arrow graph.Arrow, symbol graph.Symbol) string {
	if name := string(symbol); ArrowSymbol(name) != "" && ArrowOf(name) == arrow {
		return name
	}
	return cmp.Or(arrows.Word(cmp.Or(arrow, graph.ArrowNone)), "standard")
}
