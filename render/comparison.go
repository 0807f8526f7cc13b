package render

import (
	"context"
	"errors"
	"slices"

	"github.com/cpconv/cpconv/diff"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// overlay is the newer version of a diagram, with ghosts of what it has lost.
type overlay struct {
	*graph.Graph
	comparison *diff.Comparison
	old        *view
	ghosts     map[element]int // the index of each, by what it was in the older version
	aligned    bool            // most nodes are where they were
	warnings   []graph.Warning
}

// element is a node, edge or cluster of some graph.
type element struct {
	kind diff.Kind
	id   string
}

// indices returns where each element of g is in its list.
func indices(g *graph.Graph) map[element]int {
	index := map[element]int{}
	for i := range g.Clusters {
		index[element{diff.Cluster, g.Clusters[i].ID}] = i
	}
	for i := range g.Nodes {
		index[element{diff.Node, g.Nodes[i].ID}] = i
	}
	for i := range g.Edges {
		index[element{diff.Edge, g.Edges[i].ID}] = i
	}
	return index
}

// withOverlay returns the placed overlay of g, and the composer that marks it. Ghosts are fitted
// into a drawing that g holds, and else are laid out with it. Tints would look like marks, so there are none.
func (c composer) withOverlay(ctx context.Context, g *graph.Graph) (composer, *graph.Graph, error) {
	old := picture.FitImages(c.Comparison.Old, c.images)
	o, options := &overlay{comparison: c.Comparison}, layout.Options{Style: layout.Auto}
	now, err := ownDrawing(ctx, g)
	if err != nil {
		return c, nil, err
	}
	if c.Before, err = ownDrawing(ctx, old); err != nil {
		return c, nil, err
	}
	if c.Before == nil {
		placed, err := layoutUntinted(ctx, old, layout.Options{Style: layout.Auto, Like: now})
		if err != nil {
			return c, nil, err
		}
		c.Before, options.Style = placed.Graph, placed.Style
	}
	if o.old, err = newView(c.Before, false); err != nil {
		return c, nil, err
	}
	c.overlay = o
	if now != nil {
		v, err := newView(now, false)
		if err != nil {
			return c, nil, err
		}
		o.addGhosts(v.Graph)
		o.placeGhosts(v.Graph)
		return c, o.Graph, nil
	}
	o.addGhosts(g)
	o.refillGhosts(len(g.Clusters))
	options.Like = c.Before
	placed, err := layoutUntinted(ctx, o.Graph, options)
	if err != nil {
		return c, nil, err
	}
	// A diagram that is new, or wholly changed, is no cause for a warning.
	o.warnings = slices.DeleteFunc(placed.Warnings, func(w graph.Warning) bool { return w.Kind == "unlike" })
	return c, placed.Graph, nil
}

// ownDrawing returns g as its author sees it, or nil if it leaves some node's place open.
func ownDrawing(ctx context.Context, g *graph.Graph) (*graph.Graph, error) {
	if !model.IsDrawn(g) {
		return nil, nil
	}
	placed, err := Place(ctx, g)
	if errors.Is(err, ErrTooLarge) || errors.Is(err, ErrGraphvizFailed) { // the positions will do
		return g, nil
	}
	return placed.Shown, err
}

// The colours of the changes differ in brightness too, and a number ties each mark to its words.
var changeColours = map[diff.Type]string{
	diff.Removed: "#c5221f", diff.Added: changedColour, diff.Relabelled: "#e08a00", diff.Regrouped: "#1a5fd0",
}

// mark adds a mark for each change to the picture of the overlay, and the legend.
func (o *overlay) mark(v *view, p *picture.Picture) {
	for _, w := range o.warnings {
		p.Warn(w.Kind, w.Line, w.Message)
	}
	m := marker{view: v, picture: p, signs: signs(p), folders: curve.Folders(v.Graph), bands: map[element][]diff.Type{}}
	index := indices(v.Graph)
	var marks []scene.Group
	var messages []string
	for k, change := range o.comparison.Changes {
		i, found := index[element{change.Kind, change.New}]
		if change.Type == diff.Removed {
			i, found = index[o.ghost(change)]
		}
		mark := scene.Group{ID: differenceID(k), Class: "difference " + string(change.Type), Title: change.Message}
		if found {
			mark.Items = m.items(change, i, k)
		}
		marks, messages = append(marks, mark), append(messages, change.Message)
	}
	obeyOutputOrder(v.Graph, p)
	slices.Reverse(marks) // no band covers a number
	p.Groups = append(p.Groups, marks...)
	var key []scene.KeyEntry
	for _, t := range diff.Types() {
		if slices.ContainsFunc(o.comparison.Changes, func(c diff.Change) bool { return c.Type == t }) {
			key = append(key, scene.KeyEntry{Sample: sampleOf(t), Meaning: string(t)})
		}
	}
	addKey(&p.Scene, key...)
	if len(messages) == 0 {
		addCaption(&p.Scene, []string{o.comparison.Summary()})
	} else {
		addCaption(&p.Scene, numbered(messages))
	}
}

func sampleOf(t diff.Type) scene.Item {
	if t != diff.Removed {
		return bandAlong(scene.Polyline, nil, changeColours[t])
	}
	line := formerLine(scene.Polyline, nil)
	line.Stroke.Color = scene.ParseColor(changeColours[t])
	return line
}
