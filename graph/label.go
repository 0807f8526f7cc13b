package graph

// Label is the text shown on an element.
type Label struct {
	Text   string // plain text, with "\n" between lines
	Markup Markup
	Source string // the label as Graphviz takes it, unless Markup is MarkupPlain
	Box    *Box   // where it is shown; nil leaves that to the viewer

	// Parts is set where the file says more of the label than its text and box, or
	// has several labels on one element. Text is then their texts, one below another.
	Parts *Parts
}

// Parts lists the separately placed texts that a label is shown as.
type Parts struct {
	Text string // the label's Text as they show it; if that changes they no longer count
	List []Part
	// Frame is the box of the node or cluster that they were arranged on, measured like
	// theirs. On a box of another size each keeps its distance to the nearest side.
	Frame Box
}

// Part is a text with a box and a style of its own.
type Part struct {
	Text   string
	Markup Markup
	Source string
	// Box is measured from the centre of the label's Box, which holds all the parts, so
	// that they move with it. Its size is that of the text before it is turned.
	Box   Box
	Angle float64 // in degrees, clockwise about the centre of Box
	Align Align   // of each line within Box
	// Style has the font. Its Fill and Stroke paint the box, and are none unless said.
	// A part with no text may show the style's Image, Shape or Symbol as an icon.
	Style     Style
	Underline bool
	Band      bool // it spans its node or cluster, as a title bar does
}

// Align says where lines of text stand in their box.
type Align uint8

// The alignments.
const (
	AlignCentre Align = iota
	AlignLeft
	AlignRight
)

// Shown returns the parts that show the label, or nil if it is one text in its
// element's font. l may be nil.
func (l *Label) Shown() []Part {
	if l == nil || l.Parts == nil || l.Parts.Text != l.Text {
		return nil
	}
	return l.Parts.List
}

// Markup is the language of a label's Source.
type Markup uint8

// The kinds of markup.
const (
	MarkupPlain  Markup = iota
	MarkupHTML          // an HTML-like label, without its outer angle brackets
	MarkupRecord        // the fields of a record node
)
