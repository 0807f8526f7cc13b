package layered

import (
	"math"
	"slices"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/layout/internal/engine"
)

// This file keeps slanted edges off the titles of clusters. A title makes way where it can.
// Otherwise it takes the gap that the placement has kept for it, and the edges go round.

// settleTitles moves each title that edges need not yet go round to a place that they leave
// free. It reports whether one has found none, so that they must from now on.
func (sl *slanter) settleTitles(d *engine.Drawing) (changed bool) {
	strips := make([]geom.Rect, len(sl.Clusters)) // in which each title may stand
	for c, title := range sl.titles {
		strips[c] = geom.RectOf(title).Grown(labelMargin)
		if r := d.Clusters[c]; sl.Clusters[c].TitleUpright() {
			strips[c].Min.Y, strips[c].Max.Y = r.Min.Y, r.Max.Y
		} else {
			strips[c].Min.X, strips[c].Max.X = r.Min.X, r.Max.X
		}
	}
	index, near := geom.NewIndex(strips), make([][][]graph.Point, len(strips))
	for _, line := range d.Routes {
		for ; len(line) > 1; line = line[1:] {
			meets := func(r geom.Rect) bool { return r.MeetsSegment(line[0], line[1]) }
			index.Search(meets, func(c int) { near[c] = append(near[c], line[:2]) })
		}
	}
	for c, kept := range sl.titles {
		if !kept.Placed || sl.firm[c] {
			continue
		}
		title, found := sl.freePlace(c, d.Clusters[c], near[c])
		if !found {
			title, sl.firm[c], changed = kept, true, true
		}
		d.Titles[c] = title
	}
	return changed
}

// freePlace returns the place for the title of cluster c, which has the box r, that is nearest to
// the middle of its side and clear of some lines.
func (sl *slanter) freePlace(c int, r geom.Rect, lines [][]graph.Point) (title graph.Box, found bool) {
	const stride = 4
	title = sl.titles[c]
	along, middle, room := &title.X, r.Centre().X, (r.Max.X-r.Min.X-title.Width)/2
	if sl.Clusters[c].TitleUpright() {
		along, middle, room = &title.Y, r.Centre().Y, (r.Max.Y-r.Min.Y-title.Height)/2
	}
	free := func() bool { return !slices.ContainsFunc(lines, geom.RectOf(title).Grown(labelMargin).MeetsLine) }
	if sl.Clusters[c].TitlePlace.Beside != nil || sl.Clusters[c].Piece {
		return title, free()
	}
	for off := 0.0; off <= max(0, room-titleMargin); off += max(stride, math.Floor(off/stride)) {
		for _, by := range [2]float64{-off, off} {
			*along = math.Floor(middle) + by
			if free() {
				return title, true
			}
		}
	}
	title = sl.titles[c]
	return title, free()
}

// comesBy reports whether a pass is within a cluster, or enters it.
func (c *corridors) comesBy(p *pass, cluster int) bool {
	e := &c.Edges[p.edge]
	for k, end := range e.Ends {
		if end.Node == graph.None && end.Cluster == cluster && !c.inward(e, k) {
			return false
		}
	}
	return c.inside(p.block, p.layer, cluster) || c.inside(p.other, c.otherLayer(p), cluster)
}

// appendTitlePosts adds the posts that keep a pass off the firm titles that it comes by.
func (c *corridors) appendTitlePosts(posts []post, p *pass) []post {
	middle := float64(c.middle[p.layer])
	for _, cluster := range c.titled[p.layer] {
		if !c.firm[cluster] || !c.comesBy(p, cluster) {
			continue
		}
		title := geom.RectOf(c.titles[cluster])
		hand, at, from := 1, title.Min, min(title.Max.Y, middle)
		if title.Centre().X < p.x {
			hand, at.X = -1, title.Max.X
		}
		if p.down {
			at.Y, from = title.Max.Y, max(title.Min.Y, middle)
		}
		at.X += float64(hand) * labelGap // text needs less room than a box
		if signOf(p.down)*(at.Y-from) > 0 {
			posts = c.appendWall(posts, p, corner{^int32(cluster), p.layer, p.down, int8(hand)}, at, from)
		}
	}
	return posts
}
