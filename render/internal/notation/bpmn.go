package notation

import (
	"math"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/geometry/outline"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// bpmn draws the border of a BPMN symbol and the signs within it, given the symbol's words
// after the first. It reports whether it knows them all.
func (d *drawer) bpmn(words []string, border scene.Item, unstroked bool, p pencil, box graph.Box) (known bool) {
	words = append(words, "", "", "")
	centre, side, r := graph.Point{X: box.X, Y: box.Y}, min(box.Width, box.Height), geom.RectOf(box)
	if g := border.Fill.Gradient; g != nil {
		g.Stops[0].Offset = 0.2
	}
	ink := pencil{color: scene.Black, width: 1}
	switch words[0] {
	case "event":
		d.event(words[1], border, p, centre, side)
		throws := words[1] == "end" || strings.HasSuffix(words[1], "throwing")
		return d.sign(eventSigns, words[2], throws, ink, centre, side/30)
	case "gateway":
		d.add(p.on(border))
		if !strings.Contains(words[1], "event_based") {
			ink.width = 3
		}
		return d.sign(gatewaySigns, words[1], false, ink, centre, side/45)
	case "activity":
		d.activity(words[1], border, p, box)
		known = d.sign(taskSigns, words[2], words[2] == "send", ink, graph.Point{X: r.Min.X + 12, Y: r.Min.Y + 12}, 1)
		return d.markers(words[3:], ink, box) && known
	case "conversation":
		d.add(p.on(border))
		return d.markers(words[1:], ink, box)
	}
	switch words[1] {
	case "group":
		p.dash = graph.DashDashDot
	case "reply_message":
		border.Fill = solid(scene.Mix(scene.White, scene.Black, 0.25))
	}
	if !unstroked {
		border = p.on(border)
	}
	d.add(border)
	if words[1] != "data_object" {
		return true
	}
	known = d.sign(dataSigns, words[2], false, ink, graph.Point{X: r.Min.X + 9, Y: r.Min.Y + 9}, 1)
	return d.markers(words[3:], ink, box) && known
}

func (d *drawer) event(characteristic string, border scene.Item, p pencil, centre graph.Point, side float64) {
	if strings.HasSuffix(characteristic, "non_interrupting") {
		p.dash = graph.DashDashed
	}
	if characteristic == "end" {
		p.width = 3
		border.Points = disc(open, 0, 0, 1).item(p, max(side/2-1.25, 0), centre).Points
	}
	d.add(p.on(border))
	if strings.HasPrefix(characteristic, "intermediate") {
		d.add(disc(open, 0, 0, 1).item(p, 0.42*side, centre))
	}
}

func (d *drawer) activity(kind string, border scene.Item, p pencil, box graph.Box) {
	switch kind {
	case "call_activity":
		p.width = 3
	case "event_sub_process":
		p.dash = graph.DashDotted
	}
	d.add(p.on(border))
	if kind == "transaction" {
		in := geom.RectOf(grown(box, -3))
		w, h := in.Size()
		d.add(p.on(itemOf(outline.Rounded(in.Min.X, in.Min.Y, w, h, 2), scene.Paint{})))
	}
}

// markers draws a row of signs at the bottom of a box.
func (d *drawer) markers(names []string, ink pencil, box graph.Box) (known bool) {
	const pitch = 20
	names, known = slices.DeleteFunc(names, func(name string) bool { return name == "" }), true
	for i, name := range names {
		at := graph.Point{X: box.X + pitch*(float64(i)-float64(len(names)-1)/2), Y: box.Y + box.Height/2 - 11.5}
		known = d.sign(markerSigns, name, false, ink, at, 1) && known
	}
	return known
}

// sign draws one of some signs, and reports whether it is among them. An inverted one is
// dark where it would be hollow.
func (d *drawer) sign(signs map[string][]mark, name string, inverted bool, ink pencil, at graph.Point, scale float64) bool {
	marks, known := signs[name]
	for _, m := range marks {
		p := ink
		if inverted && m.fill == hollow {
			m.fill = filled
		} else if inverted && m.fill == open {
			p.color = scene.White
		}
		it := m.item(p, scale, at)
		it.Join = scene.JoinRound
		d.add(it)
	}
	return known || name == ""
}

// The signs lie about the origin. Those of events suit a circle of 30 points, and those
// of gateways a diamond of 45.
var (
	envelope = []mark{polygon(hollow, -7.8, -5.2, 7.8, -5.2, 7.8, 5.2, -7.8, 5.2), stroke(-7.8, -5.2, 0, 0, 7.8, -5.2)}
	rewind   = []mark{polygon(hollow, -8, 0, -1, -5, -1, 5), polygon(hollow, -1, 0, 6, -5, 6, 5)}
	pentagon = regular(hollow, 5, 8.5, 8.5)
	plus     = polygon(hollow, -2, -8, 2, -8, 2, -2, 8, -2, 8, 2, 2, 2, 2, 8, -2, 8, -2, 2, -8, 2, -8, -2, -2, -2)
	square   = polygon(open, -7.5, -7.5, 7.5, -7.5, 7.5, 7.5, -7.5, 7.5)
	cross    = []mark{stroke(0, -12.3, 0, 12.3), stroke(-12.3, 0, 12.3, 0)}

	eventSigns = map[string][]mark{
		"plain": nil, "message": envelope, "compensation": rewind, "multiple": {pentagon}, "parallel_multiple": {plus},
		"terminate":   {disc(filled, 0, 0, 9.8)},
		"timer":       append(dial(), disc(open, 0, 0, 10.6), stroke(1.75, -8.2, 0, 0, 6.1, 0)),
		"error":       {polygon(hollow, 8.2, -7.7, 1.9, 1.1, -2.6, -5.6, -8.2, 7.7, -1.9, -1.1, 2.6, 5.6)},
		"escalation":  {polygon(hollow, 0, -8, 6, 7, 0, 1, -6, 7)},
		"signal":      {polygon(hollow, 0, -8.5, 7.5, 5, -7.5, 5)},
		"link":        {polygon(hollow, -7, -3, 2, -3, 2, -7, 8, 0, 2, 7, 2, 3, -7, 3)},
		"cancel":      {polygon(hollow, -7, -4, -4, -7, 0, -3, 4, -7, 7, -4, 3, 0, 7, 4, 4, 7, 0, 3, -4, 7, -7, 4, -3, 0)},
		"conditional": {polygon(hollow, -6, -7, 6, -7, 6, 7, -6, 7), stroke(-4, -4, 4, -4), stroke(-4, 0, 4, 0), stroke(-4, 4, 4, 4)},
	}
	gatewaySigns = map[string][]mark{
		"plain": nil, "parallel": cross, "inclusive": {disc(open, 0, 0, 10.5)},
		"data_based_exclusive":                         {stroke(4.6, 10.8, -4.6, -10.8), stroke(4.6, -10.8, -4.6, 10.8)},
		"complex":                                      append([]mark{stroke(8.7, 8.7, -8.7, -8.7), stroke(8.7, -8.7, -8.7, 8.7)}, cross...),
		"event_based_exclusive":                        {disc(open, 0, 0, 13), disc(open, 0, 0, 11), pentagon},
		"event_based_exclusive_start_process":          {disc(open, 0, 0, 13), pentagon},
		"parallel_event_based_exclusive_start_process": {disc(open, 0, 0, 13), plus},
	}
	taskSigns = map[string][]mark{
		"abstract": nil, "send": envelope, "receive": envelope,
		"user":          {{outline.From(-7, 7, -7, 3).Quadratic(0, -4, 7, 3).Line(7, 7).Close(), hollow}, disc(hollow, 0, -4, 3.5)},
		"service":       {regular(hollow, 16, 7.5, 5.3), disc(open, 0, 0, 2.5)},
		"business_rule": {polygon(hollow, -8, -6, 8, -6, 8, 6, -8, 6), stroke(-8, -2, 8, -2), stroke(-8, 2, 8, 2), stroke(-4, -2, -4, 6)},
		"manual":        {polygon(hollow, -8, -2, -4, -6, 1, -6, -1, -3, 8, -3, 8, 2, 5, 6, -8, 5), stroke(1, 0, 8, 0), stroke(1, 3, 7, 3)},
		"script": {
			{outline.From(-4, -7, 7, -7).Cubic(0, -2, 10, 2, 4, 7).Line(-7, 7).Cubic(-1, 2, -11, -2, -4, -7), hollow},
			stroke(-4, -3, 2, -3), stroke(-3, 0, 3, 0), stroke(-3, 3, 3, 3),
		},
	}
	markerSigns = map[string][]mark{
		"compensation": rewind,
		"open":         {square, stroke(-3.8, 0, 3.8, 0)},
		"closed":       {square, stroke(-3.8, 0, 3.8, 0), stroke(0, -3.8, 0, 3.8)},
		"parallel":     {stroke(-4, -6, -4, 6), stroke(0, -6, 0, 6), stroke(4, -6, 4, 6)},
		"sequential":   {stroke(-6, -4, 6, -4), stroke(-6, 0, 6, 0), stroke(-6, 4, 6, 4)},
		"ad_hoc":       {{path: outline.From(-5.3, 0.8).Cubic(-1.9, -3.8, 1.9, 3.8, 5.3, -0.8)}},
		"loop":         {{path: outline.From(2, 5.5).Cubic(10, 1, 5, -6, 0, -6).Cubic(-6, -6, -8, 1, -3, 5)}, stroke(-7, 5, -3, 5, -3, 1)},
	}
	dataSigns = map[string][]mark{
		"plain":  nil,
		"input":  {polygon(hollow, -5, -2, 1, -2, 1, -5, 6, 0, 1, 5, 1, 2, -5, 2)},
		"output": {polygon(filled, -5, -2, 1, -2, 1, -5, 6, 0, 1, 5, 1, 2, -5, 2)},
	}
)

// regular returns a polygon with a corner at the top, whose corners take turns at two radii.
func regular(fill shading, corners int, even, odd float64) mark {
	var xy []float64
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		radius := even
		if i%2 == 1 {
			radius = odd
		}
		xy = append(xy, radius*sin, -radius*cos)
	}
	return polygon(fill, xy...)
}

// dial returns the hours of a clock.
func dial() (ticks []mark) {
	for hour := range 12 {
		sin, cos := math.Sincos(math.Pi * float64(hour) / 6)
		ticks = append(ticks, stroke(9.1*sin, 9.1*cos, 10.6*sin, 10.6*cos))
	}
	return ticks
}
