package gml

import (
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

// The values of Creator in the files that Write makes.
const (
	creatorYEd  = "cpconv"
	creatorOGDF = "cpconv for OGDF"
)

// dialect is what is known of the program that wrote a file.
type dialect struct {
	quoting
	ours   bool // cpconv
	ogdf   bool
	yFiles bool // yEd, or a program that claims to be
	yEdish bool // meant for yEd, where an arrowhead that is not named is absent
	gephi  bool // y points up, and w is the radius of a disc

	geographic bool // a node's own x and y are on a map, and no position
}

// dialectOf goes by the Creator that a file starts with. Gephi's starts the graph.
func dialectOf(text string) dialect {
	s := scanner{text: text}
	var p pair
	inGraph := false
	for s.next(nil, &p) && (p.kind != kindList || !inGraph) {
		inGraph = inGraph || p.kind == kindList
		if strings.EqualFold(p.key, "Creator") {
			if d := dialectOfCreator(p.text); d.gephi || !inGraph {
				return d
			}
		}
	}
	return dialect{}
}

func dialectOfCreator(creator string) dialect {
	d := dialect{ours: creator == creatorYEd || creator == creatorOGDF}
	creator = strings.ToLower(creator)
	d.ogdf = strings.HasPrefix(creator, "ogdf") || d.ours && creator != creatorYEd
	d.yFiles = strings.HasPrefix(creator, "yfiles")
	d.gephi = strings.HasPrefix(creator, "gephi")
	d.yEdish = d.yFiles || creator == creatorYEd
	d.quoting = quoting{backslashes: d.ogdf, noNames: d.ogdf}
	return d
}

// source is a file that was read.
type source struct {
	whole   string
	dialect dialect
	origin  *codec.Source
	forOGDF bool // it is OGDF's, or has OGDF's clusters
}

// nativeText is the Native of a node, group or edge: where its key stands in
// the file. The writer scans it again.
type nativeText struct {
	*source
	offset int
	number string // the value of a node's id
	image  bool   // its graphics name a picture
}

// Unmodelled implements codec.Unmodelled.
func (n *nativeText) Unmodelled() string {
	if n.image {
		return "images"
	}
	return ""
}

// nativeList is the Native of the graph or of one of OGDF's clusters: its
// pairs, less the elements inside it.
type nativeList struct {
	*source
	pairs   list
	outside list // the graph's: pairs of the file that lie in no graph
	root    list // the graph's: pairs of rootcluster
}

// Format implements graph.Native.
func (*source) Format() string { return "gml" }

// ForYEd reports whether the file is by yEd, or meant for it.
func (s *source) ForYEd() bool { return s.dialect.yEdish }

// loadNative makes e what the reader kept of an element, which is empty unless
// that came from GML. It reuses e's buffer.
func (e *element) loadNative(native graph.Native, r role) {
	buffer := e.list[:0]
	switch n := native.(type) {
	case *nativeText:
		s := scanner{text: n.whole, pos: n.offset, quoting: n.dialect.quoting}
		var p pair
		s.next(nil, &p)
		if r == roleCluster {
			r = roleNode
		}
		e.load(s.content(buffer, &p, 1), r, n.dialect)
	case *nativeList:
		if r != roleGraph {
			r = roleCluster
		}
		e.load(append(buffer, n.pairs...), r, n.dialect)
	default:
		e.load(buffer, r, dialect{})
	}
}
