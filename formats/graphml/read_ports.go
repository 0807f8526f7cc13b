package graphml

import (
	"slices"

	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
	"github.com/cpconv/cpconv/formats/graphml/internal/live"
	"github.com/cpconv/cpconv/formats/internal/codec"
)

// port reads the current port, and any inside it. Only yEd Live says where one is.
func (r *reader) port(node string) {
	s := r.s
	name, _ := s.Attr("name")
	start, firstDatum := s.Start, len(r.data)
	for s.Child() {
		switch r.tag() {
		case "data":
			r.datum(forPort)
		case "port":
			r.port(node)
		default:
			s.Skip()
		}
	}
	data := r.data[firstDatum:]
	r.data = r.data[:firstDatum]
	k := r.portKey()
	if k == nil {
		r.noteExtra("named ports")
		return
	}
	location := codec.OrZero(k.fallback)
	for _, value := range data {
		if value.key == k {
			location = value
		}
	}
	if r.doc.ports == nil {
		r.doc.ports = map[portName]live.Port{}
	}
	var n graphics.Numbers
	r.doc.ports[portName{node, name}] = r.shared.ReadPort(location.rich, &n)
	r.checkNumbers(n.Bad, start)
}

// findPortKey returns nil unless the file is yEd Live's.
func (r *reader) findPortKey() *key {
	for _, k := range slices.Backward(r.keys.list) {
		if k.field == fieldLive && k.part == live.PortLocation {
			return k
		}
	}
	return nil
}
