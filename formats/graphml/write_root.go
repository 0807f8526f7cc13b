package graphml

import (
	"bufio"
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/desktop"
	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/live"
)

// liveCommon starts the URIs of yEd Live's own namespaces and keys.
const liveCommon = "http://www.yworks.com/xml/yfiles-common/"

// openRoot parses the source's root and declares the namespaces of the dialect.
func (w *writer) openRoot(native bool) {
	w.comments, w.root = w.parse(w.doc.shell)
	if _, declared := dom.Lookup(w.root, "", "xmlns"); !declared && w.root.Space == "" {
		dom.Set(w.root, "xmlns", graphmlNamespace)
	}
	bound := map[string]bool{"xmlns:" + w.doc.hintPrefix: true}
	for _, a := range w.root.Attr {
		bound[a.FullKey()] = true
	}
	for _, a := range w.doc.namespaces {
		if !bound[a.Name] && a.Value != hintNamespace {
			bound[a.Name] = true
			w.root.Attr = append(w.root.Attr, etree.Attr{Space: "xmlns", Key: strings.TrimPrefix(a.Name, "xmlns:"), Value: a.Value})
		}
	}
	schema := graphmlNamespace + "/1.0/graphml.xsd"
	converted := w.doc.usesLive && !w.live || w.doc.usesDesktop && !w.desktop
	if w.desktop {
		if uri, _ := dom.Lookup(w.root, "xmlns", "y"); converted && !w.doc.foreign && strings.HasPrefix(uri, liveCommon) {
			dom.Set(w.root, "xmlns:y", desktop.Namespace)
		}
		w.yPrefix = w.prefix("y", desktop.Namespace, func(uri string) bool { return uri == desktop.Namespace })
		schema = "http://www.yworks.com/xml/schema/graphml/1.1/ygraphml.xsd"
	}
	if w.live {
		w.livePrefixes = live.Prefixes{
			Common: w.versionedPrefix("y", liveCommon, "3.0"),
			Markup: w.versionedPrefix("x", liveCommon+"markup/", "3.0"),
			HTML:   w.versionedPrefix("yjs", "http://www.yworks.com/xml/yfiles-for-html/", "2.0/xaml"),
		}
	}
	if !native {
		dom.Set(w.root, "xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance", "xsi:schemaLocation", graphmlNamespace+" "+schema)
	} else if location := w.root.SelectAttr("schemaLocation"); converted && location != nil {
		location.Value = graphmlNamespace + " " + schema
	}
}

// prefix returns the prefix of the first namespace that passes a test. If there
// is none it declares one for a URI.
func (w *writer) prefix(usual, uri string, test func(uri string) bool) string {
	for _, a := range w.root.Attr {
		if a.Space == "xmlns" && a.Key != "" && test(a.Value) {
			return a.Key
		}
	}
	for {
		if _, bound := dom.Lookup(w.root, "xmlns", usual); !bound && usual != w.doc.hintPrefix && !w.doc.own(usual) {
			dom.Set(w.root, "xmlns:"+usual, uri)
			return usual
		}
		usual += "y"
	}
}

// versionedPrefix is prefix, with a colon, for a URI in any of its versions.
func (w *writer) versionedPrefix(usual, base, version string) string {
	return w.prefix(usual, base+version, func(uri string) bool {
		rest, found := strings.CutPrefix(uri, base)
		return found && strings.TrimLeft(rest, "0123456789.") == strings.TrimLeft(version, "0123456789.")
	}) + ":"
}

// printFile prints the root around the nodes and edges printed before.
func (w *writer) printFile(to *bufio.Writer, top *edit, nodes, edges *printer) {
	keys := w.declarations()
	if w.hinted || w.flat {
		dom.Set(w.root, "xmlns:"+w.doc.hintPrefix, hintNamespace)
	}
	p := &printer{w: w}
	p.WriteString(xmlDeclaration)
	p.comments(w.comments, 0)
	p.startTag(w.root, 0, ">\n")
	for _, token := range w.root.Child {
		el, isElement := token.(*etree.Element)
		if isElement && !w.is(el, "desc") {
			for _, declaration := range keys {
				p.skeleton(declaration, forFile, 1, nil)
			}
			keys = nil
		}
		if el != top.el {
			p.content(token, forFile, 1)
			continue
		}
		p.graph(el, 1, func() {
			for _, part := range []*printer{p, nodes, edges} {
				part.drain(to)
			}
		})
	}
	p.endTag(w.root, 0)
	p.drain(to)
}
