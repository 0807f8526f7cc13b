package artwork

import (
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"strings"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/render/internal/scene"
)

var errNoBitmap = errors.New("it is no PNG, JPEG or GIF file")

var bitmapFormats = []struct {
	magic, mediaType string
	config           func(io.Reader) (image.Config, error)
	decode           func(io.Reader) (image.Image, error)
}{
	{"\x89PNG", "image/png", png.DecodeConfig, png.Decode},
	{"\xff\xd8", "image/jpeg", jpeg.DecodeConfig, jpeg.Decode},
	{"GIF8", "image/gif", gif.DecodeConfig, gif.Decode},
}

// bitmap decodes a file of pixels, once its header shows that it is within the limits.
// Of an animation it takes the first frame.
func (l *Library) bitmap(data string) (*Decoded, error) {
	for _, format := range bitmapFormats {
		if !strings.HasPrefix(data, format.magic) {
			continue
		}
		config, err := format.config(strings.NewReader(data))
		switch count := float64(config.Width) * float64(config.Height); {
		case err != nil:
			return nil, err
		case count == 0 || count > maxPixels:
			return nil, fmt.Errorf("it has %d by %d pixels, and the limit is %d million", config.Width, config.Height, maxPixels/1_000_000)
		case l.pixels+int(count) > allPixels:
			return nil, fmt.Errorf("the picture's images have over %d million pixels together", allPixels/1_000_000)
		}
		l.pixels += config.Width * config.Height
		decoded, err := format.decode(strings.NewReader(data))
		if err != nil {
			return nil, err
		}
		size := graph.Point{X: float64(config.Width), Y: float64(config.Height)}
		a := &scene.Artwork{Box: geom.Rect{Max: size}, File: graph.Image{MediaType: format.mediaType, Data: data}}
		a.Pixels, _ = decoded.(*image.NRGBA)
		if a.Pixels == nil {
			a.Pixels = image.NewNRGBA(image.Rect(0, 0, config.Width, config.Height))
			draw.Draw(a.Pixels, a.Pixels.Rect, decoded, image.Point{}, draw.Src)
		}
		if format.mediaType == "image/gif" {
			var still strings.Builder
			err = png.Encode(&still, a.Pixels)
			a.File = graph.Image{MediaType: "image/png", Data: still.String()}
		}
		return &Decoded{Whole: a, Trimmed: a, Size: graph.Size{Width: size.X * pointsPerPixel, Height: size.Y * pointsPerPixel}}, err
	}
	return nil, errNoBitmap
}
