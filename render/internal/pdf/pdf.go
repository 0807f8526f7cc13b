// Package pdf writes a scene as a PDF file of one page. Its text can be selected and
// searched, and the file holds just the glyphs that it shows.
//
// The fonts are built anew from outlines, with one glyph for each cluster of shaped text,
// so that any script is copied as it was typed. The file has no date, so the same scene
// gives the same bytes.
package pdf

import (
	"bytes"
	"compress/zlib"
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/cpconv/cpconv/internal/geometry/geom"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// maxSide is the longest that a page may be, in its own units.
const maxSide = 14_400

// Write writes a part of a scene as the page, enlarged by a factor.
func Write(ctx context.Context, out io.Writer, s *scene.Scene, page geom.Rect, zoom float64, setter *typeface.Setter) error {
	d := newDocument(setter)
	w, h := page.Size()
	w, h = zoom*w, zoom*h
	unit := math.Ceil(max(w, h) / maxSide)
	toPage := scene.Translation(-page.Min.X, -page.Max.Y).Then(scene.Scaling(zoom/unit, -zoom/unit))
	c := d.newContent(scene.Coarse)
	c.transform(toPage)
	c.item(&scene.Item{Kind: scene.Polygon, Points: page.Corners(), Fill: s.Background})
	for _, g := range s.Groups {
		if err := ctx.Err(); err != nil {
			return err
		}
		for i := range g.Items {
			c.item(&g.Items[i])
		}
	}
	var links []string
	for _, area := range s.Areas() {
		if area.Link != "" {
			links = append(links, d.add(fmt.Sprintf("<</Type/Annot/Subtype/Link/Border[0 0 0]/Rect%s/A<</S/URI/URI<%x>>>>>",
				rectangle(geom.Bounds(toPage.Apply(area.Box.Min), toPage.Apply(area.Box.Max))), ascii(area.Link))))
		}
	}
	pages := d.add("")
	d.set(pages, "<</Type/Pages/Count 1/Kids["+d.add(fmt.Sprintf(
		// Doxygen finds the size of a page only if a space follows the key.
		"<</Type/Page/Parent %s/MediaBox [0 0 %s]/UserUnit %s/Group<</S/Transparency/CS/DeviceRGB>>/Resources %s/Contents %s/Annots[%s]>>",
		pages, scene.Numbers(w/unit, h/unit), scene.Numbers(unit), d.resources, d.addStream("", c.out), strings.Join(links, " ")))+"]>>")
	return d.finish(out, d.add("<</Type/Catalog/Pages "+pages+">>"))
}

// ascii returns a link with all else escaped, as PDF wants it.
func ascii(link string) string {
	var out strings.Builder
	for _, b := range []byte(strings.TrimSpace(link)) {
		if b <= ' ' || b > '~' {
			fmt.Fprintf(&out, "%%%02X", b)
		} else {
			out.WriteByte(b)
		}
	}
	return out.String()
}

// document is the objects of a file. They refer to each other by strings such as "3 0 R".
type document struct {
	objects   []string
	resources string                       // the one dictionary of them, which all contents share
	named     map[string]map[string]string // the names of resources, by their kind and value
	artworks  map[*scene.Artwork]string    // their names
	fonts     []*subset                    // in the order of their first use
	setter    *typeface.Setter
	packer    *zlib.Writer
}

func newDocument(setter *typeface.Setter) *document {
	d := &document{named: map[string]map[string]string{}, artworks: map[*scene.Artwork]string{}, setter: setter, packer: zlib.NewWriter(nil)}
	d.resources = d.add("")
	return d
}

// add adds an object and returns the reference to it.
func (d *document) add(object string) string {
	d.objects = append(d.objects, object)
	return fmt.Sprint(len(d.objects), " 0 R")
}

// set replaces an object.
func (d *document) set(reference, object string) {
	var number int
	_, _ = fmt.Sscan(reference, &number) // add made it
	d.objects[number-1] = object
}

// addStream adds compressed data with the given entries.
func (d *document) addStream(entries string, data []byte) string {
	var packed bytes.Buffer
	d.packer.Reset(&packed)
	_, _ = d.packer.Write(data) // a buffer takes it all
	_ = d.packer.Close()
	return d.addRaw(entries+"/Filter/FlateDecode", packed.String())
}

func (d *document) addRaw(entries, data string) string {
	return d.add(fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(data), data))
}

// name returns the name of a resource of some kind, such as "Font".
func (d *document) name(kind, value string) string {
	if d.named[kind] == nil {
		d.named[kind] = map[string]string{}
	}
	if d.named[kind][value] == "" {
		d.named[kind][value] = fmt.Sprint("/", kind[:1], len(d.named[kind]))
	}
	return d.named[kind][value]
}

func (d *document) finish(out io.Writer, catalog string) error {
	d.embedFonts()
	var resources strings.Builder
	for _, kind := range slices.Sorted(maps.Keys(d.named)) {
		resources.WriteString("/" + kind + "<<")
		for _, value := range slices.Sorted(maps.Keys(d.named[kind])) {
			resources.WriteString(d.named[kind][value] + " " + value + "\n")
		}
		resources.WriteString(">>")
	}
	d.set(d.resources, "<<"+resources.String()+">>")

	var file, table bytes.Buffer
	file.WriteString("%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
	for i, object := range d.objects {
		fmt.Fprintf(&table, "%010d 00000 n \n", file.Len())
		fmt.Fprintf(&file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	size := len(d.objects) + 1
	fmt.Fprintf(&file, "xref\n0 %d\n0000000000 65535 f \n%strailer\n<</Size %d/Root %s>>\nstartxref\n%d\n%%%%EOF\n", size, &table, size, catalog, file.Len())
	_, err := file.WriteTo(out)
	return err
}

func rectangle(r geom.Rect) string {
	return "[" + scene.Numbers(r.Min.X, r.Min.Y, r.Max.X, r.Max.Y) + "]"
}

// hexadecimal returns a text as a string of UTF-16.
func hexadecimal(text string) string {
	out := []byte{'<'}
	for _, unit := range utf16.Encode([]rune(text)) {
		out = fmt.Appendf(out, "%04X", unit)
	}
	return string(out) + ">"
}
