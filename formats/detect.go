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
	if rest == "" {
		return "", in.Fail(0, 0, "the file holds only comments")
	}
	if format := find(func(e entry) bool { return e.starts(rest) }).name; format != "" {
		return format, nil
	}
	if rest[0] == '<' {
		return "", refuseXML(rest, line, in)
	}
	if what := otherLanguage(rest); what != "" {
		return "", in.Fail(line, 0, fmt.Sprintf("this looks like %s, %s", what, codec.NotAFormat))
	}
	if fence := codec.FenceLine(text); fence > 0 {
		return "", in.Fail(fence, 0, "this is Markdown: save the diagram as a file of its own")
	}
	named := ByExtension(filepath.Ext(strings.TrimSuffix(strings.ToLower(in.File), ".gz")))
	if named != "" && named != GraphML { // whose reader could only say that this is no XML
		return named, nil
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

// headOf returns as much of a text as tells its format. More would find a GML graph behind
// still more pairs, and slow the refusal of a large file.
func headOf(text string) string {
	const reach = 64 << 10
	return text[:min(len(text), reach)]
}

func opensList(text string) bool { return strings.HasPrefix(skipComments(text), "[") }

func startsDOT(text string) bool {
	word := leadingWord.FindString(headOf(text))
	switch strings.ToLower(word) {
	case "digraph", "strict":
		return true
	case "graph":
		return !opensList(text[len(word):]) && !mermaid.MatchString(headOf(text))
	}
	return strings.HasPrefix(text, "/*")
}

func startsGML(text string) bool {
	head := headOf(text)
	word := leadingWord.FindString(head)
	switch strings.ToLower(word) {
	case "", "digraph", "strict":
		return false
	case "creator":
		return true
	case "graph":
		return opensList(text[len(word):])
	}
	// DOT also says "graph [", but only inside its braces.
	at := gmlGraph.FindStringIndex(head)
	return at != nil && !dotGraph.MatchString(head[:at[0]])
}

// startsGraphML leaves to that reader all XML whose root is not plainly something else.
func startsGraphML(text string) bool {
	if !strings.HasPrefix(text, "<") {
		return false
	}
	root := xmlRoot(text)
	return root == "" || localName(root) == "graphml"
}

func localName(tag string) string { return strings.ToLower(tag[strings.LastIndexByte(tag, ':')+1:]) }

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

var otherRoots = map[string]string{
	"html": "a web page", "svg": "an SVG picture", "gexf": "GEXF", "gxl": "GXL",
	"mxfile": "a draw.io diagram", "section": "XGML", "featurecollection": "Geography Markup Language",
}

// refuseXML says what a document is that is no GraphML.
func refuseXML(text string, line int, in *codec.Input) error {
	name := xmlRoot(text)
	what, known := otherRoots[localName(name)]
	if !known {
		what = "XML with the root " + codec.Excerpt(name)
		before, _, _ := strings.Cut(text, "<"+name)
		line += strings.Count(before, "\n")
	}
	return in.Fail(line, 0, fmt.Sprintf("this is %s, %s", what, codec.NotAFormat))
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

// unwrap removes PlantUML's @startdot and @enddot lines, or @startuml and
// @enduml, from around a DOT text. The other lines keep their numbers.
func unwrap(text string) string {
	rest := skipComments(text)
	opening, body, _ := strings.Cut(rest, "\n")
	if !strings.HasPrefix(opening, "@startdot") && !strings.HasPrefix(opening, "@startuml") {
		return text
	}
	if !startsDOT(skipComments(body)) {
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
