package yed

import (
	"cmp"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

// The style properties of a table.
const (
	laneStyle    = "yed.table.lane.style"
	laneColor    = "yed.table.lane.color."
	headerColor  = "yed.table.header.color."
	sectionColor = "yed.table.section.color"
)

var turns = [2]string{"main", "alternating"}

// PaintLanes gives the outermost lanes of a table or a BPMN pool the colours that its
// style properties say. Either its rows or its columns take turns in two colours.
func PaintLanes(t *graph.Table, property func(name string) string) {
	striped, others := t.Rows, t.Columns
	if strings.HasSuffix(strings.ToLower(cmp.Or(property(laneStyle), property("POOL_LANE_STYLE"))), "columns") {
		striped, others = others, striped
	}
	for i := range striped {
		turn := turns[i%2]
		if fill := ColorOf(cmp.Or(property(laneColor+turn), property("POOL_LANE_COLOR_"+strings.ToUpper(turn)))); fill != "" {
			striped[i].Style = &graph.Style{Fill: fill}
		}
		striped[i].Header = ColorOf(property(headerColor + turn))
	}
	for i := range others {
		others[i].Header = ColorOf(property(sectionColor))
	}
}

// LaneProperties returns the style properties that come nearest to a table's colours.
func LaneProperties(t *graph.Table) []Property {
	striped, others, style := t.Rows, t.Columns, "rows"
	if len(others) > 0 && others[0].Style != nil {
		striped, others, style = others, striped, "columns"
	}
	list := []Property{{"java.lang.String", laneStyle, "lane.style." + style}}
	add := func(name, color string) {
		if color != "" {
			list = append(list, Property{"java.awt.Color", name, color})
		}
	}
	for i, lane := range striped[:min(len(striped), 2)] {
		add(headerColor+turns[i], lane.Header)
		if lane.Style != nil {
			add(laneColor+turns[i], lane.Style.Fill)
		}
	}
	if len(others) > 0 {
		add(sectionColor, others[0].Header)
	}
	return list
}
