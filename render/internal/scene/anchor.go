package scene

import (
	"iter"
	"slices"
	"strconv"
)

// Anchor is a run of a group's items that have one link and one tooltip, or none.
type Anchor struct {
	// ID is Graphviz's: the group's id, with "-label" for a label of an edge, or with a
	// number, as in "_0", for a cell of a table.
	ID            string
	Link, Tooltip string // the link runs no script
	Whole         bool   // it answers as the group does as a whole
	Items         []Item
}

// Answers reports whether there is a link or a tooltip.
func (a Anchor) Answers() bool { return a.Link != "" || a.Tooltip != "" }

// Anchor returns that of the group as a whole.
func (g *Group) Anchor() Anchor {
	return Anchor{ID: g.ID, Link: harmless(g.Link), Tooltip: g.Tooltip, Whole: true, Items: g.Items}
}

// Anchors returns all the group's items, in runs.
func (g *Group) Anchors() iter.Seq[Anchor] {
	return func(yield func(Anchor) bool) {
		var named []string // the parts whose ids are given out
		cells := 0
		for rest := g.Items; len(rest) > 0; {
			first, n := &rest[0], 1
			for n < len(rest) && rest[n].Link == first.Link && rest[n].Tooltip == first.Tooltip && rest[n].Part == first.Part {
				n++
			}
			a := Anchor{ID: g.ID, Link: harmless(first.Link), Tooltip: first.Tooltip, Items: rest[:n]}
			a.Whole = first.Part == "" && first.Link == g.Link && first.Tooltip == g.Tooltip
			switch {
			case !a.Answers():
			case slices.Contains(named, first.Part), first.Part == "" && !a.Whole:
				a.ID += "_" + strconv.Itoa(cells)
				cells++
			case a.Whole:
				named = append(named, "")
			default:
				a.ID += "-" + first.Part
				named = append(named, first.Part)
			}
			if !yield(a) {
				return
			}
			rest = rest[n:]
		}
	}
}
