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

const blockWidth = 64

// block is a stretch of a row. While it has one colour it is painted as one pixel, so a
// large shape costs little more than its outline, however many others lie under it.
type block struct {
	colour pixel
	pixels int32 // 0 if all have the colour; else 1 more than their place in the canvas's store
}

// canvas is the pixels of a picture.
type canvas struct {
	width, height int
	stride        int // blocks in a row
	blocks        []block
	store         []*[blockWidth]pixel
	spare         []int32 // places in the store that are free again
}

func newCanvas(width, height int) *canvas {
	stride := (width + blockWidth - 1) / blockWidth
	return &canvas{width: width, height: height, stride: stride, blocks: make([]block, stride*height)}
}

// pixelsOf returns those of a block, to be painted one by one.
func (c *canvas) pixelsOf(b *block) *[blockWidth]pixel {
	if b.pixels == 0 {
		if last := len(c.spare) - 1; last >= 0 {
			b.pixels, c.spare = c.spare[last], c.spare[:last]
		} else {
			c.store = append(c.store, new([blockWidth]pixel))
			b.pixels = int32(len(c.store))
		}
		for i, pixels := 0, c.store[b.pixels-1]; i < blockWidth; i++ {
			pixels[i] = b.colour
		}
	}
	return c.store[b.pixels-1]
}

// fill paints a run of a row in one colour.
func (c *canvas) fill(y, from, to int, p pixel) {
	for from < to {
		b, first := &c.blocks[y*c.stride+from/blockWidth], from%blockWidth
		count := min(to-from, blockWidth-first)
		switch from += count; {
		case count == blockWidth && b.pixels == 0:
			b.colour = p.over(b.colour)
		case count == blockWidth && p>>24 == 255:
			c.spare, *b = append(c.spare, b.pixels), block{colour: p}
		default:
			pixels := c.pixelsOf(b)[first : first+count]
			for i, behind := range pixels {
				pixels[i] = p.over(behind)
			}
		}
	}
}

// dot paints one pixel.
func (c *canvas) dot(x, y int, p pixel) {
	at := &c.pixelsOf(&c.blocks[y*c.stride+x/blockWidth])[x%blockWidth]
	*at = p.over(*at)
}
