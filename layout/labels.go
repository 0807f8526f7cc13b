package layout

import (
	"math"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
)

// moveNode gives a node a new box. A label with a place of its own goes with it, and
// one that stood by a side of the node stays there. Any other is left to the viewer.
func moveNode(n *graph.Node, need NodeSize, box graph.Box) {
	var at *graph.Box
	switch {
	case need.Label != graph.Box{}:
		at = &graph.Box{X: box.X + need.Label.X, Y: box.Y + need.Label.Y, Width: need.Label.Width, Height: need.Label.Height, Placed: true}
	case n.Class == nil && n.Label.Shown() != nil && model.Placed(n.Label.Box) && model.Placed(n.Box):
		old := *n.Label.Box
		old.X = box.X + anchored(old.X-n.Box.X, old.Width, n.Box.Width, box.Width)
		old.Y = box.Y + anchored(old.Y-n.Box.Y, old.Height, n.Box.Height, box.Height)
		at = &old
	}
	n.Label, n.Box = model.LabelAt(n.Label, at), &box
}

// anchored returns the offset of a label from the middle of a node whose length has
// changed. It keeps its distance from the nearer side, but stays inside.
func anchored(offset, label, before, after float64) float64 {
	const centred = 2 // nearer than this is the middle, but for rounding
	if math.Abs(offset) < centred {
		return 0
	}
	return math.Copysign(max(0, min(math.Abs(offset)+(after-before)/2, (after-label)/2)), offset)
}

// placeTitle puts the graph's label above or below a drawing that reaches from the origin to
// whole, where the file says or else where its viewer would.
func placeTitle(g *graph.Graph, size, whole graph.Size) {
	const gap = 12
	said := settings.OfGraph(g).Title
	box := &graph.Box{X: whole.Width / 2, Y: -gap - size.Height/2, Width: size.Width, Height: size.Height, Placed: true}
	box.X += said.X.Lean() * max(0, whole.Width-size.Width) / 2
	if said.Y == settings.End || said.Y != settings.Start && settings.ViewerOf(g).Graphviz {
		box.Y = whole.Height - box.Y
	}
	g.Label = model.LabelAt(g.Label, box)
}
