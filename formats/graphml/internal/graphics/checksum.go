package graphics

import (
	"math"
	"strconv"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/model"
)

// checksum returns a digest of an appearance that is the same on every machine. It
// takes lengths to a 64th of a point, and leaves out the box of the label,
// which is computed along curves.
func (l *Appearance) checksum() string {
	d := digest(2166136261)
	s := yed.Coarse(l.Style)
	for _, text := range [...]string{
		l.Text(), string(s.Shape), s.Fill, s.Stroke, string(s.Dash), s.FontName, s.FontColor,
		string(s.SourceArrow), string(s.TargetArrow),
	} {
		for i := range len(text) {
			d.add(uint32(text[i]))
		}
		d.add(0)
	}
	for i, set := range [...]bool{l.Label != nil, l.Directed, l.Closed, s.Bold, s.Italic, model.Placed(l.Box)} {
		if set {
			d.add(uint32(i))
		}
	}
	d.pair(s.LineWidth, s.FontSize)
	if l.Box != nil {
		d.pair(l.Box.X, l.Box.Y)
		d.pair(l.Box.Width, l.Box.Height)
	}
	if r := l.Route; r != nil {
		d.add(uint32(r.Curve))
		for _, p := range [...]*graph.Point{r.Start, r.End} {
			d.add(0)
			if p != nil {
				d.pair(p.X, p.Y)
			}
		}
		for _, p := range r.Points {
			d.pair(p.X, p.Y)
		}
	}
	return strconv.FormatUint(uint64(d), 36)
}

// hasChecksum reports whether a checksum is that of an appearance. In released files, that of
// a node with nothing to show counts its label as absent.
func (l *Appearance) hasChecksum(sum string) bool {
	if sum == l.checksum() {
		return true
	}
	unlabelled := *l
	unlabelled.Label = nil
	return l.Text() == "" && sum == unlabelled.checksum()
}

// digest is FNV-1a over words.
type digest uint32

func (d *digest) add(word uint32) { *d = (*d ^ digest(word)) * 16777619 }

func (d *digest) pair(a, b float64) {
	for _, v := range [...]float64{a, b} {
		// The third keeps short decimals, whose last bits may vary, clear of a step.
		bits := math.Float64bits(math.Floor(v*64 + 1.0/3))
		d.add(uint32(bits >> 48))
		d.add(uint32(bits >> 32 & 0xffff))
		d.add(uint32(bits))
	}
}
