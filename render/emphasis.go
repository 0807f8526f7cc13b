package render

import (
	"image/color"
	"slices"
	"strings"

	"github.com/cpconv/cpconv/render/internal/scene"
)

// highlight outlines the picture of an element in red, and adds a class after its first.
func highlight(group *scene.Group, class string) {
	kind, rest, _ := strings.Cut(group.Class, " ")
	group.Class = strings.TrimSpace(kind + " " + class + " " + rest)
	red, outlined := scene.Paint{Color: scene.ParseColor(faultColour)}, false
	for i := range group.Items {
		it := &group.Items[i]
		// Of a node or cluster only the first shape is the outline.
		if it.Kind == scene.Text || it.Kind == scene.Image || it.Shadow || kind != "edge" && outlined {
			continue
		}
		if kind == "edge" && it.Fill.Visible() {
			it.Fill = red
		}
		it.Stroke, it.LineWidth, outlined = red, max(it.LineWidth, faultWidth), true
	}
	if kind != "edge" && len(group.Items) > 0 && !outlined {
		frame := boundsOf(group.Items).Grown(2)
		group.Items = append(group.Items, scene.Item{Kind: scene.Polygon, Points: frame.Corners(), Stroke: red, LineWidth: faultWidth})
	}
}

// thicken widens the red lines of an element, so that they show in a picture that is shrunk
// by a factor to be seen whole.
func thicken(group *scene.Group, zoom float64) {
	const share = 0.7 // of faultWidth that is left then; more would hide small nodes
	for i := range group.Items {
		if it := &group.Items[i]; it.Stroke.Color == scene.ParseColor(faultColour) {
			it.LineWidth = max(it.LineWidth, share*faultWidth*zoom)
		}
	}
}

// seeThrough lets what lies behind a cluster show.
func seeThrough(group *scene.Group) {
	const mostOpaque = 100 // of 255
	for i := range group.Items {
		if it := &group.Items[i]; it.Kind != scene.Text && it.Fill.Visible() {
			it.Fill = scene.Paint{Color: it.Fill.Flat()}
			it.Fill.Color.A = min(it.Fill.Color.A, mostOpaque)
		}
	}
}

// dim fades the picture of an element into the page.
func dim(group *scene.Group, page color.NRGBA) {
	for i := range group.Items {
		it := &group.Items[i]
		it.Fade = fadeShare
		it.Fill = scene.Paint{Color: scene.Mix(it.Fill.Flat(), page, fadeShare)}
		it.Stroke = scene.Paint{Color: scene.Mix(it.Stroke.Flat(), page, fadeShare)}
	}
}

// back fills an empty outline with the page's colour, so that it hides what runs behind it.
func back(group *scene.Group, page color.NRGBA) {
	if len(group.Items) == 0 {
		return
	}
	if it := &group.Items[0]; it.Kind != scene.Text && it.Kind != scene.Polyline && !it.Fill.Visible() {
		it.Fill.Color = page
	}
}

// raise brings the groups whose classes start so to the front.
func raise(s *scene.Scene, classes string) {
	rank := func(g scene.Group) int {
		if strings.HasPrefix(g.Class, classes) {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(s.Groups, func(a, b scene.Group) int { return rank(a) - rank(b) })
}
