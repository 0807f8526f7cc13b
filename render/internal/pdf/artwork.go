package pdf

import (
	"fmt"
	"image/color"
	"image/jpeg"
	"strings"

	"github.com/cpconv/cpconv/render/internal/scene"
)

// artwork returns the name of a form that paints one in its own plane. The file holds it
// once, however often it is shown.
func (d *document) artwork(a *scene.Artwork) string {
	if d.artworks[a] != "" {
		return d.artworks[a]
	}
	c := d.newContent(scene.Medium)
	w, h := a.Box.Size()
	if a.Pixels != nil {
		c.transform(scene.Matrix{A: w, D: -h, F: h})
		c.do(d.name("XObject", d.bitmap(a)), "Do")
	}
	for i := range a.Layers {
		c.apart(func() {
			layer := &a.Layers[i]
			for clip := layer.Clip; clip != nil; clip = clip.Outer {
				if len(clip.Shape.Points) == 0 {
					return
				}
				c.trace(&clip.Shape)
				c.do(byRule("W", &clip.Shape), "n")
			}
			c.transform(layer.Transform)
			c.item(&layer.Item)
		})
	}
	entries := "/Type/XObject/Subtype/Form/Group<</S/Transparency>>/BBox" + rectangle(a.Box) + "/Resources " + d.resources
	d.artworks[a] = d.name("XObject", d.addStream(entries, c.out))
	return d.artworks[a]
}

// bitmap adds an artwork's pixels. An ordinary JPEG file goes in as it is.
func (d *document) bitmap(a *scene.Artwork) string {
	size := a.Pixels.Rect.Size()
	entries := fmt.Sprintf("/Type/XObject/Subtype/Image/Width %d/Height %d/BitsPerComponent 8/Interpolate true", size.X, size.Y)
	if config, err := jpeg.DecodeConfig(strings.NewReader(a.File.Data)); err == nil && config.ColorModel == color.YCbCrModel {
		return d.addRaw(entries+"/ColorSpace/DeviceRGB/Filter/DCTDecode", a.File.Data)
	}
	colours, opacities := make([]byte, 0, 3*size.X*size.Y), make([]byte, 0, size.X*size.Y)
	for pixels := a.Pixels.Pix; len(pixels) > 0; pixels = pixels[4:] {
		colours, opacities = append(colours, pixels[:3]...), append(opacities, pixels[3])
	}
	if !a.Pixels.Opaque() {
		entries += "/SMask " + d.addStream(entries+"/ColorSpace/DeviceGray", opacities)
	}
	return d.addStream(entries+"/ColorSpace/DeviceRGB", colours)
}
