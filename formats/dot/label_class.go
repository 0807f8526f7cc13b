package dot

import (
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/labels"
)

// A UML class is a record of three fields: the heading, the attributes and the methods.
// The attribute attrClass lists what the heading holds.
const (
	headingStereotype = "stereotype,"
	headingName       = "name"
	headingConstraint = ",constraint"
)

// shownLabel returns a node's label or the record that shows its class, and the value of
// attrClass.
func (w *writer) shownLabel(n *graph.Node, who subject) (*graph.Label, string) {
	c := n.Class
	if c == nil {
		return n.Label, ""
	}
	heading, holds := n.Text(), headingName
	members := graph.Class{Attributes: c.Attributes, Methods: c.Methods}
	if compartments := labels.ClassText(&members); compartments != "" {
		heading = strings.TrimSuffix(strings.TrimSuffix(heading, compartments), "\n")
	}
	members.Name = heading
	if shape := shapeOf(w.list); labels.ClassText(&members) != n.Text() || shape != graph.ShapeRectangle && shape != graph.ShapeRounded {
		w.out.Warn("class", n.Line, "the label or shape of "+codec.Excerpt(n.ID)+" is not that of its UML class, so it is written with no compartments")
		return n.Label, ""
	}
	if c.Stereotype != "" {
		heading, holds = "«"+c.Stereotype+"»\n"+heading, headingStereotype+holds
	}
	if c.Constraint != "" {
		heading, holds = heading+"\n{"+c.Constraint+"}", holds+headingConstraint
	}
	source := escapeField(heading) + "|" + flushLeft(escapeField(c.Attributes)) + "|" + flushLeft(escapeField(c.Methods))
	if direction := w.g.Direction(); direction == graph.TopToBottom || direction == graph.BottomToTop { // else Graphviz turns the record itself
		source = "{" + source + "}"
	}
	label, _ := recordLabel(source, who)
	return &label, holds
}

var fieldEscaper = strings.NewReplacer("{", `\{`, "}", `\}`, "|", `\|`, "<", `\<`, ">", `\>`, "\t", "&#9;", "  ", `\ \ `)

// escapeField returns the field of a record that shows text and nothing else.
func escapeField(text string) string {
	field := fieldEscaper.Replace(escapeLabel(text))
	if strings.HasPrefix(field, " ") {
		field = `\` + field
	}
	if blanks := len(text) - len(strings.TrimRight(text, " ")); blanks%2 == 1 && field != `\ ` {
		field = field[:len(field)-1] + `\ `
	}
	return field
}

// flushLeft makes each line of an escaped label start at the left.
func flushLeft(label string) string {
	if label == "" {
		return ""
	}
	flush := leftEnds.Replace(label)
	if strings.HasSuffix(label, `\n`) && !strings.HasSuffix(flush, `\n`) {
		return flush
	}
	return flush + `\l`
}

var leftEnds = strings.NewReplacer(`\\`, `\\`, `\n`, `\l`)

// readClass takes a record that shownLabel made apart again. Any other stays as it is.
func (b *builder) readClass(n *graph.Node, holds string, who subject) {
	if holds == "" || n.Label == nil || n.Label.Markup != graph.MarkupRecord {
		return
	}
	r := recordParser{rest: n.Label.Source, who: who}
	fields := r.fields(0)
	if len(fields) == 1 {
		fields = fields[0].fields
	}
	if len(fields) != 3 || fields[0].fields != nil || fields[1].fields != nil || fields[2].fields != nil {
		return
	}
	class, name := graph.Class{Attributes: fields[1].text, Methods: fields[2].text}, fields[0].text
	if line, rest, found := strings.Cut(name, "»\n"); found && strings.HasPrefix(holds, headingStereotype) {
		class.Stereotype, name = strings.TrimPrefix(line, "«"), rest
	}
	if at := strings.LastIndex(name, "\n{"); at >= 0 && strings.HasSuffix(holds, headingConstraint) {
		class.Constraint, name = strings.TrimSuffix(name[at+len("\n{"):], "}"), name[:at]
	}
	class.Name = name
	n.Class, n.Label = &class, b.labels.Put(graph.Label{Text: labels.ClassText(&class)})
}
