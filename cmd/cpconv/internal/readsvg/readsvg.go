// Package readsvg reads an SVG picture that cpconv or Graphviz wrote back into a placed graph.
//
// Each node, cluster and edge is a group with that class, whose title has its id or those of its ends.
// The graph has their texts and geometry and no styles. A node is in the clusters that are drawn round it.
package readsvg

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
)

// ErrNoSVG is the error for input that does not start as SVG does.
var ErrNoSVG = errors.New("not an SVG picture")

// Read returns the graph in a picture. Its errors are ErrNoSVG, or a *graph.InputError with the name.
func Read(r io.Reader, name string) (*graph.Graph, error) {
	d := xml.NewDecoder(r)
	if !startsSVG(d) {
		return nil, ErrNoSVG
	}
	groups, err := readGroups(d)
	if err != nil {
		line, _ := d.InputPos()
		if syntax, is := errors.AsType[*xml.SyntaxError](err); is {
			err = errors.New(syntax.Msg)
		}
		return nil, &graph.InputError{File: name, Line: line, Cause: "damaged SVG: " + err.Error()}
	}
	b := builder{Graph: &graph.Graph{File: name}, ends: map[string]graph.End{}, unseen: map[string]bool{}}
	b.addClusters(groups["cluster"])
	for _, g := range groups["node"] {
		b.addNode(g.title, g.rect(), g.label())
	}
	for _, g := range groups["edge"] {
		b.addEdge(g)
	}
	return b.Graph, nil
}

// startsSVG reads up to the first element, and reports whether that is svg.
func startsSVG(d *xml.Decoder) bool {
	for {
		token, err := d.Token()
		if err != nil {
			return false
		}
		switch t := token.(type) {
		case xml.StartElement:
			return t.Name.Local == "svg"
		case xml.CharData:
			if strings.Trim(string(t), " \t\r\n\ufeff") != "" {
				return false
			}
		}
	}
}

type builder struct {
	*graph.Graph
	ends   map[string]graph.End // by id
	unseen map[string]bool      // the nodes that only their edges tell of
}

func area(r geom.Rect) float64 {
	width, height := r.Size()
	return width * height
}

func (b *builder) addClusters(groups []*group) {
	groups = slices.DeleteFunc(groups, func(g *group) bool { return g.rect().Empty() })
	slices.SortStableFunc(groups, func(g, h *group) int { return cmp.Compare(area(h.rect()), area(g.rect())) })
	for _, g := range groups {
		if _, taken := b.ends[g.title]; !taken {
			c := b.AddCluster(g.title, b.clusterRound(g.rect()))
			b.Clusters[c].Box, b.Clusters[c].Label, b.ends[g.title] = g.rect().Box(), g.label(), graph.AtCluster(c)
		}
	}
}

// clusterRound returns the smallest cluster so far that holds the centre of r.
func (b *builder) clusterRound(r geom.Rect) int {
	for c := len(b.Clusters) - 1; c >= 0; c-- {
		if geom.RectOf(*b.Clusters[c].Box).Holds(r.Centre()) {
			return c
		}
	}
	return graph.None
}

func (b *builder) addNode(id string, r geom.Rect, label *graph.Label) {
	if _, taken := b.ends[id]; taken || r.Empty() {
		return
	}
	v := b.AddNode(id, b.clusterRound(r))
	b.Nodes[v].Box, b.Nodes[v].Label, b.ends[id] = r.Box(), cmp.Or(label, &graph.Label{}), graph.AtNode(v)
}

// addEnd adds an invisible node at which an edge ends, or grows it, since the picture has no group for that.
func (b *builder) addEnd(id string, p graph.Point) {
	if end, known := b.ends[id]; !known {
		b.addNode(id, geom.Bounds(p), nil)
		b.unseen[id] = true
	} else if b.unseen[id] {
		n := &b.Nodes[end.Node]
		n.Box = geom.RectOf(*n.Box).With(p).Box()
	}
}

func (b *builder) addEdge(g *group) {
	line := g.line()
	ids, directed, found := b.endsIn(g.title)
	if line == nil || !found {
		return
	}
	last := len(line) - 1
	b.addEnd(ids[0], line[0])
	b.addEnd(ids[1], line[last])
	e := &b.Edges[b.AddEdge(fmt.Sprint("e", len(b.Edges)), b.ends[ids[0]], b.ends[ids[1]])]
	e.Directed, e.MadeUpID, e.Saturator = directed, true, g.saturator
	labels := slices.Concat(g.blocks, make([]*graph.Label, 3)) // which is which only their texts tell
	e.Label, e.SourceLabel, e.TargetLabel = labels[0], labels[1], labels[2]
	e.Route = &graph.Route{Start: &line[0], Points: line[1:last], End: &line[last]}
	b.Directed = b.Directed || directed
}

// endsIn splits the title of an edge. An id may have an arrow in it, so it takes the split that names most that is known.
func (b *builder) endsIn(title string) (ids [2]string, directed, found bool) {
	most := math.MinInt
	for at := range len(title) - 1 {
		arrow := title[at : at+2]
		if arrow != "->" && arrow != "--" {
			continue
		}
		split, known := [2]string{title[:at], title[at+2:]}, 0
		for k := range split {
			if id, is := b.withoutPort(split[k]); is {
				split[k], known = id, known+1
			}
		}
		if known > most {
			ids, directed, found, most = split, arrow == "->", true, known
		}
	}
	return ids, directed, found
}

// withoutPort returns the known id with which a name such as "node:field:n" starts.
func (b *builder) withoutPort(name string) (id string, known bool) {
	for more := true; more; name, _, more = strings.CutLast(name, ":") {
		if _, known := b.ends[name]; known {
			return name, true
		}
	}
	return "", false
}
