package desktop

import (
	"cmp"
	"encoding/base64"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
	"github.com/cpconv/cpconv/graph"
)

const svgType = "image/svg+xml"

// Resources are the images and icons of a document, which realizers refer to by id.
type Resources struct {
	// List returns the element that holds them, or nil. It is called once, when the
	// first is needed. Make adds that element to a document that has none.
	List, Make func() *etree.Element

	list   *etree.Element
	byID   map[string]*etree.Element
	images map[string]graph.Image // by id, once decoded
	icons  map[string]graph.Part  // likewise
	ids    map[graph.Image]string // of those that were added
}

func (rs *Resources) find(id string) *etree.Element {
	if rs.byID == nil {
		rs.list, rs.byID, rs.ids = rs.List(), map[string]*etree.Element{}, map[graph.Image]string{}
		rs.images, rs.icons = map[string]graph.Image{}, map[string]graph.Part{}
		for el := range dom.Children(rs.list, "Resource") {
			rs.byID[dom.Attr(el, "id")] = el
		}
	}
	return rs.byID[id]
}

// imageOf returns the image of a realizer or an icon. If the document lacks it, it has a
// media type and no data.
func (rs *Resources) imageOf(r *etree.Element) graph.Image {
	svg := dom.Child(dom.Child(r, "SVGModel"), "SVGContent")
	id := cmp.Or(dom.Attr(svg, "refid"), dom.Attr(dom.Child(r, "Image"), "refid"), dom.Attr(r, "image"))
	resource := rs.find(id)
	image, decoded := rs.images[id]
	switch {
	case resource == nil:
		return graph.Image{MediaType: "image/png"}
	case decoded:
		return image
	case svg != nil:
		image = graph.Image{MediaType: svgType, Data: resource.Text()}
	default:
		data, _ := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(resource.Text()), ""))
		image = graph.Image{MediaType: "image/png", Data: string(data)}
		if strings.HasPrefix(image.Data, "\xff\xd8") {
			image.MediaType = "image/jpeg"
		} else if strings.HasPrefix(image.Data, "GIF8") {
			image.MediaType = "image/gif"
		}
	}
	rs.images[id] = image
	return image
}

// canEmbed reports whether a document can hold an image.
func canEmbed(image graph.Image) bool {
	return image.MediaType != svgType || utf8.ValidString(image.Data) && xmlscan.FirstIllegal(image.Data) < 0
}

// setImage makes a realizer one that shows an image, which is stored once however
// often it is shown.
func (rs *Resources) setImage(r *etree.Element, image graph.Image) {
	rs.find("")
	id, stored := rs.ids[image]
	if !stored {
		for n := len(rs.byID) + 1; id == "" || rs.byID[id] != nil; n++ {
			id = strconv.Itoa(n)
		}
		if rs.list == nil {
			rs.list = rs.Make()
		}
		resource := dom.Add(rs.list, "Resource", "id", id)
		rs.ids[image], rs.byID[id] = id, resource
		if image.MediaType != svgType {
			dom.Set(resource, "type", "java.awt.image.BufferedImage")
			resource.SetText(base64.StdEncoding.EncodeToString([]byte(image.Data)))
		} else if canEmbed(image) {
			resource.SetText(image.Data)
		}
	}
	if image.MediaType != svgType {
		r.Tag = "ImageNode"
		dom.Add(r, "Image", "alphaImage", "true", "refid", id)
		return
	}
	r.Tag = "SVGNode"
	dom.Add(r, "SVGNodeProperties", "usingVisualBounds", "false")
	dom.Add(dom.Add(r, "SVGModel", "svgBoundsPolicy", "0"), "SVGContent", "refid", id)
}
