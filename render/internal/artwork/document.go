package artwork

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
)

const (
	maxDepth    = 200 // of elements, and of references between them
	maxEntities = 64  // in one declaration
)

// element is one of an SVG file, or a stretch of text, which has no name.
type element struct {
	name     string
	attrs    map[string]string // with what style sheets and its style say in their stead
	text     string
	children []*element
}

// document is an SVG file.
type document struct {
	root *element
	byID map[string]*element
}

// entityPattern finds the short, literal entities that Illustrator declares.
var entityPattern = regexp.MustCompile(`<!ENTITY\s+([\w.-]+)\s+"([^"&%<]{0,256})"`)

var errNoImage = errors.New("it is no SVG, PNG, JPEG or GIF file")

func parse(data string) (*document, error) {
	decoder := xml.NewDecoder(strings.NewReader(strings.ToValidUTF8(data, "\ufffd")))
	decoder.Strict, decoder.Entity = false, maps.Clone(xml.HTMLEntity)
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	doc, open := &document{byID: map[string]*element{}}, []*element{{}}
	var all []*element
	for doc.root == nil || len(open) > 1 {
		token, err := decoder.Token()
		switch {
		case err != nil && doc.root == nil:
			return nil, errNoImage
		case err != nil:
			return nil, fmt.Errorf("its SVG is broken: %w", err)
		case len(open) > maxDepth || len(all) > maxWork/elementWork:
			return nil, errTooComplex
		}
		switch parent := open[len(open)-1]; token := token.(type) {
		case xml.Directive:
			for _, entity := range entityPattern.FindAllSubmatch(token, maxEntities) {
				decoder.Entity[string(entity[1])] = string(entity[2])
			}
		case xml.StartElement:
			e := &element{name: token.Name.Local, attrs: make(map[string]string, len(token.Attr))}
			for _, a := range token.Attr {
				if a.Name.Space == "" || a.Name.Local == "href" {
					e.attrs[a.Name.Local] = strings.TrimSpace(a.Value)
				}
			}
			doc.root = cmp.Or(doc.root, e)
			if doc.root.name != "svg" {
				return nil, errNoImage
			}
			if id := e.attrs["id"]; id != "" && doc.byID[id] == nil {
				doc.byID[id] = e
			}
			parent.children, open, all = append(parent.children, e), append(open, e), append(all, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if parent.name == "text" || parent.name == "tspan" || parent.name == "style" {
				parent.children = append(parent.children, &element{text: string(token)})
			}
		}
	}
	return doc, applyStyles(all)
}

// target returns the element that a reference such as "#a" or "url(#a)" names, or nil.
func (d *document) target(reference string) *element {
	reference, _, _ = strings.Cut(strings.TrimPrefix(reference, "url("), ")")
	if id, ok := strings.CutPrefix(strings.Trim(reference, `"' `), "#"); ok {
		return d.byID[id]
	}
	return nil
}

// rule is one of a style sheet. Its place is that among all the rules.
type rule struct {
	place        int
	declarations string
}

var cssComment = regexp.MustCompile(`(?s)/\*.*?\*/`)

// applyStyles turns what the style sheets and the style attributes say into attributes.
// It knows the selectors *, tag, .class, tag.class and #id.
func applyStyles(all []*element) error {
	var sheet strings.Builder
	for _, e := range all {
		for _, child := range e.children {
			if e.name == "style" {
				sheet.WriteString(child.text)
			}
		}
	}
	rules := map[string][]rule{}
	for place, text := range strings.Split(cssComment.ReplaceAllString(sheet.String(), ""), "}") {
		selectors, declarations, _ := strings.Cut(text, "{")
		for selector := range strings.SplitSeq(selectors, ",") {
			selector = strings.TrimSpace(selector)
			rules[selector] = append(rules[selector], rule{place, declarations})
		}
	}
	work := 0
	for _, e := range all {
		var ofClass []rule
		for class := range strings.FieldsSeq(e.attrs["class"]) {
			ofClass = append(append(ofClass, rules["."+class]...), rules[e.name+"."+class]...)
			if len(ofClass) > maxWork {
				return errTooComplex
			}
		}
		slices.SortStableFunc(ofClass, func(a, b rule) int { return a.place - b.place })
		for _, r := range slices.Concat(rules["*"], rules[e.name], ofClass, rules["#"+e.attrs["id"]], []rule{{declarations: e.attrs["style"]}}) {
			work += 1 + len(r.declarations)/textPerWork
			if work > maxWork {
				return errTooComplex
			}
			for declaration := range strings.SplitSeq(r.declarations, ";") {
				if name, value, ok := strings.Cut(declaration, ":"); ok {
					e.attrs[strings.TrimSpace(name)] = strings.TrimSpace(strings.TrimSuffix(value, "!important"))
				}
			}
		}
	}
	return nil
}
