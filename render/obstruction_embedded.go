package render

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/checker"
	"github.com/cpconv/cpconv/layout"
	"github.com/cpconv/cpconv/render/internal/picture"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// mostAround is the most nodes and edges that are drawn round an obstruction in its embedding.
// More would take over a few seconds.
const mostAround = 5_000

// embeddedObstruction returns the picture of a no with a given embedding: the obstruction alone,
// with what makes it fail, and beside it the whole graph if that has more.
func (c composer) embeddedObstruction(ctx context.Context) (*view, *picture.Picture, error) {
	whole, err := newPlane(c.tested(), nil)
	if err != nil {
		return nil, nil, err
	}
	blame, caption := blameOf(c.Obstruction), strings.Split(c.Obstruction.Message, "\n")
	asDrawn := c.Result.Embedding == checker.Coordinates
	showsWhole := len(whole.Edges) > len(c.Obstruction.Edges)
	if showsWhole {
		err = layout.ErrTooLarge
		if len(whole.Nodes)+len(whole.Edges) <= mostAround {
			err = whole.place(ctx, asDrawn)
		}
	}
	if errors.Is(err, layout.ErrTooLarge) {
		showsWhole, err = false, nil
		caption = append(caption, restLeftOut)
	}
	if err != nil {
		return nil, nil, err
	}
	cause, err := c.cause(ctx, whole, blame, asDrawn && !showsWhole)
	if err != nil {
		return nil, nil, err
	}
	v, p := cause.view, cause.Picture
	if cause.reason != "" {
		caption = slices.Insert(caption, 1, "with the grey edges too, "+cause.reason)
	}
	if showsWhole && len(v.Edges) < len(whole.Edges) {
		alone := panelOf(v.Graph, p, "The obstruction, with its edges in the given order", cause.key)
		if v, p, err = c.depict(ctx, whole.Graph); err != nil {
			return nil, nil, err
		}
		markBlame(v, p, blame)
		alone.addTo(&p.Scene, v, panelZoom(p.Bounds()))
	} else {
		addKey(&p.Scene, cause.key...)
	}
	addCaption(&p.Scene, caption)
	return v, p, nil
}

// place keeps the file's drawing if asDrawn and that can be done, and else makes a new one.
func (p *plane) place(ctx context.Context, asDrawn bool) error {
	if asDrawn && p.keepPositions(ctx) == nil {
		return nil
	}
	return p.layOut(ctx)
}

// markBlame makes the blamed edges of a plane drawing red, and dims what they do not touch.
func markBlame(v *view, p *picture.Picture, b blame) {
	touched := make([]bool, len(v.Nodes))
	for i, e := range v.Edges {
		if !b.edges[e.ID] {
			dim(p.Edge(i), scene.White)
			continue
		}
		highlight(p.Edge(i), "obstruction")
		touched[e.Source.Node], touched[e.Target.Node] = true, true
	}
	for i := range v.Nodes {
		if !touched[i] {
			dim(p.Node(i), scene.White)
		}
	}
}
