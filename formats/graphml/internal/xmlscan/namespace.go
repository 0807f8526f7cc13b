package xmlscan

import "strings"

// binding is a namespace declaration, and what it hides until its element closes.
type binding struct {
	depth       int
	prefix, was string
	hides       bool
}

// Namespace returns the URI that a prefix, or "", is bound to in the last Open. After a
// Restart it knows only the declarations that have come since.
func (s *Scanner) Namespace(prefix string) (uri string, bound bool) {
	uri, bound = s.namespaces[prefix]
	return uri, bound
}

// Declarations returns how many namespace declarations are in force.
func (s *Scanner) Declarations() int { return len(s.bindings) }

// bind takes in the declarations of the tag that has just opened.
func (s *Scanner) bind() {
	for _, a := range s.Attrs {
		prefix, found := strings.CutPrefix(a.Name, "xmlns:")
		if a.Name == "xmlns" {
			prefix = ""
		} else if !found || prefix == "" {
			continue
		}
		if s.namespaces == nil {
			s.namespaces = map[string]string{}
		}
		was, hides := s.namespaces[prefix]
		s.bindings, s.namespaces[prefix] = append(s.bindings, binding{len(s.open), prefix, was, hides}), a.Value
	}
}

// closeTo closes the elements below a depth, and ends their declarations.
func (s *Scanner) closeTo(depth int) {
	s.open = s.open[:depth]
	for n := len(s.bindings) - 1; n >= 0 && s.bindings[n].depth > depth; n-- {
		if b := s.bindings[n]; b.hides {
			s.namespaces[b.prefix] = b.was
		} else {
			delete(s.namespaces, b.prefix)
		}
		s.bindings = s.bindings[:n]
	}
}
