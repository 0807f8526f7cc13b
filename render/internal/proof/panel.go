package proof

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model/naming"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// The measures of a panel, which shows one cluster's multigraph.
const (
	panelWidth  = 310
	panelGap    = 14
	ringRadius  = 120 // across the ellipse on which the parts lie
	ringPerPart = 15  // its radius downward grows so much with each part
	ringLeast   = 60  // from this
	fanGap      = 20  // between parallel con-edges, which is room for a label
	loopReach   = 36  // from a part's centre to the tip of its first self-loop
	tagPadding  = 3
)

// How much of a name is shown.
const (
	partLines    = 2
	partRunes    = 12
	headingRunes = 24
)

var (
	headingFont = typeface.Font{Name: "Helvetica-Bold", Size: 11}
	partFont    = typeface.Font{Name: "Helvetica", Size: 10}
)

// panelColumn draws panels one below the other.
type panelColumn struct {
	*multigraph
	ink    color.NRGBA
	ruler  typeface.Ruler
	items  []scene.Item
	bottom float64
}

func (c *panelColumn) addText(text string, font typeface.Font, colour color.NRGBA) {
	at := graph.Point{Y: c.bottom + font.Size}
	c.items = append(c.items, scene.Item{Kind: scene.Text, Points: []graph.Point{at}, Fill: scene.Paint{Color: colour}, Font: font, Text: text})
	c.bottom += font.Size * typeface.LineSpacing
}

func (c *panelColumn) addNote(text string) { c.addText(text, partFont, c.ink) }

func (c *panelColumn) addPanel(x excerpt) {
	cluster := c.Clusters[x.cluster]
	colour := scene.ParseColor(cluster.Colour)
	c.addText("Multigraph of "+abridged(cluster.Name, headingRunes), headingFont, colour)
	items := c.drawing(&x, colour)
	bounds := scene.Bounds(items, &c.ruler)
	_, height := bounds.Size()
	c.bottom += panelGap / 2
	c.items = scene.AppendMoved(c.items, items, scene.Translation(max(panelWidth/2, -bounds.Min.X), c.bottom-bounds.Min.Y))
	c.bottom += height + tagPadding
	var missing []string
	if x.moreParts > 0 {
		missing = append(missing, naming.Count(x.moreParts, "part"))
	}
	if x.moreConEdges > 0 {
		missing = append(missing, naming.Count(x.moreConEdges, "con-edge"))
	}
	if len(missing) > 0 {
		c.addNote("not shown: " + strings.Join(missing, " and "))
	}
	c.bottom += panelGap
}

// drawing returns an excerpt drawn round the origin.
func (c *panelColumn) drawing(x *excerpt, colour color.NRGBA) []scene.Item {
	const paleness = 0.88 // of a tag, so that black text reads well on any cluster's colour
	pale := scene.Paint{Color: scene.Mix(colour, scene.White, paleness)}
	var halos, lines, tags []scene.Item
	var taken []geom.Rect
	addTag := func(t tag, box scene.Item) {
		tags, taken = append(tags, t.items(box)...), append(taken, t.box)
	}
	at := c.places(x)
	for _, p := range x.parts {
		addTag(c.tag(c.partName(p), partFont, at[p]), scene.Item{Fill: pale, Stroke: scene.Paint{Color: colour}, LineWidth: thinLine})
	}
	curves := make([][]graph.Point, len(x.conEdges))
	for i, e := range x.conEdges {
		ends := c.ends(e)
		fan := c.between(x, ends)
		curves[i] = fanned(at[ends[0]], at[ends[1]], slices.Index(fan, e), len(fan))
	}
	for i, e := range x.conEdges {
		stroke, glow := line(c.ConEdges[e].After(c.step), colour), halo()
		stroke.Points, glow.Points = curves[i], curves[i]
		lines = append(lines, stroke)
		if c.own[e] {
			halos = append(halos, glow)
		}
		label := c.ConEdges[e].ID
		if c.spoke[e] {
			label = "spoke " + label
		}
		addTag(c.clearTag(label, curves, i, taken), scene.Item{Fill: pale})
	}
	return slices.Concat(halos, lines, tags)
}

// places puts the parts round an ellipse.
func (c *panelColumn) places(x *excerpt) map[int]graph.Point {
	n := len(x.parts)
	switch n {
	case 1:
		return map[int]graph.Point{x.parts[0]: {}}
	case 2:
		return map[int]graph.Point{x.parts[0]: {X: -ringRadius}, x.parts[1]: {X: ringRadius}}
	}
	at := map[int]graph.Point{}
	for i, p := range c.ringOrder(x) {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		at[p] = graph.Point{X: ringRadius * sin, Y: -max(ringLeast, ringPerPart*float64(n)) * cos}
	}
	return at
}

// ringOrder rearranges the parts round the ring for as long as that saves crossings.
func (c *panelColumn) ringOrder(x *excerpt) []int {
	order, least := x.parts, c.ringCrossings(x, x.parts)
	for before := least + 1; least < before; {
		before = least
		for _, tried := range rearrangements(order) {
			if crossings := c.ringCrossings(x, tried); crossings < least {
				order, least = tried, crossings
			}
		}
	}
	return order
}

// rearrangements returns each order in which one item has moved, or one stretch is reversed.
func rearrangements(order []int) (all [][]int) {
	for from, item := range order {
		for to := range order {
			rest := slices.Delete(slices.Clone(order), from, from+1)
			all = append(all, slices.Insert(rest, to, item))
			if from < to {
				reversed := slices.Clone(order)
				slices.Reverse(reversed[from : to+1])
				all = append(all, reversed)
			}
		}
	}
	return all
}

func (c *panelColumn) ringCrossings(x *excerpt, order []int) (count int) {
	chords := make([][2]int, len(x.conEdges))
	for i, e := range x.conEdges {
		ends := c.ends(e)
		u, v := slices.Index(order, ends[0]), slices.Index(order, ends[1])
		chords[i] = [2]int{min(u, v), max(u, v)}
	}
	for _, a := range chords {
		for _, b := range chords {
			if a[0] < b[0] && b[0] < a[1] && a[1] < b[1] {
				count++
			}
		}
	}
	return count
}

// fanned returns the controls of curve i of n between two points. Self-loops nest, and
// point away from the ring.
func fanned(from, to graph.Point, i, n int) []graph.Point {
	const pull = 4.0 / 3 // a cubic reaches three quarters of the way to its controls
	if from == to {
		reach := pull * (loopReach + fanGap*float64(i))
		y := from.Y - reach
		if from.Y > 0 {
			y = from.Y + reach
		}
		return []graph.Point{from, {X: from.X - reach, Y: y}, {X: from.X + reach, Y: y}, to}
	}
	bulge := pull * fanGap * (float64(i) - float64(n-1)/2) / geom.Distance(from, to)
	aside := scene.Translation(bulge*(from.Y-to.Y), bulge*(to.X-from.X))
	return []graph.Point{from, aside.Apply(geom.Mix(from, to, 1.0/3)), aside.Apply(geom.Mix(from, to, 2.0/3)), to}
}

// partName lists the first vertices of a part, one on each line, and counts the rest.
func (c *panelColumn) partName(part int) []string {
	var names []string
	more := 0
	for v, p := range c.part {
		switch {
		case p != part:
		case len(names) < partLines:
			names = append(names, abridged(strings.ReplaceAll(c.Vertices[v].Name, `"`, ""), partRunes))
		default:
			more++
		}
	}
	if more > 0 {
		names = append(names, fmt.Sprintf("+%d", more))
	}
	return names
}

// abridged cuts the middle out of a long name, since names differ most at their ends.
func abridged(name string, most int) string {
	runes := []rune(name)
	if len(runes) <= most {
		return name
	}
	return string(runes[:most/2]) + "…" + string(runes[len(runes)-(most-1)/2:])
}

// tag is a few lines of text in a box.
type tag struct {
	lines []string
	font  typeface.Font
	box   geom.Rect
}

func (c *panelColumn) tag(lines []string, font typeface.Font, centre graph.Point) tag {
	width := 0.0
	for _, text := range lines {
		w, _ := c.ruler.Measure(font, text)
		width = max(width, w)
	}
	height := float64(len(lines))*font.Size*typeface.LineSpacing + tagPadding
	return tag{lines, font, geom.RectAt(centre, graph.Size{Width: width + 2*tagPadding, Height: height})}
}

// clearTag puts a label on curve i, near its middle, where it covers the least.
func (c *panelColumn) clearTag(label string, curves [][]graph.Point, i int, taken []geom.Rect) (best tag) {
	const samples = 32 // along a curve; to cover another tag is as bad as to cover so many
	least := math.MaxInt
	for _, along := range [...]float64{0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74} {
		t, covered := c.tag([]string{label}, idFont, scene.OnCubic(curves[i][0], curves[i][1:], along)), 0
		for _, box := range taken {
			if box.Meets(t.box) {
				covered += samples
			}
		}
		for j, curve := range curves {
			for k := range samples {
				if j != i && t.box.Meets(geom.Bounds(scene.OnCubic(curve[0], curve[1:], float64(k)/samples))) {
					covered++
				}
			}
		}
		if covered < least {
			best, least = t, covered
		}
	}
	return best
}

// items draws the tag, with the paints of box.
func (t tag) items(box scene.Item) []scene.Item {
	box.Kind, box.Points, box.Join = scene.Polygon, t.box.Corners(), scene.JoinRound
	items := []scene.Item{box}
	for i, text := range t.lines {
		at := graph.Point{X: t.box.Centre().X, Y: t.box.Min.Y + tagPadding/3 + t.font.Size*(1+typeface.LineSpacing*float64(i))}
		items = append(items, scene.Item{
			Kind: scene.Text, Points: []graph.Point{at}, Align: 0.5, Fill: scene.Paint{Color: scene.Black}, Font: t.font, Text: text,
		})
	}
	return items
}
