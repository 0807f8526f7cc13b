package xmlscan

import (
	"strings"

	"github.com/beevik/etree"
)

// Tree moves from an Open to its Close and returns the element between them.
func (s *Scanner) Tree() *etree.Element {
	el := etree.NewElement(s.Name)
	if len(s.Attrs) > 0 {
		el.Attr = make([]etree.Attr, len(s.Attrs))
	}
	for i, a := range s.Attrs {
		space, key := Split(a.Name)
		el.Attr[i] = etree.Attr{Space: space, Key: key, Value: a.Value}
	}
	for {
		switch s.Next() {
		case Open:
			el.AddChild(s.Tree())
		case Text:
			el.CreateText(s.Text)
		case CData:
			el.CreateCData(s.Text)
		case Comment:
			el.CreateComment(s.Text)
		case Instruction:
			el.CreateProcInst(s.Name, s.Text)
		case Close, Done:
			return el
		}
	}
}

// Content moves from an Open to its Close and returns the text directly inside
// it, and its first child element if it has one.
func (s *Scanner) Content() (text string, first *etree.Element) {
	var long strings.Builder
	for {
		switch s.Next() {
		case Open:
			if first == nil {
				first = s.Tree()
			} else {
				s.Skip()
			}
		case Text, CData:
			if text == "" {
				text = s.Text
				continue
			}
			if long.Len() == 0 {
				long.WriteString(text)
			}
			long.WriteString(s.Text)
			text = long.String()
		case Close, Done:
			return text, first
		}
	}
}

// Split returns the prefix of a name, if any, and the rest.
func Split(name string) (prefix, local string) {
	if at := strings.IndexByte(name, ':'); at >= 0 {
		return name[:at], name[at+1:]
	}
	return "", name
}
