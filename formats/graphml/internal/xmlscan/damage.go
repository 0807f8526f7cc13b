package xmlscan

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// Damage to a document often shows far from where it is, or not at all. These functions
// find the place.

// cutShort returns the cause to give if a fault lies in a last token that never ends.
func (s *Scanner) cutShort(offset int) (cause string, ok bool) {
	switch n := len(s.open); {
	case strings.Contains(s.src[offset:], ">"):
	case n > 0:
		return fmt.Sprintf("the file ends early, before the <%s> of line %d is closed", s.open[n-1].name, s.Line(s.open[n-1].start)), true
	case !s.hadRoot && s.Pos < len(s.src) && s.src[s.Pos] == '<':
		return "the file ends early, inside a tag", true
	}
	return "", false
}

// failMismatch reports an end tag that is not that of the open element. If one of that
// element's children looks like its sibling, the fault is before that child.
func (s *Scanner) failMismatch() Kind {
	last := s.open[len(s.open)-1]
	line, indent := s.Line(last.start), codec.Indent(s.src, last.start)
	ahead := Scanner{src: s.src[:s.Start], Pos: last.start, lineEnd: s.lineEnd}
	indented := codec.Indent(s.src, s.Start) < indent // the file indents what an element holds
	for ahead.Child(); ahead.Child(); ahead.Skip() {
		if own := codec.Indent(s.src, ahead.Start); ahead.Name == last.name && own <= indent || indented && own >= 0 && own <= indent {
			return s.Fail(ahead.Start, fmt.Sprintf("an end tag is missing before this: the <%s> of line %d is still open", last.name, line))
		}
	}
	return s.Fail(s.Start, fmt.Sprintf("mismatched tag: </%s> where <%s> of line %d should close", s.Name, last.name, line))
}

// noteStray notes the current text, which stands among elements or ends like a tag.
func (s *Scanner) noteStray() {
	text := strings.TrimLeftFunc(s.src[s.Start:s.Pos], unicode.IsSpace)
	if text == "" || s.Warnings == nil {
		return
	}
	at := s.Pos - len(text)
	text, _, _ = strings.Cut(text, "\n")
	message := fmt.Sprintf("the text %s stands where only elements belong, and is ignored", codec.Excerpt(text))
	text = strings.TrimSpace(text)
	if strings.HasSuffix(text, ">") && !strings.HasPrefix(text, ">") {
		message = fmt.Sprintf(`the text %s looks like a tag that lacks its "<"`, codec.Excerpt(text))
		if s.lostTag == nil {
			s.lostTag = &lostTag{at, message}
		}
	}
	s.Warnings.Warn("stray-text", s.Line(at), message)
}

// lostTag is text that was probably meant as a tag, and takes the blame for any later fault.
type lostTag struct {
	offset int
	cause  string
}

var bareYEdTag = regexp.MustCompile(`^/?y:\w+/?>$`)

// endsLikeTag reports whether raw text ends as a tag does that no "&lt;" has started.
func endsLikeTag(raw string) bool {
	raw = strings.TrimSpace(raw)
	if bareYEdTag.MatchString(raw) {
		return true
	}
	return (strings.HasSuffix(raw, `"/>`) || strings.HasSuffix(raw, `">`)) && strings.Contains(raw, `="`) && !strings.Contains(raw, "&")
}

// checkNames warns of misleading characters in the current tag: in its names, and in
// the values that are keywords or name a key.
func (s *Scanner) checkNames() {
	check := func(name string) {
		if codec.Misleads(name) {
			s.Warnings.CheckName(s.Line(s.Start), name)
		}
	}
	check(s.Name)
	_, tag := Split(s.Name)
	for _, a := range s.Attrs {
		check(a.Name)
		switch a.Name {
		case "edgedefault", "yfiles.foldertype", "type", "color", "configuration":
			check(a.Value)
		default:
			if tag == "key" || tag == "data" || tag == "Arrows" {
				check(a.Value)
			}
		}
	}
}
