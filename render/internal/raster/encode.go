package raster

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math"
)

// encode writes the canvas as a PNG file of so many pixels a point. Unlike package png it
// needs no copy of the pixels and tries no filters, which gain little on a diagram.
func (c *canvas) encode(out io.Writer, scale float64, opaque bool) error {
	const (
		rgb, rgba = 2, 6      // PNG's colour types
		none, up  = 0, 2      // and its filters
		large     = 6_000_000 // pixels, above which speed counts for more than the file's size
	)
	kind, channels, level := byte(rgba), 4, zlib.DefaultCompression
	if opaque {
		kind, channels = rgb, 3
	}
	if c.width*c.height > large {
		level = zlib.BestSpeed
	}
	var packed bytes.Buffer
	z, err := zlib.NewWriterLevel(&packed, level)
	if err != nil {
		return err
	}
	size := 1 + channels*c.width
	row, above, same := make([]byte, 0, size), []byte(nil), append([]byte{up}, make([]byte, size-1)...)
	for y := range c.height {
		row = c.appendRow(append(row[:0], none), y, channels)[:size]
		if bytes.Equal(row, above) {
			_, err = z.Write(same)
		} else {
			_, err = z.Write(row)
		}
		row, above = above, row
	}
	if err := errors.Join(err, z.Close()); err != nil {
		return err
	}
	w, number := bufio.NewWriter(out), binary.BigEndian.AppendUint32
	chunk := func(name string, data []byte) {
		w.Write(append(number(nil, uint32(len(data))), name...))
		w.Write(data)
		w.Write(number(nil, crc32.Update(crc32.ChecksumIEEE([]byte(name)), crc32.IEEETable, data)))
	}
	perMetre := uint32(min(math.Round(scale*72/0.0254), math.MaxInt32))
	w.WriteString("\x89PNG\r\n\x1a\n")
	chunk("IHDR", append(number(number(nil, uint32(c.width)), uint32(c.height)), 8, kind, 0, 0, 0))
	chunk("pHYs", append(number(number(nil, perMetre), perMetre), 1))
	chunk("IDAT", packed.Bytes())
	chunk("IEND", nil)
	return w.Flush()
}

// appendRow appends the bytes of a row's blocks, which may reach beyond its end, and
// frees their pixels.
func (c *canvas) appendRow(out []byte, y, channels int) []byte {
	add := func(p pixel) {
		r, g, b, a := uint32(p&255), uint32(p>>8&255), uint32(p>>16&255), uint32(p>>24)
		if a != 255 && a != 0 {
			r, g, b = min(r*255/a, 255), min(g*255/a, 255), min(b*255/a, 255)
		}
		out = append(out, byte(r), byte(g), byte(b), byte(a))[:len(out)+channels]
	}
	for i := y * c.stride; i < (y+1)*c.stride; i++ {
		b := c.blocks[i]
		if b.pixels != 0 || b.shader != 0 {
			for _, p := range c.pixelsOf(i) {
				add(p)
			}
			c.replace(i, block{})
			continue
		}
		start := len(out)
		for add(b.colour); len(out)-start < channels*blockWidth; {
			out = append(out, out[start:]...)
		}
	}
	return out
}
