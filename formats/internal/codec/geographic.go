package codec

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/model"
)

// IsMap reports whether the positions of g, which a file gave as bare x and y, are
// geographic coordinates. They are if nothing has a size, and either the attributes are
// those of a map, or the numbers are precise degrees that lie together far from 0.
func IsMap(g *graph.Graph) bool {
	var places []graph.Point
	for i := range g.Nodes {
		if b := g.Nodes[i].Box; b != nil && (b.Width > 0 || b.Height > 0) {
			return false
		} else if b != nil && b.Placed {
			places = append(places, graph.Point{X: b.X, Y: b.Y})
		}
	}
	return isMap(g, places)
}

func isMap(g *graph.Graph, places []graph.Point) bool {
	if len(places) == 0 {
		return false
	}
	has := func(attrs []graph.Attr, name string) bool { return model.Attr(attrs, name) != "" }
	if has(g.Attrs, "crs") || has(g.Nodes[0].Attrs, "osmid") || has(g.Nodes[0].Attrs, "street_count") ||
		slices.ContainsFunc(g.Edges, func(e graph.Edge) bool { return strings.HasPrefix(model.Attr(e.Attrs, "geometry"), "LINESTRING") }) {
		return true
	}
	const widest = 60 // degrees: more finds larger maps, and takes more small drawings for one
	precise := 0
	for _, p := range places {
		if hundredths := 100 * (p.X + p.Y); math.Abs(hundredths-math.Round(hundredths)) > 1e-6 {
			precise++
		}
	}
	extent := geom.Bounds(places...)
	low, high := extent.Min, extent.Max
	span, distance := max(high.X-low.X, high.Y-low.Y), math.Hypot(max(low.X, -high.X, 0), max(low.Y, -high.Y, 0))
	return inDegrees(extent) && 2*precise > len(places) && span > 0 && span < widest && distance > 1+span/2
}

func inDegrees(r geom.Rect) bool {
	return max(-r.Min.X, r.Max.X) <= 180 && max(-r.Min.Y, r.Max.Y) <= 90
}

// HasMapCoordinates reports whether the nodes' attributes x and y are geographic.
func HasMapCoordinates(g *graph.Graph) bool {
	_, places := located(g, isX, isY)
	return isMap(g, places)
}

func isX(name string) bool { return name == "x" }

func isY(name string) bool { return name == "y" }

func isLongitude(name string) bool { return oneOf(name, "longitude", "lon", "lng", "long") }

func isLatitude(name string) bool { return oneOf(name, "latitude", "lat") }

func oneOf(name string, names ...string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return len(name) == len(other) && strings.EqualFold(name, other) })
}

// located returns the nodes that have a number under both kinds of name, and the numbers.
func located(g *graph.Graph, east, north func(name string) bool) (nodes []int, places []graph.Point) {
	number := func(attrs []graph.Attr, is func(string) bool) (float64, bool) {
		at := slices.IndexFunc(attrs, func(a graph.Attr) bool { return is(a.Name) })
		if at < 0 {
			return 0, false
		}
		v, err := strconv.ParseFloat(strings.TrimSpace(attrs[at].Value), 64)
		return v, err == nil && math.Abs(v) < farthest
	}
	for i := range g.Nodes {
		if x, ok := number(g.Nodes[i].Attrs, east); ok {
			if y, ok := number(g.Nodes[i].Attrs, north); ok {
				nodes, places = append(nodes, i), append(places, graph.Point{X: x, Y: y})
			}
		}
	}
	return nodes, places
}

// farthest exceeds any coordinate on Earth, in any unit that maps use.
const farthest = 1e10

// PlaceOnMap gives positions to a graph that has none, from attributes that hold a
// longitude and a latitude, or from geographic ones called x and y. North is up, and a
// typical edge is long enough for the labels at its ends. An edge follows its attribute
// geometry, if that is a LINESTRING. The attributes stay as they are.
func PlaceOnMap(g *graph.Graph) {
	hasAttrs := false
	for i := range g.Nodes {
		if n := &g.Nodes[i]; n.Box != nil && n.Box.Placed {
			return
		} else if len(n.Attrs) > 1 {
			hasAttrs = true
		}
	}
	if !hasAttrs {
		return
	}
	nodes, places := located(g, isX, isY)
	if !isMap(g, places) {
		nodes, places = located(g, isLongitude, isLatitude)
		if len(nodes) == 0 || !inDegrees(geom.Bounds(places...)) {
			return
		}
	}
	p := newProjection(places)
	boxes := make([]graph.Box, len(nodes))
	place := func() {
		for k, i := range nodes {
			boxes[k] = OrZero(g.Nodes[i].Box)
			at := p.project(places[k])
			boxes[k].X, boxes[k].Y, boxes[k].Placed = at.X, at.Y, true
			g.Nodes[i].Box = &boxes[k]
		}
	}
	place()
	p.scale *= magnification(g, len(nodes))
	place()
	for i := range g.Edges {
		if e := &g.Edges[i]; e.Route == nil {
			e.Route = p.route(model.Attr(e.Attrs, "geometry"), centre(g, e.Source), centre(g, e.Target))
		}
	}
}

func centre(g *graph.Graph, end graph.End) *graph.Point {
	if end.Node == graph.None || !model.Placed(g.Nodes[end.Node].Box) {
		return nil
	}
	return &graph.Point{X: g.Nodes[end.Node].Box.X, Y: g.Nodes[end.Node].Box.Y}
}

// projection is equirectangular, and true to scale at the middle latitude. Coordinates
// that are not degrees are taken as projected already.
type projection struct {
	corner  graph.Point // the north-west one
	squeeze float64     // of longitudes
	scale   float64
	pacific bool // the map runs east over the 180th meridian
}

// trialSpan is the size of a map before its edges are measured.
const trialSpan = 1e6

func newProjection(places []graph.Point) projection {
	extent := geom.Bounds(places...)
	low, high := extent.Min, extent.Max
	p := projection{squeeze: 1, scale: 1}
	if inDegrees(extent) {
		p.squeeze = max(math.Round(1000*math.Cos((low.Y+high.Y)/2*math.Pi/180))/1000, 0.01)
		p.pacific = high.X-low.X > 180 && !slices.ContainsFunc(places, func(at graph.Point) bool { return math.Abs(at.X) < 90 })
	}
	if p.pacific {
		low.X, high.X = math.Inf(1), 0
		for _, at := range places {
			low.X, high.X = min(low.X, p.east(at.X)), max(high.X, p.east(at.X))
		}
	}
	p.corner = graph.Point{X: low.X, Y: high.Y}
	if span := max((high.X-low.X)*p.squeeze, high.Y-low.Y); span > 1/farthest {
		p.scale = trialSpan / span
	}
	return p
}

func (p *projection) east(longitude float64) float64 {
	if p.pacific && longitude < 0 {
		return longitude + 360
	}
	return longitude
}

func (p *projection) project(at graph.Point) graph.Point {
	round := func(v float64) float64 { return math.Round(v*p.scale*100) / 100 }
	return graph.Point{X: round((p.east(at.X) - p.corner.X) * p.squeeze), Y: round(p.corner.Y - at.Y)}
}

// magnification returns the factor that gives the median edge of a trial map its length.
// It is bounded, since most edges may lie within one town.
func magnification(g *graph.Graph, placed int) float64 {
	const edgeLength = 200 // points: more leaves room for longer labels, and makes the map larger
	const mostRoom = 4     // times an even spread: more parts the nodes of a town, and empties the rest
	var lengths []float64
	for i := range g.Edges {
		if a, b := centre(g, g.Edges[i].Source), centre(g, g.Edges[i].Target); a != nil && b != nil && *a != *b {
			lengths = append(lengths, geom.Distance(*a, *b))
		}
	}
	even := edgeLength * math.Sqrt(float64(placed)) / trialSpan
	if len(lengths) == 0 {
		return even
	}
	slices.Sort(lengths)
	return min(edgeLength/lengths[len(lengths)/2], mostRoom*even)
}

// route returns the bends of a line in well-known text, which may run either way.
func (p *projection) route(text string, source, target *graph.Point) *graph.Route {
	text, found := strings.CutPrefix(text, "LINESTRING")
	if !found || source == nil || target == nil {
		return nil
	}
	var line []graph.Point
	for pair := range strings.SplitSeq(strings.Trim(text, " ()"), ",") {
		first, second, _ := strings.Cut(strings.TrimSpace(pair), " ")
		x, errX := strconv.ParseFloat(first, 64)
		y, errY := strconv.ParseFloat(second, 64)
		if errX != nil || errY != nil || !(math.Abs(x)+math.Abs(y) < farthest) {
			return nil
		}
		line = append(line, p.project(graph.Point{X: x, Y: y}))
	}
	at := func(a, b graph.Point) bool { return geom.Distance(a, b) < 1 }
	if !at(line[0], *source) {
		slices.Reverse(line)
	}
	if len(line) < 3 || !at(line[0], *source) || !at(line[len(line)-1], *target) {
		return nil
	}
	return &graph.Route{Points: line[1 : len(line)-1]}
}
