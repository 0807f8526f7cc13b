package gml

import "github.com/cpconv/cpconv/graph"

// role is what a list describes.
type role uint8

const (
	roleNode    role = iota // a node, or one of yEd's groups
	roleEdge                // an edge
	roleCluster             // one of OGDF's clusters
	roleGraph
)

// slot is the meaning of a pair of an element.
type slot uint8

const (
	slotCustom slot = iota // the user's own attribute
	slotID
	slotName
	slotLabel
	slotGraphics
	slotLabelGraphics
	slotExtension
	slotParent
	slotIsGroup
	slotRotation
	slotX
	slotY
	slotSource
	slotTarget
	slotDirected
	slotSaturator
	slotAnchor
	slotHierarchic
	slotMultigraph
	slotNodeSize
	slotMember // an element inside this one
	slotCount
)

// Keys that cpconv adds to GML. Other programs pass over them.
const (
	extensionKey   = "cpconv"      // what GML has no word for
	clusterEdgeKey = "clusterEdge" // an edge that OGDF's dialect cannot hold
)

// slotOf says what a pair means in a list of this role. A known key with a
// value of the wrong type is the user's own.
func (r role) slotOf(p *pair) slot {
	if p.kind == kindList {
		return r.slotOfList(p.key)
	}
	switch p.key {
	case "id":
		return slotID.when(r != roleGraph)
	case "name":
		return slotName
	case "label":
		return slotLabel
	case "source":
		return slotSource.when(r == roleEdge)
	case "target":
		return slotTarget.when(r == roleEdge)
	case "gid":
		return slotParent.when(r == roleNode)
	case "isGroup":
		return slotIsGroup.when(r == roleNode && p.isFlag())
	case "rotation":
		return slotRotation.when(r == roleNode && p.kind == kindString)
	case "x":
		return slotX.when(r == roleNode && p.kind != kindString)
	case "y":
		return slotY.when(r == roleNode && p.kind != kindString)
	case "directed":
		return slotDirected.when((r == roleEdge || r == roleGraph) && p.isFlag())
	case "saturator":
		return slotSaturator.when(r == roleEdge && p.isFlag())
	case "vertex":
		return slotMember.when(r == roleCluster)
	case "hierarchic":
		return slotHierarchic.when(r == roleGraph)
	case "multigraph":
		return slotMultigraph.when(r == roleGraph)
	case "defaultnodesize":
		return slotNodeSize.when(r == roleGraph)
	}
	return slotCustom
}

func (r role) slotOfList(key string) slot {
	switch key {
	case "graphics":
		return slotGraphics
	case "LabelGraphics":
		return slotLabelGraphics
	case extensionKey:
		return slotExtension
	case "edgeAnchor":
		return slotAnchor.when(r == roleEdge)
	case "cluster":
		return slotMember.when(r == roleCluster)
	case "graph":
		return slotMember.when(r == roleNode)
	case "node", "edge", clusterEdgeKey, "rootcluster":
		return slotMember.when(r == roleGraph)
	}
	return slotCustom
}

func (s slot) when(applies bool) slot {
	if applies {
		return s
	}
	return slotCustom
}

// element is the list of a node, edge, cluster or graph, indexed by slot.
type element struct {
	list
	role    role
	dialect dialect
	first   [slotCount]int32 // where each slot first occurs, from 1
	repeat  *pair            // a pair whose slot takes one value and was full
	shown   graph.Style      // the result of shownStyle
}

// load makes e the element that l describes.
func (e *element) load(l list, r role, d dialect) {
	e.list, e.role, e.dialect, e.first, e.repeat = l, r, d, [slotCount]int32{}, nil
	for i := 0; i < len(l); i += 1 + l[i].size {
		switch s := r.slotOf(&l[i]); {
		case e.first[s] == 0:
			e.first[s] = int32(i + 1)
		case s != slotCustom && s != slotLabelGraphics && s != slotMember:
			e.repeat = &l[i]
		}
	}
}

func (e *element) has(s slot) bool { return e.first[s] != 0 }

// pair returns the pair in a slot, or nil.
func (e *element) pair(s slot) *pair {
	if !e.has(s) {
		return nil
	}
	return &e.list[e.first[s]-1]
}

// value returns the text in a slot, or "".
func (e *element) value(s slot) string {
	if !e.has(s) {
		return ""
	}
	return e.pair(s).text
}

// flag reports whether a slot holds 1 or true.
func (e *element) flag(s slot) bool {
	if !e.has(s) {
		return false
	}
	value, _ := e.pair(s).truth()
	return value
}

// content returns the list in a slot, or nil.
func (e *element) content(s slot) list {
	if !e.has(s) {
		return nil
	}
	start := int(e.first[s])
	return e.list[start : start+e.pair(s).size]
}

// drawn reports whether the element says anything about how it looks.
func (e *element) drawn() bool {
	return e.has(slotGraphics) || e.has(slotLabelGraphics) || e.has(slotExtension) || e.has(slotAnchor)
}

// box returns the element's place and size.
func (e *element) box() graph.Box {
	var b graph.Box
	graphics := e.content(slotGraphics)
	b.X, b.Y, b.Placed = placeOf(graphics)
	if e.role != roleCluster {
		b.Width, b.Height = sizeOf(graphics, "w", "W"), sizeOf(graphics, "h", "H")
		if e.dialect.gephi {
			b.Y, b.Width, b.Height = 0-b.Y, 2*b.Width, 2*b.Width
		}
		if !b.Placed && e.role == roleNode {
			b.X, b.Y, b.Placed = e.plainPlace()
		}
		return b
	}
	b.Width, b.Height = sizeOf(graphics, "width"), sizeOf(graphics, "height")
	if b == (graph.Box{Placed: true}) && graphics.scalar("width") != nil {
		return graph.Box{} // all zeros: not laid out
	}
	if b.Placed {
		b.X, b.Y = b.X+b.Width/2, b.Y+b.Height/2
	}
	return b
}

// plainPlace returns the position that networkx users keep in the node's own
// x and y.
func (e *element) plainPlace() (x, y float64, ok bool) {
	if !e.has(slotX) || !e.has(slotY) || e.dialect.geographic {
		return 0, 0, false
	}
	return placeOf(list{*e.pair(slotX), *e.pair(slotY)})
}

// placedPlainly reports whether the node's own x and y are its position, and
// so no attributes.
func (e *element) placedPlainly() bool {
	x, y, ok := e.plainPlace()
	if !ok {
		return false
	}
	b := e.box()
	return b.X == x && b.Y == y
}

func placeOf(l list) (x, y float64, ok bool) {
	x, okX := l.number("x")
	y, okY := l.number("y")
	if !okX || !okY {
		return 0, 0, false
	}
	return x, y, true
}

func sizeOf(l list, keys ...string) float64 {
	v, _ := l.number(keys...)
	return max(v, 0)
}
