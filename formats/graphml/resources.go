package graphml

import (
	"strings"

	"github.com/beevik/etree"

	"github.com/cpconv/cpconv/formats/graphml/internal/desktop"
	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/xmlscan"
)

// resourcesIn returns the resources of a file. They follow the graph that needs them, so
// they are looked for from the end, and scanned apart.
func resourcesIn(text string) desktop.Resources {
	return desktop.Resources{List: func() *etree.Element {
		end := strings.LastIndex(text, ":Resources>")
		start := strings.LastIndex(text[:max(end, 0)], "</")
		if start < 0 {
			return nil
		}
		start = strings.LastIndex(text[:start], "<"+text[start+len("</"):end]+":Resources")
		if start < 0 {
			return nil
		}
		s := xmlscan.New("")
		s.Restart(text, start)
		if !s.Child() {
			return nil
		}
		return s.Tree()
	}}
}

func (w *writer) resourceList() *etree.Element {
	for data := range dom.Children(w.root, "data") {
		if list := dom.Child(data, "Resources"); list != nil {
			return list
		}
	}
	return nil
}

func (w *writer) addResourceList() *etree.Element {
	k := w.newKey(&key{domain: forFile, field: fieldDesktop, fixed: true})
	w.declaration[k] = dom.New(w.root.Space, "key", "for", "graphml", "id", k.id, "yfiles.type", "resources")
	return dom.Add(w.root, "data", "key", k.id).CreateElement(w.yPrefix + ":Resources")
}
