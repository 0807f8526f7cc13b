package graph

// Symbol names a sign of some notation, as words joined by dots from the general
// to the particular: "star5", "flowchart.document", "bpmn.gateway.parallel".
// A node that its Shape shows exactly has none. Symbols with no dot are yEd's other
// shapes and surfaces, such as "fatarrow" and "bevel". The families are:
//
//   - "flowchart.", "er." and "sbgn.", with the name in yEd's palette;
//   - "bpmn.event.", with the characteristic and then the type: "bpmn.event.end.message";
//   - "bpmn.activity.", with the kind, the task's type and any markers:
//     "bpmn.activity.task.user.loop";
//   - "bpmn.gateway.", "bpmn.artifact." and, on edges, "bpmn.connection.", with the type;
//   - "unknown.", with the name of any other palette node.
type Symbol string

// Image is a picture that the file embeds. The zero value is none. One that a DOT
// file only names stays in the attribute image.
type Image struct {
	MediaType string // such as "image/png" or "image/svg+xml"
	Data      string // the bytes of such a file
}

// Class is what a UML class shows. Each text may have several lines. The Text of the
// node's label is the name, the attributes and the methods, one below another.
type Class struct {
	Name                   string
	Stereotype, Constraint string
	Attributes, Methods    string
}

// Table divides a cluster into swimlanes. A node is in the row and the column that
// hold its centre. The rows start below the headers of the columns, and the columns to
// the right of the headers of the rows.
type Table struct {
	Insets        Insets // from the cluster's box to the lanes
	Rows, Columns []Lane // from the top, and from the left
}

// Lane is a row or a column of a table.
type Lane struct {
	ID     string
	Size   float64 // a row's height or a column's width, insets included
	Insets Insets  // the header is in a row's left one, and a column's top one
	Label  *Label  // its Box is measured from the top left corner of the cluster's
	Style  *Style
	Header string // the colour of the header, if it is not the style's Fill
	Lanes  []Lane // those that it is divided into
}

// Insets are the margins inside a box.
type Insets struct {
	Top, Left, Bottom, Right float64
}
