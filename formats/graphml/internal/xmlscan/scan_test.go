package xmlscan

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var sound = []string{
	"<a/>",
	"<?xml version='1.0'?>\n<!-- c --><a b='1' c = \"&lt;&#65;&#x42;\"><d:e/>x]y<![CDATA[<&\r\n]]><?p q?>\r\n\r</a >\n",
	"<!DOCTYPE a [<!ENTITY e '>'><!-- ' -->]><a>é&amp;&apos;</a>",
	"<é·1 x.y-z=''>&#13;&#x1F525;</é·1>",
}

var faulty = map[string]string{
	"<a>\n<b></a>":           "2:4: mismatched tag: </a> where <b> of line 2 should close",
	"<a>\r<b>\r":             "2:4: the file ends early, before the <b> of line 2 is closed",
	"<a/><b/>":               "1:5: a second root element",
	"<a/>x":                  "1:5: text outside the root element",
	"<a/></a>":               "1:5: </a> closes nothing",
	"<a b='1' b='2'/>":       "1:1: the tag <a> repeats the attribute b",
	"<a b=1/>":               "1:4: the attribute b needs a value in quotes",
	"<a b='1'c='2'/>":        "1:9: unexpected 'c' in the tag <a>",
	"<a b='<'/>":             "1:4: the value of b has no closing quote",
	"<a>é & b</a>":           `1:6: "&" starts no reference`,
	"<a>1 < 2</a>":           `1:6: "<" starts no tag`,
	"<a>&nbsp;</a>":          "1:4: the entity &nbsp; is not one of XML's five",
	"<a>&#1;</a>":            "1:4: XML does not allow the character U+0001",
	"<a>&#55357;</a>":        "1:4: XML does not allow the character U+D83D",
	"<a>\x1b</a>":            "1:4: XML does not allow the character U+001B",
	"<a>]]></a>":             `1:4: "]]>" in text`,
	"<a><!-- x -- y --></a>": `1:4: "--" inside a comment`,
	"<a><![CDATA[x</a>":      "1:4: the file ends before the CDATA section that starts here is closed with \"]]>\"",
	"<!DOCTYPE a [<a/>":      "1:1: the file ends before the DOCTYPE that starts here is closed",
	"<a/><?xml version=''?>": "1:5: a second XML document starts here",
}

// outline gathers the tags and texts of a document.
type outline struct {
	strings.Builder
}

func (o *outline) attr(name, value string) {
	// The standard library does not turn the white space of a value into spaces.
	o.WriteString(" " + name + "=" + strings.NewReplacer("\n", " ", "\t", " ").Replace(value) + "\x00")
}

func ours(text string) (string, error) {
	var o outline
	s := New(text)
	for kind := s.Next(); kind != Done; kind = s.Next() {
		switch kind {
		case Open:
			o.WriteString("\x01" + s.Name)
			for _, a := range s.Attrs {
				o.attr(a.Name, a.Value)
			}
		case Close:
			o.WriteString("\x02")
		case Text, CData:
			o.WriteString(s.Text)
		}
	}
	return o.String(), s.Err()
}

func standard(text string) (string, error) {
	for d := xml.NewDecoder(strings.NewReader(text)); ; {
		if _, err := d.Token(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return "", err
		}
	}
	name := func(n xml.Name) string { return strings.TrimPrefix(n.Space+":"+n.Local, ":") }
	var o outline
	for d, depth := xml.NewDecoder(strings.NewReader(text)), 0; ; {
		token, _ := d.RawToken()
		switch token := token.(type) {
		case nil:
			return o.String(), nil
		case xml.StartElement:
			depth++
			o.WriteString("\x01" + name(token.Name))
			for _, a := range token.Attr {
				o.attr(name(a.Name), a.Value)
			}
		case xml.EndElement:
			depth--
			o.WriteString("\x02")
		case xml.CharData:
			if depth > 0 {
				o.Write(token)
			}
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range faulty {
		if _, err := ours(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestReferencesAndWhiteSpace(t *testing.T) {
	s := New("<a b='x\r\ny\t&#10;'>&#55357;&#56613;</a>")
	s.Child()
	value, _ := s.Attr("b")
	if text, _ := s.Content(); value != "x y \n" || text != "🔥" || s.Err() != nil {
		t.Errorf("got %q and %q, %v", value, text, s.Err())
	}
}

var (
	// The standard library refuses these, and we do not.
	tolerated = regexp.MustCompile(`invalid XML name|unsupported version|encoding|expected (element|attribute) name`)
	// The standard library lets these pass, though XML forbids them.
	stricter  = regexp.MustCompile(`root element|no XML element|repeats the attribute|second XML document|in the tag|does not allow|starts no (tag|comment)|DOCTYPE|"<\?"`)
	surrogate = regexp.MustCompile(`&#0*5[567]\d\d\d;|&#x0*[dD][89a-fA-F]`)
)

func FuzzAgainstTheStandardLibrary(f *testing.F) {
	for _, text := range sound {
		if _, err := ours(text); err != nil {
			f.Errorf("%q: %v", text, err)
		}
		f.Add(text)
	}
	for text := range faulty {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, ourErr := ours(text)
		want, theirErr := standard(text)
		switch {
		case surrogate.MatchString(text):
		case ourErr == nil && theirErr == nil:
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%q is read differently:\n%s", text, diff)
			}
		case ourErr == nil && !tolerated.MatchString(theirErr.Error()):
			t.Errorf("%q passes, but: %v", text, theirErr)
		case theirErr == nil && !stricter.MatchString(ourErr.Error()):
			t.Errorf("%q is well formed, but: %v", text, ourErr)
		}
	})
}
