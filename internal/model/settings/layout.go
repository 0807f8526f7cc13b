package settings

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// Lines is the look that a graph asks for its edges. The zero value is unsaid.
type Lines uint8

// The looks.
const (
	Curves Lines = iota + 1
	Polylines
	StraightLines
	RightAngles
	NoLines
)

func (l list) lines() Lines {
	switch strings.ToLower(l.text("splines")) {
	case "true", "yes", "1", "spline", "curved", "compound":
		return Curves
	case "polyline":
		return Polylines
	case "false", "no", "0", "line":
		return StraightLines
	case "ortho":
		return RightAngles
	case "none":
		return NoLines
	}
	return 0
}

// Spacing has least gaps, in points. Zero is unsaid.
type Spacing struct {
	Node    float64 // between neighbours in a rank
	Rank    float64 // between one rank and the next
	Equally bool    // the middles of the ranks are evenly spaced
}

// The range of a gap, in points. Less lets outlines touch, and more is taken for a slip.
const (
	narrowestGap = 2
	widestGap    = 100 * PointsPerInch
)

func (l list) spacing() Spacing {
	return Spacing{
		Node:    l.gap("nodesep", PointsPerInch),
		Rank:    l.gap("ranksep", PointsPerInch),
		Equally: strings.Contains(l.text("ranksep"), "equally"),
	}
}

// gap returns in points the number that an attribute starts with, or 0 if there is none.
func (l list) gap(name string, unit float64) float64 {
	text, length := strings.TrimSuffix(l.text(name), "equally"), -1.0
	if text == "" {
		return 0
	}
	if _, err := fmt.Sscanf(text, "%g", &length); err != nil || !(length >= 0) {
		return 0
	}
	return min(max(length*unit, narrowestGap), widestGap)
}

// flag reads a boolean, for which there are several words.
func (l list) flag(name string) bool {
	return slices.Contains([]string{"true", "yes"}, strings.ToLower(l.text(name))) || l.number(name, 0) >= 1
}

// Proportions is the shape to which a drawing is to be spread. The zero value leaves it as it is.
type Proportions struct {
	Aspect float64    // its height over its width, or 0
	Reach  graph.Size // it then grows both ways alike, until it is this wide or this high
}

// proportions reads ratio. Its value compress asks for nothing: a layout is as narrow as it can be.
func (l list) proportions(size graph.Size) Proportions {
	const steepest = 100
	switch ratio := l.text("ratio"); {
	case ratio == "fill" && size.Width > 0:
		return Proportions{Aspect: size.Height / size.Width, Reach: size}
	case ratio == "expand":
		return Proportions{Reach: size}
	}
	return Proportions{Aspect: min(l.number("ratio", 0), steepest)}
}

// Packing is how the separate parts of a graph are to be arranged. The zero value is unsaid.
type Packing struct {
	Tight    bool    // into a block
	Grid     bool    // into rows and columns
	ByColumn bool    // the grid fills downward first
	Count    int     // of the grid's cells in the way that it fills first, or 0
	Gap      float64 // in points, or 0
}

func (l list) packing() Packing {
	margin, mode := l.gap("pack", 1), l.text("packmode")
	p := Packing{Gap: 2 * margin}
	options, isGrid := strings.CutPrefix(mode, "array")
	if !isGrid {
		p.Tight = margin > 0 || l.flag("pack") || slices.Contains([]string{"node", "clust", "cluster", "graph"}, mode)
		return p
	}
	p.Grid, p.ByColumn = true, strings.Contains(options, "c")
	if count, err := strconv.ParseUint(strings.TrimLeft(options, "_ciutblr"), 10, 16); err == nil {
		p.Count = int(count)
	}
	return p
}

// Polar is the place of a label from the end of its edge. The zero value is unsaid.
type Polar struct {
	Angle    float64 // in degrees, anticlockwise from the edge
	Distance float64 // in points
}

func (l list) endLabelPlace() Polar {
	const usualAngle, unit, furthest = -25, 10, 100
	if l.text("labelangle") == "" && l.text("labeldistance") == "" {
		return Polar{}
	}
	place := Polar{Angle: usualAngle, Distance: unit * min(l.number("labeldistance", 1), furthest)}
	if angle := Numbers(l.text("labelangle")); len(angle) > 0 {
		place.Angle = angle[0]
	}
	return place
}

// off reports whether a boolean is said to be false.
func (l list) off(name string) bool { return l.text(name) != "" && !l.flag(name) }
