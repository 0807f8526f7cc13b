package dot

import (
	"strings"

	"github.com/cpconv/cpconv/formats/internal/codec"
	"github.com/cpconv/cpconv/graph"
)

func isRecord(attrs attrList) bool {
	shape := attrs.get("shape")
	return shape == "record" || shape == "Mrecord"
}

// field is a part of a record: some text, or a row or column of fields.
type field struct {
	text   string
	fields []field
}

// recordLabel returns a record's label, whose text has a line for each field.
// A label that uses no record syntax is plain.
func recordLabel(source string, who subject) (graph.Label, labelFault) {
	r := recordParser{rest: source, who: who}
	fields := r.fields(0)
	switch {
	case r.fault != labelSound:
		return graph.Label{Text: plainText(source, who)}, r.fault
	case !r.structured:
		return graph.Label{Text: fields[0].text}, labelSound
	}
	return graph.Label{Text: strings.Join(fieldTexts(nil, fields), "\n"), Markup: graph.MarkupRecord, Source: source}, labelSound
}

func fieldTexts(texts []string, fields []field) []string {
	for _, f := range fields {
		if strings.TrimSpace(f.text) != "" {
			texts = append(texts, f.text)
		}
		texts = fieldTexts(texts, f.fields)
	}
	return texts
}

type recordParser struct {
	rest       string
	who        subject
	structured bool
	fault      labelFault
}

// fields reads fields up to the brace that closes them, or at depth 0 to the end.
func (r *recordParser) fields(depth int) []field {
	if depth > codec.MaxNesting {
		r.fault = labelTooDeep
	}
	var list []field
	for r.fault == labelSound {
		list = append(list, r.field(depth))
		if r.take('|') {
			continue
		}
		// Graphviz stops at a brace too many without complaint.
		if closed := r.take('}'); !closed && (depth > 0 || r.rest != "") && r.fault == labelSound {
			r.fault = labelBadRecord
		}
		break
	}
	return list
}

func (r *recordParser) field(depth int) field {
	if r.take('{') {
		return field{fields: r.fields(depth + 1)}
	}
	text := r.words()
	if r.take('<') {
		r.words()
		if !r.take('>') {
			r.fault = labelBadRecord
		}
		if after := r.words(); text != "" && after != "" {
			text += " " + after
		} else {
			text += after
		}
	}
	return field{text: plainText(text, r.who)}
}

// take passes blanks, and then c if it is next.
func (r *recordParser) take(c byte) bool {
	r.rest = skipBlanks(r.rest)
	if r.rest == "" || r.rest[0] != c {
		return false
	}
	r.rest, r.structured = r.rest[1:], true
	return true
}

// words reads up to the next piece of record syntax. Spaces are trimmed and
// collapsed unless escaped, and control characters dropped.
func (r *recordParser) words() string {
	const syntax = "{}|<>"
	var text []byte
	s, space := r.rest, false
	for ; s != "" && strings.IndexByte(syntax, s[0]) < 0; s = s[1:] {
		if s[0] <= ' ' {
			space = space || s[0] == ' ' && len(text) > 0
			continue
		}
		if space {
			text, space = append(text, ' '), false
		}
		if s[0] == '\\' && len(s) > 1 {
			s = s[1:]
			if strings.IndexByte(syntax+" ", s[0]) < 0 {
				text = append(text, '\\')
			}
		}
		text = append(text, s[0])
	}
	r.rest = s
	return string(text)
}
