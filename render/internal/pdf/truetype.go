package pdf

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// unitsPerEm is that of the embedded fonts, whose outlines so stay exact.
const unitsPerEm = 2048

// words appends numbers of 16 bits, signed or not.
func words(out []byte, list ...int) []byte {
	for _, n := range list {
		out = binary.BigEndian.AppendUint16(out, uint16(n))
	}
	return out
}

// trueType returns a font whose glyphs from 1 on are the given ones. It is made from
// their outlines, so they may come from a font of any kind.
func trueType(signs []sign) []byte {
	var glyf []byte
	loca, hmtx := make([]byte, 8), make([]byte, 4) // glyph 0 is blank
	var mostPoints, mostContours, widest int
	for _, s := range signs {
		var c contours
		for _, g := range s.glyphs {
			c.add(g)
		}
		glyf = c.append(glyf)
		advance := int(math.Round(s.advance * unitsPerEm))
		loca, hmtx = binary.BigEndian.AppendUint32(loca, uint32(len(glyf))), words(hmtx, advance, int(c.box().Min.X))
		mostPoints, mostContours, widest = max(mostPoints, len(c.points)), max(mostContours, len(c.ends)), max(widest, advance)
	}
	const em, longOffsets = unitsPerEm, 1
	count := len(signs) + 1
	tables := []struct {
		tag  string
		data []byte
	}{ // in the order of their tags
		{"glyf", glyf},
		{"head", words(nil, 1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, em, 0, 0, 0, 0, 0, 0, 0, 0, -em, -em/2, 2*em, 6*em/5, 0, 8, 2, longOffsets, 0)},
		{"hhea", words(nil, 1, 0, 9*em/10, -em/5, 0, widest, 0, 0, widest, 1, 0, 0, 0, 0, 0, 0, 0, count)},
		{"hmtx", hmtx},
		{"loca", loca},
		{"maxp", words(nil, 1, 0, count, mostPoints, mostContours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0)},
	}
	const headerSize, entrySize = 12, 16
	power := bits.Len(uint(len(tables))) - 1
	file := words(nil, 1, 0, len(tables), entrySize<<power, power, entrySize*len(tables)-entrySize<<power)
	var body []byte
	adjustment := 0 // where the head table holds it
	for _, table := range tables {
		offset, padded := headerSize+entrySize*len(tables)+len(body), slices.Concat(table.data, make([]byte, -len(table.data)&3))
		file = append(file, table.tag...)
		for _, n := range [...]uint32{checksum(padded), uint32(offset), uint32(len(table.data))} {
			file = binary.BigEndian.AppendUint32(file, n)
		}
		body = append(body, padded...)
		if table.tag == "head" {
			adjustment = offset + 8
		}
	}
	file = append(file, body...)
	binary.BigEndian.PutUint32(file[adjustment:], 0xb1b0afba-checksum(file))
	return file
}

func checksum(data []byte) (sum uint32) {
	for ; len(data) > 0; data = data[4:] {
		sum += binary.BigEndian.Uint32(data)
	}
	return sum
}

// contours is a glyph as TrueType has it: in whole units, with y growing upward.
type contours struct {
	points  []graph.Point
	onCurve []byte // 1 for each point that is, and 0 for the control of a quadratic Bézier
	ends    []int  // the last point of each contour
}

// add adds those of a glyph, in its place.
func (c *contours) add(g typeface.Placed) {
	add := func(p graph.Point, onCurve byte) {
		c.points = append(c.points, graph.Point{X: math.Round((g.X + p.X) * unitsPerEm), Y: math.Round(-(g.Y + p.Y) * unitsPerEm)})
		c.onCurve, c.ends[len(c.ends)-1] = append(c.onCurve, onCurve), len(c.points)-1
	}
	var at graph.Point
	for starts, p := range g.Outline() {
		if starts {
			c.ends = append(c.ends, 0)
		}
		switch len(p) {
		case 2:
			add(p[0], 0)
		case 3: // each of a few quadratic Béziers goes through the middle of its part of the cubic one
			const parts = 4 // more follow it closer, and swell the font
			for k := 0.0; k < parts; k++ {
				from, to := scene.OnCubic(at, p, k/parts), scene.OnCubic(at, p, (k+1)/parts)
				add(geom.Mix(geom.Mix(from, to, 0.5), scene.OnCubic(at, p, (k+0.5)/parts), 2), 0)
				if k+1 < parts {
					add(to, 1)
				}
			}
		}
		at = p[len(p)-1]
		add(at, 1)
	}
}

func (c *contours) box() geom.Rect {
	if len(c.points) == 0 {
		return geom.Rect{}
	}
	return geom.Bounds(c.points...)
}

// append appends the glyph's entry in the table glyf. A blank has none.
func (c *contours) append(out []byte) []byte {
	if len(c.points) == 0 {
		return out
	}
	box := c.box()
	out = words(out, len(c.ends), int(box.Min.X), int(box.Min.Y), int(box.Max.X), int(box.Max.Y))
	out = append(words(words(out, c.ends...), 0), c.onCurve...)
	var ys []byte
	var at graph.Point
	for _, p := range c.points {
		out, ys, at = words(out, int(p.X-at.X)), words(ys, int(p.Y-at.Y)), p
	}
	out = append(out, ys...)
	return append(out, make([]byte, -len(out)&3)...)
}
