package formats

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"github.com/cpconv/cpconv/formats/internal/codec"
)

// detect finds the format of a text from how it starts. The file's extension
// counts only for a text that is none of the formats as it stands, so that the
// reader which was meant says what is wrong with it.
func detect(text string, in *codec.Input) (Format, error) {
	rest := skipComments(text)
	line := 1 + strings.Count(text[:len(text)-len(rest)], "\n")
	switch {
	case rest == "":
		return "", in.Fail(0, 0, "the file holds only comments")
	case rest[0] == '<':
		return detectXML(rest, line, in)
	}
	if format := detectKeyword(rest); format != "" {
		return format, nil
	}
	if what := otherLanguage(rest); what != "" {
		return "", in.Fail(line, 0, fmt.Sprintf("this looks like %s, %s", what, codec.NotAFormat))
	}
	if fence := codec.FenceLine(text); fence > 0 {
		return "", in.Fail(fence, 0, "this is Markdown: save the diagram as a file of its own")
	}
	if format := formatOfName(in.File); format == DOT || format == GML {
		return format, nil
	}
	start, _, _ := strings.Cut(rest, "\n")
	return "", in.Fail(line, 0, fmt.Sprintf("this is %s: it starts with %.40q, where <graphml>, graph [, graph { or digraph { should be", codec.NotAFormat, start))
}

// skipComments passes blanks and the comments of DOT and GML. An unclosed
// comment stays.
func skipComments(text string) string {
	for {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
		switch {
		case strings.HasPrefix(text, "#"), strings.HasPrefix(text, "//"):
			_, text, _ = strings.Cut(text, "\n")
		case strings.HasPrefix(text, "/*") && strings.Contains(text[2:], "*/"):
			_, text, _ = strings.Cut(text[2:], "*/")
		default:
			return text
		}
	}
}

var (
	leadingWord = regexp.MustCompile(`^[A-Za-z_]\w*`)
	gmlGraph    = regexp.MustCompile(`(?i)(^|[\s\]"])graph(\s|#.*\n)*\[`)
	dotGraph    = regexp.MustCompile(`(?i)\b(di)?graph\b[^\[\n]*\s*\{`)
	mermaid     = regexp.MustCompile(`^(graph|flowchart)[ \t]+(TB|TD|BT|LR|RL)[ \t;]*\n\s*[^\s{/#]`)
)

// detectKeyword tells DOT from GML, and returns "" for anything else.
func detectKeyword(text string) Format {
	const reach = 64 << 10 // of the pairs that may precede GML's graph
	head := text[:min(len(text), reach)]
	word := leadingWord.FindString(head)
	switch strings.ToLower(word) {
	case "":
		if strings.HasPrefix(text, "/*") {
			return DOT
		}
		return ""
	case "digraph", "strict":
		return DOT
	case "creator":
		return GML
	case "graph":
		if strings.HasPrefix(skipComments(text[len(word):]), "[") {
			return GML
		}
		if mermaid.MatchString(head) {
			return ""
		}
		return DOT
	}
	// DOT also says "graph [", but only inside its braces.
	if at := gmlGraph.FindStringIndex(head); at != nil && !dotGraph.MatchString(head[:at[0]]) {
		return GML
	}
	return ""
}

// otherLanguage names a format for graphs that is not read.
func otherLanguage(text string) string {
	head := strings.ToLower(text[:min(len(text), 256)])
	switch {
	case strings.HasPrefix(head, "version https://git-lfs"):
		return "a Git LFS pointer (run git lfs pull)"
	case mermaid.MatchString(text), strings.HasPrefix(head, "flowchart"):
		return "Mermaid"
	case strings.HasPrefix(head, "@start"):
		return "PlantUML"
	case strings.HasPrefix(head, "*vertices"), strings.HasPrefix(head, "*network"):
		return "a Pajek network"
	case head[0] == '{' && strings.HasPrefix(strings.TrimSpace(head[1:]), `"`):
		return "JSON"
	}
	return ""
}

// detectXML leaves to the GraphML reader every document whose root is not
// plainly something else.
func detectXML(text string, line int, in *codec.Input) (Format, error) {
	name := xmlRoot(text)
	local := strings.ToLower(name[strings.LastIndexByte(name, ':')+1:])
	if name == "" || local == "graphml" {
		return GraphML, nil
	}
	what, known := map[string]string{
		"html": "a web page", "svg": "an SVG picture", "gexf": "GEXF", "gxl": "GXL",
		"mxfile": "a draw.io diagram", "section": "XGML", "featurecollection": "Geography Markup Language",
	}[local]
	if !known {
		what = "XML with the root " + codec.Excerpt(name)
		before, _, _ := strings.Cut(text, "<"+name)
		line += strings.Count(before, "\n")
	}
	return "", in.Fail(line, 0, fmt.Sprintf("this is %s, %s", what, codec.NotAFormat))
}

// xmlRoot returns the name of the first element, or "".
func xmlRoot(text string) string {
	for {
		_, text, _ = strings.Cut(text, "<")
		switch {
		case text == "":
			return ""
		case strings.HasPrefix(text, "!--"):
			_, text, _ = strings.Cut(text, "-->")
		case strings.HasPrefix(text, "!ENTITY"): // its value may hold elements
			return ""
		case text[0] != '?' && text[0] != '!':
			return text[:max(strings.IndexAny(text, " \t\n/>"), 0)]
		}
	}
}

// formatOfName returns the format that a file's extension stands for, or "".
func formatOfName(name string) Format {
	switch filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")) {
	case ".gv", ".dot":
		return DOT
	case ".graphml":
		return GraphML
	case ".gml":
		return GML
	}
	return ""
}

// unwrap removes PlantUML's @startdot and @enddot lines, or @startuml and
// @enduml, from around a DOT text. The other lines keep their numbers.
func unwrap(text string) string {
	rest := skipComments(text)
	opening, body, _ := strings.Cut(rest, "\n")
	if !strings.HasPrefix(opening, "@startdot") && !strings.HasPrefix(opening, "@startuml") {
		return text
	}
	if detectKeyword(skipComments(body)) != DOT {
		return text
	}
	var plain strings.Builder
	plain.Grow(len(text))
	inside := true
	for line := range strings.Lines(text) {
		switch mark := strings.TrimSpace(line); {
		case strings.HasPrefix(mark, "@startdot"), strings.HasPrefix(mark, "@startuml"):
			inside, line = true, "\n"
		case !inside, mark == "@enddot", mark == "@enduml":
			inside, line = false, "\n"
		}
		plain.WriteString(line)
	}
	return plain.String()
}
