package steady

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
	"github.com/cpconv/cpconv/layout/internal/route"
)

// This file routes the edges that have no line.

// The detour, in points, that is as bad as a crossing or a passage. Where every edge is routed, as in a
// rough drawing, long ones would add up.
const crossingCost, roughCrossingCost = 600, 200

// router returns one for the sketch as it is. Its first boxes are the items.
func (s *sketch) router() *route.Router {
	s.placeTitles()
	boxes := make([]route.Box, len(s.changed))
	for v := range s.Nodes {
		boxes[v] = route.Box{Kind: route.Node, Parent: s.Nodes[v].Cluster}
	}
	for c := range s.Clusters {
		boxes[len(s.Nodes)+c] = route.Box{Kind: route.Cluster, Parent: s.Clusters[c].Parent}
	}
	for item := range boxes {
		b := &boxes[item]
		if b.Rect = s.room(item); b.Rect.Empty() {
			b.Kind, b.Rect = route.Absent, geom.Rect{}
		}
		if b.Parent != graph.None {
			b.Parent += len(s.Nodes)
		}
	}
	avoid := func(label graph.Box) {
		if label.Placed {
			boxes = append(boxes, route.Box{Rect: geom.RectOf(label), Kind: route.Label, Parent: graph.None})
		}
	}
	for v, box := range s.nodes {
		if caption := s.Nodes[v].Caption; box.Placed && s.Nodes[v].Overhung() {
			avoid(boxAt(geom.Plus(centre(box), centre(caption)), sizeOf(caption)))
		}
	}
	for c, title := range s.titles {
		if !s.aside[c] {
			avoid(title)
		}
	}
	edges := make([]route.Edge, len(s.Edges))
	for i, e := range s.Edges {
		edges[i] = route.Edge{Source: s.end(e.Ends[0]), Target: s.end(e.Ends[1]), Path: route.Path{Points: s.lines[i]}}
		for _, label := range s.labels[i] {
			avoid(label)
		}
	}
	return route.New(boxes, edges, route.Options{Crossing: s.crossingCost, Passage: s.crossingCost})
}

// room returns the box at which the router is to stop for an item. That of a dot is larger, so that its edges stay apart.
func (s *sketch) room(item int) geom.Rect {
	const leastRoom = 18
	r := s.rect(item)
	if item >= len(s.nodes) || r.Empty() || min(s.nodes[item].Width, s.nodes[item].Height) >= lineGap {
		return r
	}
	return r.Union(geom.RectAt(r.Centre(), graph.Size{Width: leastRoom, Height: leastRoom}))
}

// end returns where an edge may meet the box of an end, so that it can go straight on to the outline.
func (s *sketch) end(end engine.End) route.End {
	out := route.End{Box: s.item(end)}
	if end.Node == graph.None {
		return out
	}
	box, share := s.nodes[end.Node], s.Nodes[end.Node].Share()
	for _, span := range s.spans(end) {
		at := on(centre(box), 1-span.Side.Axis())
		out.Ports = append(out.Ports, route.Port{Side: span.Side, From: at + span.From, To: at + span.To})
	}
	if out.Ports == nil && share < 1 && s.room(end.Node) == s.rect(end.Node) {
		for _, side := range sides {
			at, reach := on(centre(box), 1-side.Axis()), share*on(corner(sizeOf(box)), 1-side.Axis())/2
			out.Ports = append(out.Ports, route.Port{Side: side, From: at - reach, To: at + reach})
		}
	}
	return out
}

// unrouted returns, the shortest first, the visible edges that have both their ends and no line.
func (s *sketch) unrouted() (edges []int) {
	apart := make([]float64, len(s.Edges))
	for i, e := range s.Edges {
		if a, b := s.rect(s.item(e.Ends[0])), s.rect(s.item(e.Ends[1])); !e.Hidden && s.lines[i] == nil && !a.Empty() && !b.Empty() {
			edges, apart[i] = append(edges, i), geom.Distance(a.Centre(), b.Centre())
		}
	}
	slices.SortStableFunc(edges, func(i, j int) int { return cmp.Compare(apart[i], apart[j]) })
	return edges
}

// improve gives edge i the best path that the router finds, unless it has as good a one. It returns the
// cost, and whether the path is new.
func improve(r *route.Router, i int) (cost float64, isNew bool) {
	const near, far = 60, 400 // round its ends, in points; the second is searched only to save a crossing
	e, cost := r.Edge(i), math.Inf(1)
	if e.Path.Points != nil {
		cost = r.Cost(i, e.Path.Points)
	}
	for _, reach := range []float64{near, far} {
		if path, found := r.Find(i, reach, cost-rounding); found {
			e.Path, cost, isNew = path, r.Cost(i, path.Points), true
			r.SetEdge(i, e)
		}
		if cost-route.Length(e.Path.Points) < r.Crossing {
			break
		}
	}
	return cost, isNew
}

// take makes the router's paths the lines of some edges, carried on to the outlines.
func (s *sketch) take(r *route.Router, edges []int) {
	for _, i := range edges {
		s.lines[i], s.labels[i] = nil, [3]graph.Box{}
		line := r.Edge(i).Path.Points
		if len(line) < 2 {
			continue
		}
		for k, end := range s.Edges[i].Ends {
			line = from(line, k)
			if foot, meets := s.foot(end, line[0], line[1]); meets {
				line[0] = foot
			} else if v := end.Node; v != graph.None && !s.rect(v).Grown(hair).Holds(line[0]) {
				line = slices.Insert(line, 0, s.Nodes[v].Outline.Meet(s.nodes[v], line[0], centre(s.nodes[v])))
			}
			line = from(line, k)
		}
		s.lines[i] = line
	}
}

// dropBroken takes away the lines that run through a node.
func (s *sketch) dropBroken(r *route.Router) {
	for i, line := range s.lines {
		if line == nil {
			continue
		}
		ends := []int{s.item(s.Edges[i].Ends[0]), s.item(s.Edges[i].Ends[1])}
		_, boxes := r.Along(i)
		hits := func(b int) bool {
			if b >= len(s.nodes) || s.Nodes[b].Hidden {
				return false
			}
			inner := s.rect(b).Grown(-hair)
			if slices.Contains(ends, b) {
				return len(line) > 3 && inner.MeetsLine(line[1:len(line)-1]) && s.Nodes[b].Share() == 1
			}
			return inner.MeetsLine(line)
		}
		if slices.ContainsFunc(boxes, hits) {
			e := r.Edge(i)
			s.lines[i], s.labels[i], e.Path = nil, [3]graph.Box{}, route.Path{}
			r.SetEdge(i, e)
		}
	}
}

// routeRest routes the edges that have no line or a broken one, and then each again in the light of the others.
func (s *sketch) routeRest(ctx context.Context) {
	const (
		mostRounds = 4
		mostWork   = 60_000_000 // after which each edge is routed only once: about a second
	)
	r := s.router()
	s.dropBroken(r)
	edges := s.unrouted()
	for round, improved := 0, true; improved && round < mostRounds; round++ {
		improved = false
		for _, i := range edges {
			if ctx.Err() != nil || round > 0 && r.Work > mostWork {
				break
			}
			_, isNew := improve(r, i)
			improved = improved || isNew && len(edges) > 1
		}
	}
	r.Spread(edges)
	s.take(r, edges)
}
