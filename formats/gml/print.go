package gml

import "bufio"

// printer writes pairs, one to a line and indented with tabs as yEd does.
type printer struct {
	w       *bufio.Writer
	quoting quoting
	depth   int
}

// indents bounds the indentation, which would otherwise grow with the square of
// a file's nesting.
const indents = "\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t"

func (p *printer) indented() []byte {
	return append(p.w.AvailableBuffer(), indents[:min(p.depth, len(indents))]...)
}

// begin opens a list.
func (p *printer) begin(key string) {
	p.w.Write(append(append(p.indented(), key...), " [\n"...))
	p.depth++
}

// end closes the list opened last.
func (p *printer) end() {
	p.depth--
	p.w.Write(append(p.indented(), "]\n"...))
}

func (p *printer) print(l list) {
	for one, inside := range l.all() {
		if one.kind == kindList {
			p.printList(one.key, inside)
			continue
		}
		line := append(append(p.indented(), one.key...), ' ')
		switch one.kind {
		case kindInt:
			line = append(line, one.text...)
		case kindReal:
			line = append(line, realText(one.text)...)
		default:
			line = p.quoting.appendString(line, one.text)
		}
		p.w.Write(append(line, '\n'))
	}
}

func (p *printer) printList(key string, inside list) {
	p.begin(key)
	p.print(inside)
	p.end()
}
