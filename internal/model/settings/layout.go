package settings

import (
	"fmt"
	"slices"
	"strings"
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
	case "none", "":
		if l.has("splines") {
			return NoLines
		}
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
