package dot

import (
	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

const formatName = "dot"

// document is the Native of a graph.
type document struct {
	source   *codec.Source
	root     *subgraph
	strict   bool
	directed bool
	hasPlain bool // some plain subgraph is worth keeping
	frame    frame

	// As read, to tell whether the frame and the geometry still hold.
	nodes, edges int
	attrs        []graph.Attr
	labelBox     *graph.Box
	ranks        map[string]graph.Rank // by node id
	extremes     map[string]extreme    // likewise
}

// element is the Native of a node or an edge. Those with nothing but defaults
// share one.
type element struct {
	defaults *defaults
	own      attrList  // less rotation and id
	home     *subgraph // the plain subgraph that first names a node
	byName   bool      // the edge names a cluster as its end, as fdp allows

	// The geometry as read, to tell whether it has changed.
	box, labelBox *graph.Box
	route         *graph.Route
	ends          *[2]*graph.Label // nil if an edge has no end labels
}

// defaults are the node or edge attributes in force at some point of a file.
type defaults struct {
	attrs  attrList
	excess int // of attrs

	// What they make of an element, worked out for the first that has them.
	style    *graph.Style
	custom   []graph.Attr
	directed bool
	trivial  bool // they say nothing that differs from element to element
	known    bool
	native   *element
}

// subgraph is a subgraph of any kind, or the graph itself. It is the Native of
// a cluster.
type subgraph struct {
	name                   string
	parent, child, sibling *subgraph // children are listed last first
	nodeDefaults           *defaults // in force where it was first opened
	inherited              attrList  // the parent's heritable attributes at that point
	details                *details  // nil if there are none
	line, children         int32
	mention, opening       int32 // the last of each, in the parser's lists
	cluster                int32 // its index in the model, or graph.None
	serial                 int32 // its number among all the subgraphs of the file, from 1
	named                  bool
}

// details are the parts of a subgraph that most do without.
type details struct {
	own           attrList // may repeat names until parsing ends
	heritable     attrList // those of own that mean something to a child
	all           attrList // inherited and own; nil until needed
	node, edge    attrList // the defaults that it sets
	members       []string // the nodes that a plain subgraph names itself
	box, labelBox *graph.Box
}

// Format implements graph.Native.
func (*document) Format() string { return formatName }

// Source implements codec.Sourced.
func (d *document) Source() *codec.Source { return d.source }

// Format implements graph.Native.
func (*element) Format() string { return formatName }

// Format implements graph.Native.
func (*subgraph) Format() string { return formatName }

// Shape returns Graphviz's name for the shape that a node was read with, or ""
// if the file gave none.
func (e *element) Shape() string { return e.get("shape") }

func (e *element) get(name string) string {
	if i := e.own.index(name); i >= 0 {
		return e.own[i].value
	}
	return e.defaults.attrs.get(name)
}

func (s *subgraph) edit() *details {
	if s.details == nil {
		s.details = new(details)
	}
	return s.details
}

func (s *subgraph) own() attrList {
	if s.details == nil {
		return nil
	}
	return s.details.own
}

// attrs returns the subgraph's attributes, the inherited ones included, once
// parsing has ended.
func (s *subgraph) attrs() attrList {
	d := s.details
	if d == nil || len(d.own) == 0 {
		return s.inherited
	}
	if d.all == nil {
		d.own = attrList(nil).with(d.own)
		d.all = s.inherited.with(d.own)
	}
	return d.all
}

// kept reports whether a plain subgraph says anything worth writing again.
func (s *subgraph) kept() bool { return s.named || len(s.own()) > 0 }

// inOrder returns the children in the order of the file.
func (s *subgraph) inOrder() []*subgraph {
	if s.children == 0 {
		return nil
	}
	list := make([]*subgraph, s.children)
	for i, c := len(list)-1, s.child; c != nil; i, c = i-1, c.sibling {
		list[i] = c
	}
	return list
}
