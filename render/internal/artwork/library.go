// Package artwork decodes images for a scene: PNG, JPEG and GIF into pixels, and SVG
// into the scene's own shapes. Nothing else of an SVG file survives, so it can run no
// script and load nothing.
//
// Of SVG it reads shapes, paths, transforms, gradients, <use>, <symbol>, clip paths, simple
// style sheets, lines of text and embedded bitmaps. A group's opacity goes to each of its
// shapes. A mask only clips; filters, patterns, markers, repeats of a gradient, HTML and
// links to other files are left out. [Decoded.Lost] names the first of those.
package artwork

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/render/internal/scene"
)

// The limits on one image, and on all those of a picture.
const (
	maxFileBytes = 32 << 20
	maxPixels    = 25_000_000
	allPixels    = 100_000_000
	maxWork      = 2_000_000 // the elements and points of an SVG file, each as often as it is used
	allWork      = 8_000_000
)

// What counts as work, beside elements and points. Lower prices admit larger files, and
// let a hostile one take longer.
const (
	layerWork        = 20 // for each shape that is kept
	elementWork      = 10 // for each element that is parsed
	textPerWork      = 16 // bytes of path data or style
	base64PerWork    = 64 // bytes of an inner image
	ancestorsPerWork = 8  // through which an element's properties are looked up
)

// pointsPerPixel is as in Graphviz, which takes an image to have 96 pixels an inch.
const pointsPerPixel = 0.75

// Decoded is an image that can be drawn.
type Decoded struct {
	Whole   *scene.Artwork
	Trimmed *scene.Artwork // the same, in a box that just holds what it paints
	Size    graph.Size     // in points, unless it is scaled
	Lost    string         // names a feature of the file that is not drawn, if there is one
}

// Library decodes the images of one picture, each once. It is not safe for concurrent use.
type Library struct {
	roots        []*os.Root // the folders whose files may be read
	byData       map[string]outcome
	byName       map[string]outcome
	pixels, work int // spent so far
}

type outcome struct {
	image *Decoded
	err   error
}

// Open returns a library that reads files within a folder, or within any in a list like
// PATH, or none if that is "". It must be closed. With an error it is still of use, and
// reads from the folders that could be opened.
func Open(folders string) (*Library, error) {
	l := &Library{byData: map[string]outcome{}, byName: map[string]outcome{}}
	list := filepath.SplitList(folders)
	if _, err := os.Stat(folders); err == nil { // its name may hold the separator
		list = []string{folders}
	}
	var faults error
	for _, folder := range list {
		if folder != "" {
			faults = errors.Join(faults, l.admit(folder))
		}
	}
	return l, faults
}

func (l *Library) admit(folder string) error {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return err
	}
	root, err := os.OpenRoot(folder)
	if err == nil {
		l.roots = append(l.roots, root)
	}
	return err
}

// Close lets go of the folders.
func (l *Library) Close() {
	for _, root := range l.roots {
		_ = root.Close() // nothing was written
	}
}

// Decode returns an embedded image, whose kind is told by its content.
func (l *Library) Decode(image graph.Image) (*Decoded, error) {
	o, known := l.byData[image.Data]
	if !known {
		o.image, o.err = l.bitmap(image.Data)
		if errors.Is(o.err, errNoBitmap) {
			o.image, o.err = l.drawing(image.Data)
		}
		l.byData[image.Data] = o
	}
	return o.image, o.err
}

// Load returns the image in a file of the first folder that has it. A name, or a symbolic
// link, that leads out of the folders is an error.
func (l *Library) Load(name string) (*Decoded, error) {
	o, known := l.byName[name]
	if !known {
		var data []byte
		data, o.err = l.read(name)
		if o.err == nil {
			o.image, o.err = l.Decode(graph.Image{Data: string(data)})
		} else if fault, ok := errors.AsType[*fs.PathError](o.err); ok {
			o.err = fault.Err // the caller names the file
		}
		l.byName[name] = o
	}
	return o.image, o.err
}

func (l *Library) read(name string) ([]byte, error) {
	if len(l.roots) == 0 {
		return nil, errors.New("files are read only from a folder that --images names")
	}
	fault := errOutside
	for _, root := range l.roots {
		data, err := readWithin(root, name)
		if err == nil {
			return data, nil
		}
		if errors.Is(fault, errOutside) || errors.Is(fault, fs.ErrNotExist) && !errors.Is(err, errOutside) {
			fault = err
		}
	}
	return nil, fault
}

var errOutside = errors.New("it lies outside the folder of images")

func readWithin(root *os.Root, name string) ([]byte, error) {
	if inside, err := filepath.Rel(root.Name(), name); err == nil && filepath.IsAbs(name) {
		name = inside
	}
	if !filepath.IsLocal(name) {
		return nil, errOutside
	}
	switch info, err := root.Stat(name); {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is no ordinary file")
	case info.Size() > maxFileBytes:
		return nil, fmt.Errorf("it is larger than %d MiB", maxFileBytes>>20)
	}
	file, err := root.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return io.ReadAll(io.LimitReader(file, maxFileBytes))
}
