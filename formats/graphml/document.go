package graphml

import (
	"slices"

	"github.com/cpconv/cpconv/formats/graphml/internal/live"
	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
	"github.com/cpconv/cpconv/formats/internal/codec"
)

const (
	graphmlNamespace = "http://graphml.graphdrawing.org/xmlns"
	hintNamespace    = "https://github.com/cpconv/cpconv"
	xmlDeclaration   = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>` + "\n"
	usualHintPrefix  = "cpconv"
)

// document is the Native of a graph, and what all its elements share.
type document struct {
	source     *codec.Source
	shell      string         // the file without its nodes, edges and other graphs
	namespaces []xmlscan.Attr // declared on graphs and groups, which members may leave
	prefixes   []string       // of GraphML's own elements, besides none
	hintPrefix string

	keys   keyset
	shared live.Shared
	ports  map[portName]live.Port

	usesDesktop, usesLive bool   // some element has such data
	foreign               bool   // some data of no known key is XML
	flat                  bool   // clusters are listed in a table, not nested
	extra                 string // the first thing met that only GraphML holds
}

type portName struct {
	node, port string
}

// Format implements graph.Native.
func (*document) Format() string { return "graphml" }

// ForYEd reports whether the file has yEd's graphics.
func (d *document) ForYEd() bool { return d.usesDesktop || d.usesLive }

// Source implements codec.Sourced.
func (d *document) Source() *codec.Source { return d.source }

// Unmodelled implements codec.Unmodelled.
func (d *document) Unmodelled() string { return d.extra }

// own reports whether a prefix is that of GraphML's own elements.
func (d *document) own(prefix string) bool {
	return prefix == "" || slices.Contains(d.prefixes, prefix)
}

// element is the Native of a node, cluster or edge.
type element struct {
	doc    *document
	source string // from the end of the element before it; a cluster's lacks its members
	start  int    // of the element itself in source
}

// Format implements graph.Native.
func (*element) Format() string { return "graphml" }
