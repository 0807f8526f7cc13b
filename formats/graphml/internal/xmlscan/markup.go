package xmlscan

import (
	"fmt"
	"strings"
)

// declaration reads what starts with "<!".
func (s *Scanner) declaration(rest string) Kind {
	switch {
	case strings.HasPrefix(rest, "<!--"):
		if !s.until(s.Pos+len("<!--"), "-->", "comment") {
			return Done
		}
		if strings.Contains(s.Text, "--") || strings.HasSuffix(s.Text, "-") {
			return s.Fail(s.Start, `"--" inside a comment`)
		}
		return Comment
	case strings.HasPrefix(rest, "<![CDATA[") && len(s.open) > 0:
		if !s.until(s.Pos+len("<![CDATA["), "]]>", "CDATA section") {
			return Done
		}
		return CData
	case strings.HasPrefix(rest, "<!DOCTYPE") && !s.hadRoot:
		return s.doctype()
	}
	return s.Fail(s.Pos, `"<!" starts no comment, and no CDATA section or DOCTYPE in its proper place`)
}

// until takes the text from an offset up to a mark, and moves past the mark.
func (s *Scanner) until(from int, mark, what string) bool {
	n := strings.Index(s.src[from:], mark)
	if n < 0 {
		s.Fail(s.Start, fmt.Sprintf("the file ends before the %s that starts here is closed with %q", what, mark))
		return false
	}
	s.Text, s.Pos = s.src[from:from+n], from+n+len(mark)
	if strings.Contains(s.Text, "\r") {
		s.Text = strings.ReplaceAll(strings.ReplaceAll(s.Text, "\r\n", "\n"), "\r", "\n")
	}
	return true
}

func (s *Scanner) instruction() Kind {
	at := s.nameEnd(s.Pos + 2)
	s.Name = s.src[s.Pos+2 : at]
	if s.Name == "" {
		return s.Fail(s.Pos, `"<?" is not followed by a name`)
	}
	if strings.EqualFold(s.Name, "xml") && s.hadRoot {
		return s.Fail(s.Pos, "a second XML document starts here: a file holds one")
	}
	if !s.until(s.skipSpace(at), "?>", "instruction") {
		return Done
	}
	return Instruction
}

// doctype passes over a document type declaration, and gives an empty Text.
func (s *Scanner) doctype() Kind {
	for depth := 0; s.Pos < len(s.src) && s.err == nil; {
		rest := s.src[s.Pos:]
		s.Pos++
		switch {
		case strings.HasPrefix(rest, "<!--"):
			s.until(s.Pos+len("!--"), "-->", "DOCTYPE")
		case rest[0] == '"' || rest[0] == '\'':
			s.until(s.Pos, rest[:1], "DOCTYPE")
		case rest[0] == '<':
			depth++
		case rest[0] == '>':
			depth--
			if depth == 0 {
				s.Text = ""
				return Text
			}
		}
	}
	return s.Fail(s.Start, "the file ends before the DOCTYPE that starts here is closed")
}
