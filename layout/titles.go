package layout

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/layout/internal/port"
)

// This file keeps a cluster's title at the side where its file has it. The text of a title
// band can only stand in the middle of that or at an end, so its room must be there too.

// titlePlace returns where a cluster's title may stand.
func titlePlace(c *graph.Cluster) (place port.Title) {
	parts := c.Label.Shown()
	if len(parts) == 0 {
		said := settings.OfCluster(c).Title
		if said.Y == settings.End || restsOnBottom(c) {
			place.Side = port.South
		}
		switch said.X {
		case settings.Start:
			place.Beside, place.Flush = []port.Side{port.West}, true
		case settings.End:
			place.Beside, place.Flush = []port.Side{port.East}, true
		}
		return place
	}
	title, frame := &parts[0], c.Label.Parts.Frame
	start, end := textEnds(title)
	turned := start == port.North || start == port.South
	switch {
	case frame.Width == 0:
		return place
	case turned && title.Box.X > frame.X+1:
		place.Side = port.East
	case turned:
		place.Side = port.West
	case title.Box.Y > frame.Y+1:
		place.Side = port.South
	}
	switch {
	case !title.Band:
	case title.Align == graph.AlignLeft:
		place.Beside = []port.Side{start}
	case title.Align == graph.AlignRight:
		place.Beside = []port.Side{end}
	default:
		place.Beside = []port.Side{start, end}
	}
	return place
}

// restsOnBottom reports whether the file has a cluster's title just above its bottom.
func restsOnBottom(c *graph.Cluster) bool {
	if c.Label == nil || !model.Placed(c.Label.Box) || !model.Placed(c.Box) || c.Outline != nil {
		return false
	}
	below := c.Label.Box.Y - c.Box.Y
	return below > 1 && c.Box.Height/2-below < c.Label.Box.Height
}

// textEnds returns the sides from and to which a part is read.
func textEnds(p *graph.Part) (start, end port.Side) {
	turns := port.Side(int(math.Round(p.Angle/90)) & 3)
	return (port.West + turns) % 4, (port.East + turns) % 4
}

// moveTitle gives the title of a cluster, which has its box, the room that was kept for it.
// If that is off the middle of a band, the text is aligned to that end.
func moveTitle(c *graph.Cluster, room *graph.Box) {
	c.Label = model.LabelAt(c.Label, room)
	parts := c.Label.Shown()
	if room == nil || len(parts) == 0 || !parts[0].Band {
		return
	}
	const rounding = 2
	_, end := textEnds(&parts[0])
	forward := end.Outward()
	offset := (room.X-c.Box.X)*forward.X + (room.Y-c.Box.Y)*forward.Y
	if math.Abs(offset) <= rounding || c.Label.Parts.Frame.Width == 0 {
		return
	}
	aligned := *c.Label.Parts
	aligned.List = slices.Clone(parts)
	band := &aligned.List[0]
	band.Align = graph.AlignLeft
	if offset > 0 {
		band.Align = graph.AlignRight
	}
	// One with centred text and no fill may have been no longer than that text.
	band.Box.Width = math.Abs(aligned.Frame.Width*forward.X + aligned.Frame.Height*forward.Y)
	c.Label.Parts = &aligned
}
