package pdf

import (
	"fmt"
	"image/color"
	"math"

	"github.com/cpconv/cpconv/render/internal/scene"
)

// content is the operations that paint a page or an artwork.
type content struct {
	*document
	out   []byte
	steps int64        // in a unit, for coordinates
	plane scene.Matrix // from the present coordinates to the first ones
}

func (d *document) newContent(steps int64) *content {
	c := &content{document: d, steps: steps, plane: scene.Identity}
	c.do(scene.Numbers(scene.MiterLimit), "M")
	return c
}

// do adds an operator, after its operands.
func (c *content) do(words ...string) {
	for _, word := range words {
		c.out = append(append(c.out, word...), ' ')
	}
	c.out[len(c.out)-1] = '\n'
}

func (c *content) transform(m scene.Matrix) {
	c.do(m.Numbers(), "cm")
	c.plane = m.Then(c.plane)
}

// apart runs paint, and then undoes its changes to the state.
func (c *content) apart(paint func()) {
	plane := c.plane
	c.do("q")
	paint()
	c.do("Q")
	c.plane = plane
}

func (c *content) trace(it *scene.Item) {
	for op, points := range it.Steps() {
		for _, p := range points {
			c.out = append(scene.AppendNumber(c.out, p.X, c.steps), ' ')
			c.out = append(scene.AppendNumber(c.out, p.Y, c.steps), ' ')
		}
		c.do("mlch"[op : op+1])
	}
}

// byRule returns an operator that fills or clips to a shape, for its rule.
func byRule(operator string, it *scene.Item) string {
	if it.EvenOdd {
		return operator + "*"
	}
	return operator
}

func (c *content) item(it *scene.Item) {
	switch {
	case it.Kind == scene.Text && it.Font.Size > 0:
		c.apart(func() { c.text(it) })
	case it.Kind == scene.Image && it.Artwork != nil:
		c.apart(func() {
			c.transform(it.Placement())
			c.setOpacity("ca", 1-it.Fade)
			c.setOpacity("CA", 1-it.Fade)
			c.do(c.artwork(it.Artwork), "Do")
		})
	case it.Kind != scene.Text && it.Kind != scene.Image:
		c.shape(it)
	}
}

func (c *content) shape(it *scene.Item) {
	if it.Fill.Visible() {
		c.apart(func() {
			c.setPaint(it.Fill, it, filling)
			c.trace(it)
			c.do(byRule("f", it))
		})
	}
	if it.Stroke.Visible() && it.LineWidth > 0 {
		c.apart(func() {
			c.setPaint(it.Stroke, it, stroking)
			c.do(scene.Numbers(it.LineWidth), "w", scene.Numbers(float64(it.Cap)), "J", scene.Numbers(float64(it.Join)), "j", "["+scene.Numbers(it.Dash...)+"]", "0 d")
			c.trace(it)
			c.do("S")
		})
	}
}

// operators are the words that set the paint of fills, or that of lines.
type operators struct{ colour, space, pattern, opacity string }

var filling, stroking = operators{"rg", "cs", "scn", "ca"}, operators{"RG", "CS", "SCN", "CA"}

func (c *content) setPaint(paint scene.Paint, on *scene.Item, ops operators) {
	g := paint.Gradient
	if g == nil {
		c.do(rgb(paint.Color), ops.colour)
		c.setOpacity(ops.opacity, float64(paint.Color.A)/255)
		return
	}
	pattern := c.add(fmt.Sprintf("<</PatternType 2/Matrix[%s]/Shading%s>>", g.Plane().Then(c.plane).Numbers(), shading(g, "DeviceRGB", rgb)))
	c.do("/Pattern", ops.space, c.name("Pattern", pattern), ops.pattern)
	if !g.Opaque() {
		c.maskBy(g, on)
	}
}

// maskBy makes what is painted next as opaque as a gradient is, within reach of a shape.
func (c *content) maskBy(g *scene.Gradient, on *scene.Item) {
	grey := shading(g, "DeviceGray", func(c color.NRGBA) string { return scene.Numbers(float64(c.A) / 255) })
	mask := c.addRaw(fmt.Sprintf("/Type/XObject/Subtype/Form/BBox%s/Group<</S/Transparency/CS/DeviceGray>>/Resources<</Shading<</S%s>>>>",
		rectangle(on.Extent().Grown(1+scene.MiterLimit*on.LineWidth/2)), grey), g.Plane().Numbers()+" cm /S sh")
	c.do(c.name("ExtGState", "<</SMask<</S/Luminosity/G "+mask+">>>>"), "gs")
}

func (c *content) setOpacity(key string, opacity float64) {
	if opacity < 1 {
		c.do(c.name("ExtGState", "<</"+key+" "+scene.Numbers(opacity)+">>"), "gs")
	}
}

func rgb(c color.NRGBA) string {
	share := func(x uint8) float64 { return math.Round(float64(x)/255*1e4) / 1e4 }
	return scene.Numbers(share(c.R), share(c.G), share(c.B))
}

// shading returns the dictionary of a gradient in a colour space, for which spell gives
// the numbers of a colour.
func shading(g *scene.Gradient, space string, spell func(color.NRGBA) string) string {
	kind, place := 2, scene.Numbers(g.From.X, g.From.Y, g.To.X, g.To.Y)
	if g.Radial {
		kind, place = 3, scene.Numbers(g.From.X, g.From.Y, 0, g.To.X, g.To.Y, g.Radius)
	}
	// The bounds between the pieces must rise strictly, from above 0 to below 1.
	const gap = 1e-5
	var pieces, encoding string
	var bounds []float64
	previous := scene.Stop{Color: g.Stops[0].Color}
	for i := range len(g.Stops) + 1 {
		next := scene.Stop{Color: previous.Color}
		if left := float64(len(g.Stops) - i); left > 0 {
			next = scene.Stop{Color: g.Stops[i].Color, Offset: min(max(g.Stops[i].Offset, previous.Offset+gap), 1-left*gap)}
			bounds = append(bounds, next.Offset)
		}
		pieces += "<</FunctionType 2/Domain[0 1]/N 1/C0[" + spell(previous.Color) + "]/C1[" + spell(next.Color) + "]>>"
		previous, encoding = next, encoding+"0 1 "
	}
	return fmt.Sprintf("<</ShadingType %d/ColorSpace/%s/Coords[%s]/Extend[true true]/Function<</FunctionType 3/Domain[0 1]/Functions[%s]/Bounds[%s]/Encode[%s]>>>>",
		kind, space, place, pieces, scene.Numbers(bounds...), encoding)
}

func (c *content) text(it *scene.Item) {
	line, size := c.setter.Set(it.Font, it.Text), it.Font.Size
	c.setPaint(scene.Paint{Color: it.Fill.Flat()}, it, filling)
	start := it.Baseline(line.Width * size)
	c.do("BT", scene.Scaling(1, -1).Then(start).Numbers(), "Tm")
	var current *subset
	pen, shown := 0.0, []byte(nil)
	flush := func() {
		if len(shown) > 0 {
			c.do("[<"+string(shown)+">]", "TJ")
		}
		shown = shown[:0]
	}
	for x, s := range signsOf(line) {
		font, code := c.code(s)
		if font != current {
			flush()
			current = font
			c.do(font.name, scene.Numbers(size), "Tf")
		}
		if back := math.Round(1000 * (pen - x)); back != 0 {
			shown, pen = append(shown, ">"+scene.Numbers(back)+"<"...), pen-back/1000
		}
		shown, pen = fmt.Appendf(shown, "%04X", code), pen+s.width()/1000
	}
	flush()
	c.do("ET")
	for _, rule := range it.Rules(line.Width * size) {
		c.trace(&scene.Item{Kind: scene.Polygon, Points: start.ApplyAll(rule.Corners())})
		c.do("f")
	}
}
