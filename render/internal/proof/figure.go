package proof

import (
	"image/color"
	"slices"
	"strconv"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/curve"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/labels"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// Figure is a run on a plane drawing.
type Figure struct {
	*Run
	Plane  *graph.Graph
	Curves []curve.Chain // of the con-edges
}

// Mark is something that a figure adds to its plane drawing, from one step until another.
type Mark struct {
	scene.Group
	From, Until int
}

const (
	spokeColour  = "#8fd3ff90"
	blameColour  = "#d62728"
	droppedFade  = 0.45 // of the page's colour, in a con-edge that an earlier step has dropped
	mostAllNamed = 80   // with more con-edges, only a step's own show their ids
)

var idFont = typeface.Font{Name: "Helvetica", Size: 9}

// Marks returns those that show at some step from first to last, from back to front.
func (f *Figure) Marks(first, last int) []Mark {
	tags := f.placeTags()
	var halos, lines, names, own []Mark
	for step := first; step <= last; step++ {
		emphasis, ids := f.emphasis(step, tags)
		halos = append(halos, Mark{scene.Group{Class: "emphasis", Items: emphasis}, step, step})
		own = append(own, Mark{scene.Group{Class: idClass, Items: ids}, step, step})
	}
	for i := range f.ConEdges {
		e := &f.ConEdges[i]
		for _, span := range f.spans(e) {
			if from, until := span[0], span[1]; from <= min(until, last) && until >= first {
				lines = append(lines, Mark{f.conEdge(i, from), from, until})
			}
		}
		if len(f.ConEdges) <= mostAllNamed {
			group := scene.Group{Class: idClass, Items: idTag(e.ID, tags[i], f.colour(e), false)}
			names = append(names, Mark{group, 0, len(f.Steps) - 1})
		}
	}
	return slices.Concat(halos, lines, names, own)
}

const idClass = "id"

// IsID reports whether a mark's group shows the ids of con-edges.
func IsID(group scene.Group) bool { return group.Class == idClass }

// spans returns the ranges of steps in which a con-edge looks the same. Some may be empty.
func (f *Figure) spans(e *ConEdge) [][2]int {
	last := len(f.Steps) - 1
	switch {
	case e.Settled == 0:
		return [][2]int{{0, last}}
	case e.Taken:
		return [][2]int{{0, e.Settled - 1}, {e.Settled, last}}
	}
	return [][2]int{{0, e.Settled - 1}, {e.Settled, e.Settled}, {e.Settled + 1, last}}
}

func (f *Figure) colour(e *ConEdge) color.NRGBA {
	return scene.ParseColor(f.Clusters[e.Cluster].Colour)
}

// conEdge returns con-edge i as it is after a step.
func (f *Figure) conEdge(i, step int) scene.Group {
	e := &f.ConEdges[i]
	state, colour := e.After(step), f.colour(e)
	if state == Dropped && e.Settled < step {
		colour = scene.Mix(colour, scene.White, droppedFade)
	}
	it := line(state, colour)
	it.Points = f.Curves[i]
	title := f.Plane.Nodes[e.Ends[0]].ID + "--" + f.Plane.Nodes[e.Ends[1]].ID
	return scene.Group{ID: e.ID, Class: "con-edge " + string(state), Title: title, Items: []scene.Item{it}}
}

// emphasis returns what makes a step's own con-edges and vertices stand out, and the tags of
// those con-edges.
func (f *Figure) emphasis(step int, tags []graph.Point) (behind, ids []scene.Item) {
	s := &f.Steps[step]
	for n, i := range s.Spokes {
		band := spokeBand()
		band.Points = f.Curves[i]
		behind = append(behind, band)
		ids = append(ids, idTag(f.spokeName(i, n+1), tags[i], f.colour(&f.ConEdges[i]), true)...)
	}
	for _, i := range s.Own {
		glow := halo()
		glow.Points = f.Curves[i]
		behind = append(behind, glow)
		if !slices.Contains(s.Spokes, i) {
			ids = append(ids, idTag(f.ConEdges[i].ID, tags[i], f.colour(&f.ConEdges[i]), true)...)
		}
	}
	for _, v := range f.ringed(s) {
		behind = append(behind, blameRing(*f.Plane.Nodes[v].Box))
	}
	return behind, ids
}

// spokeName returns the tag of con-edge i, with its number as a spoke unless that would hide it.
func (f *Figure) spokeName(i, number int) string {
	const leastShown = 2 // of the spoke's length, in widths of its tag
	name := f.ConEdges[i].ID + ": spoke " + strconv.Itoa(number)
	width, _ := tagRect(name, graph.Point{}, idFont).Size()
	if geom.Length(f.Curves[i].Flattened()) < leastShown*width {
		return f.ConEdges[i].ID
	}
	return name
}

// ringed returns the vertices that a step blames, unless it has con-edges to show instead.
func (f *Figure) ringed(s *Step) []int {
	if len(s.Own) > 0 {
		return nil
	}
	return s.Blamed
}

func spokeBand() scene.Item {
	band := halo()
	band.Stroke.Color, band.LineWidth = scene.ParseColor(spokeColour), 1.8*haloWidth
	return band
}

func blameRing(box graph.Box) scene.Item {
	const gap = 3
	stroke := scene.Paint{Color: scene.ParseColor(blameColour)}
	return scene.Item{Kind: scene.Polygon, Points: geom.RectOf(box).Grown(gap).Corners(), Stroke: stroke, LineWidth: 2, Join: scene.JoinRound}
}

// Key explains the marks that show at some step from first to last.
func (f *Figure) Key(first, last int) (entries []scene.KeyEntry) {
	grey := scene.ParseColor("#5f6368")
	for _, state := range []State{Open, Taken, Dropped} {
		shows := func(e ConEdge) bool { return e.After(first) == state || e.After(last) == state }
		if slices.ContainsFunc(f.ConEdges, shows) {
			entries = append(entries, scene.KeyEntry{Sample: line(state, grey), Meaning: string(state) + " con-edge"})
		}
	}
	steps := f.Steps[first : last+1]
	if slices.ContainsFunc(steps, func(s Step) bool { return len(s.Own) > 0 }) {
		entries = append(entries, scene.KeyEntry{Sample: halo(), Meaning: "named in the text"})
	}
	if slices.ContainsFunc(steps, func(s Step) bool { return len(s.Spokes) > 0 }) {
		entries = append(entries, scene.KeyEntry{Sample: spokeBand(), Meaning: "spoke of the donut"})
	}
	if slices.ContainsFunc(steps, func(s Step) bool { return len(f.ringed(&s)) > 0 }) {
		entries = append(entries, scene.KeyEntry{Sample: blameRing(graph.Box{Width: 12, Height: 5}), Meaning: "node named in the text"})
	}
	return entries
}

// idTag returns a small label about a point, which hides what runs behind it.
func idTag(text string, at graph.Point, colour color.NRGBA, strong bool) []scene.Item {
	font, ink := idFont, scene.Paint{Color: colour}
	font.Bold = strong
	plate := scene.Item{Kind: scene.Polygon, Points: tagRect(text, at, font).Corners(), Fill: scene.Paint{Color: scene.White}}
	if strong {
		plate.Stroke, plate.LineWidth = ink, 0.8
	}
	baseline := graph.Point{X: at.X, Y: at.Y + font.Size/3}
	return []scene.Item{plate, {Kind: scene.Text, Points: []graph.Point{baseline}, Fill: ink, Font: font, Text: text, Align: 0.5}}
}

func tagRect(text string, at graph.Point, font typeface.Font) geom.Rect {
	const characterWidth, padding = 0.58, 3 // in ems, and in points
	width := characterWidth*font.Size*float64(len(text)) + padding
	return geom.RectOf(graph.Box{X: at.X, Y: at.Y, Width: width, Height: font.Size + padding})
}

// placeTags returns a point on each con-edge at which its id hides least.
func (f *Figure) placeTags() []graph.Point {
	const tagCost = 3                 // hiding another tag, beside hiding a line
	if len(f.Curves) > mostAllNamed { // few show at once
		places := make([]graph.Point, len(f.Curves))
		for i, controls := range f.Curves {
			places[i], _ = geom.PointAlong(controls, geom.Length(controls)/2)
		}
		return places
	}
	lines := make([][]graph.Point, len(f.Curves))
	var pieces []geom.Rect
	var owners []int
	for i, c := range f.Curves {
		lines[i] = c.Flattened()
		for k := 1; k < len(lines[i]); k++ {
			pieces, owners = append(pieces, geom.Bounds(lines[i][k-1:k+1]...)), append(owners, i)
		}
	}
	index := geom.NewIndex(pieces)
	places := make([]graph.Point, len(lines))
	var taken []geom.Rect
	for i, line := range lines {
		var candidates []labels.Place
		for _, share := range []float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88} {
			at, _ := geom.PointAlong(line, share*geom.Length(line))
			candidates = append(candidates, labels.Place{At: at})
		}
		tagAt := func(at graph.Point) geom.Rect { return tagRect(f.ConEdges[i].ID, at, idFont).Grown(2) }
		places[i], _ = labels.Choose(candidates, func(at graph.Point, _ float64) (cost float64) {
			r := tagAt(at)
			index.Search(r.Meets, func(k int) {
				if owners[k] != i {
					cost++
				}
			})
			if slices.ContainsFunc(taken, r.Meets) {
				cost += tagCost
			}
			return cost
		})
		taken = append(taken, tagAt(places[i]))
	}
	return places
}
