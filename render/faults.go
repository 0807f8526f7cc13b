package render

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/lint"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

const listedMarks = 15 // those that get a number, and a line in the caption

// markFaults rings each fault, outlines its elements in red, and lists the first few.
func markFaults(v *view, p *picture.Picture, faults []lint.Fault) {
	highlightFaulty(v.Graph, p, faults)
	var messages []string
	var taken []graph.Point
	for i, fault := range faults {
		at := graph.Point{X: fault.At.X * v.zoom, Y: fault.At.Y * v.zoom}
		mark := scene.Group{Class: "fault " + string(fault.Kind), Title: fault.Message, Items: []scene.Item{ring(at)}}
		if i < listedMarks {
			taken = append(taken, badgePlace(at, taken))
			mark.Items = append(mark.Items, badge(taken[i], i+1, faultColour)...)
		}
		p.Groups, messages = append(p.Groups, mark), append(messages, fault.Message)
	}
	slices.Reverse(p.Groups[len(p.Groups)-len(faults):]) // no ring covers a number
	addCaption(&p.Scene, numbered(messages))
}

// numbered returns the caption that lists the first messages.
func numbered(messages []string) (caption []string) {
	for i, message := range messages[:min(len(messages), listedMarks)] {
		caption = append(caption, fmt.Sprintf("%d. %s", i+1, message))
	}
	if more := len(messages) - listedMarks; more > 0 {
		caption = append(caption, fmt.Sprintf("… and %d more", more))
	}
	return caption
}

func highlightFaulty(g *graph.Graph, p *picture.Picture, faults []lint.Fault) {
	b := blameOfFaults(faults)
	for i := range g.Clusters {
		if b.clusters[g.Clusters[i].ID] {
			highlight(p.Cluster(i), "faulty")
		}
	}
	for i := range g.Nodes {
		if b.nodes[g.Nodes[i].ID] {
			highlight(p.Node(i), "faulty")
		}
	}
	for i := range g.Edges {
		if b.edges[g.Edges[i].ID] {
			highlight(p.Edge(i), "faulty")
		}
	}
}

const ringRadius, badgeRadius = 10, 7

func disc(centre graph.Point, radius float64) scene.Item {
	box := geom.Nowhere().With(centre).Grown(radius)
	return scene.Item{Kind: scene.Ellipse, Points: []graph.Point{box.Min, box.Max}, LineWidth: 1}
}

func ring(at graph.Point) scene.Item {
	it := disc(at, ringRadius)
	it.Stroke.Color, it.Fill.Color = scene.ParseColor(faultColour), scene.ParseColor("#ffd60a66")
	return it
}

// badgePlace returns a place for a number beside a ring, clear of those taken.
func badgePlace(at graph.Point, taken []graph.Point) graph.Point {
	return clearOf(taken, graph.Point{X: at.X + ringRadius + 2, Y: at.Y - ringRadius - 2})
}

// clearOf returns a place for a number, or else one to its right, that is clear of those taken.
func clearOf(taken []graph.Point, place graph.Point) graph.Point {
	for slices.ContainsFunc(taken, func(p graph.Point) bool {
		return max(p.X-place.X, place.X-p.X, p.Y-place.Y, place.Y-p.Y) < 2*badgeRadius
	}) {
		place.X += badgeRadius
	}
	return place
}

func badge(at graph.Point, number int, colour string) []scene.Item {
	back, font := disc(at, badgeRadius), typeface.Font{Name: "Helvetica", Size: 9, Bold: true}
	back.Fill.Color = scene.ParseColor(colour)
	return []scene.Item{back, {
		Kind: scene.Text, Points: []graph.Point{{X: at.X, Y: at.Y + 0.35*font.Size}}, Align: 0.5,
		Text: strconv.Itoa(number), Font: font, Fill: scene.Paint{Color: scene.White},
	}}
}
