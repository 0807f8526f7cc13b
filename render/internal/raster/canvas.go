package raster

import "image/color"

// pixel is a colour multiplied by its opacity: red in the lowest byte, then green, blue
// and the opacity.
type pixel uint32

func pixelOf(c color.NRGBA) pixel {
	return (pixel(c.R) | pixel(c.G)<<8 | pixel(c.B)<<16 | 255<<24).times(uint32(c.A))
}

// times returns so many 255ths of the pixel, two channels at a time.
func (p pixel) times(share uint32) pixel {
	const even, half = 0x00ff00ff, 0x00800080
	a, b := uint32(p)&even*share+half, uint32(p)>>8&even*share+half
	return pixel((a+a>>8&even)>>8&even | (b+b>>8&even)&^even)
}

// over returns how the pixel looks on another.
func (p pixel) over(behind pixel) pixel { return p + behind.times(255-uint32(p>>24)) }

// blockWidth is in pixels. Wider blocks fill faster, and more pixels are stored beside each line.
const blockWidth = 64

// block is a stretch of a row. While one colour or one opaque gradient fills it, it has no
// pixels. So a large shape costs little more than its outline, however many lie under it.
type block struct {
	colour pixel
	shader int32 // unless 0, 1 more than the index of what stands in for the colour
	pixels int32 // unless 0, 1 more than their place in the canvas's store
}

// canvas is the pixels of a picture.
type canvas struct {
	width, height int
	stride        int // blocks in a row
	blocks        []block
	shaders       []shader
	store         []*[blockWidth]pixel
	spare         []int32 // places in the store that are free again
}

func newCanvas(width, height int) *canvas {
	stride := (width + blockWidth - 1) / blockWidth
	return &canvas{width: width, height: height, stride: stride, blocks: make([]block, stride*height)}
}

// pixelsOf returns those of the i-th block, to be painted one by one.
func (c *canvas) pixelsOf(i int) *[blockWidth]pixel {
	b := &c.blocks[i]
	if b.pixels != 0 {
		return c.store[b.pixels-1]
	}
	if last := len(c.spare) - 1; last >= 0 {
		b.pixels, c.spare = c.spare[last], c.spare[:last]
	} else {
		c.store = append(c.store, new([blockWidth]pixel))
		b.pixels = int32(len(c.store))
	}
	pixels := c.store[b.pixels-1]
	for k := range pixels {
		pixels[k] = b.colour
		if b.shader != 0 {
			pixels[k] = c.shaders[b.shader-1].at(i%c.stride*blockWidth+k, i/c.stride)
		}
	}
	return pixels
}

// replace gives the i-th block other contents.
func (c *canvas) replace(i int, b block) {
	if old := c.blocks[i].pixels; old != 0 {
		c.spare = append(c.spare, old)
	}
	c.blocks[i] = b
}

// fill paints a run of a row in one colour.
func (c *canvas) fill(y, from, to int, p pixel) {
	for from < to {
		i, first := y*c.stride+from/blockWidth, from%blockWidth
		b, count := c.blocks[i], min(to-from, blockWidth-first)
		from += count
		if count == blockWidth && (p>>24 == 255 || b.pixels == 0 && b.shader == 0) {
			c.replace(i, block{colour: p.over(b.colour)})
			continue
		}
		pixels := c.pixelsOf(i)[first : first+count]
		for k, behind := range pixels {
			pixels[k] = p
			if p>>24 < 255 {
				pixels[k] = p.over(behind)
			}
		}
	}
}

// shade paints a run of a row with the last of the shaders, which is opaque, covering so
// many 255ths of each pixel.
func (c *canvas) shade(y, from, to int, cover uint32) {
	for x := from; x < to; x++ {
		if x%blockWidth == 0 && x+blockWidth <= to && cover == 255 {
			c.replace(y*c.stride+x/blockWidth, block{shader: int32(len(c.shaders))})
			x += blockWidth - 1
		} else {
			c.dot(x, y, c.shaders[len(c.shaders)-1].at(x, y).times(cover))
		}
	}
}

// dot paints one pixel.
func (c *canvas) dot(x, y int, p pixel) {
	at := &c.pixelsOf(y*c.stride + x/blockWidth)[x%blockWidth]
	*at = p.over(*at)
}
