package main

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/testkit/mixture"
)

// showsAll checks an SVG file for each visible node and edge and their words, and that the
// edges reach their ends.
func (m *mixed) showsAll(path string, o outcome) {
	doc := etree.NewDocument()
	if err := doc.ReadFromFile(path); err != nil {
		m.Errorf("%s: %v", o.command, err)
		return
	}
	groups := map[string]*etree.Element{}
	for _, group := range doc.FindElements("//g[@id]") {
		id := group.SelectAttrValue("id", "")
		if group.SelectAttrValue("class", "") == "node" { // which dot numbers
			id = group.SelectElement("title").Text()
		}
		groups[id] = group
	}
	for _, n := range m.Nodes {
		if !n.Hidden && n.Word != "" && !shows(groups[n.ID], n.Word) {
			m.Errorf("%s: node %s does not show its label", o.command, n.ID)
		}
	}
	for _, e := range m.Edges {
		if e.Hidden {
			continue
		}
		line := pointsOf(groups[e.ID])
		if len(line) == 0 || !shows(groups[e.ID], e.Word) {
			m.Errorf("%s: edge %s or its label is missing", o.command, e.ID)
			continue
		}
		for _, n := range m.Nodes {
			if (n.ID == e.Source || n.ID == e.Target) && !reaches(line, n, groups[n.ID]) {
				m.Errorf("%s: edge %s stops short of %s", o.command, e.ID, n.ID)
			}
		}
	}
}

// shows reports whether a group, which may be nil, has a word in its text.
func shows(group *etree.Element, word string) bool {
	if group == nil {
		return false
	}
	var text strings.Builder
	for _, line := range group.FindElements(".//text") {
		text.WriteString(line.Text())
	}
	return strings.Contains(text.String(), word)
}

// reaches reports whether a line comes near a node. One that draws no outline has no place to
// measure from.
func reaches(line []graph.Point, n mixture.Element, group *etree.Element) bool {
	const near = 16 // a table's cells lie this far within its node
	outline := pointsOf(group)
	if n.Open || len(outline) == 0 {
		return true
	}
	box := geom.Bounds(outline...).Grown(near)
	return slices.ContainsFunc(line, func(p graph.Point) bool { return box.Meets(geom.Bounds(p)) })
}

var svgPoint = regexp.MustCompile(`(-?[\d.]+),(-?[\d.]+)`)

// pointsOf returns those of the shapes in a group, which may be nil.
func pointsOf(group *etree.Element) (points []graph.Point) {
	if group == nil {
		return nil
	}
	number := func(text string) float64 {
		x, _ := strconv.ParseFloat(text, 64)
		return x
	}
	for _, shape := range group.FindElements(".//*") {
		attr := func(name string) string { return shape.SelectAttrValue(name, "") }
		for _, match := range svgPoint.FindAllStringSubmatch(attr("d")+attr("points"), -1) {
			points = append(points, graph.Point{X: number(match[1]), Y: number(match[2])})
		}
		if shape.Tag == "ellipse" {
			box := graph.Box{X: number(attr("cx")), Y: number(attr("cy")), Width: 2 * number(attr("rx")), Height: 2 * number(attr("ry"))}
			points = append(points, geom.RectOf(box).Corners()...)
		}
	}
	return points
}
