// Package look forwards to packages dom and graphics until its callers have moved.
package look

import (
	"github.com/cpconv/cpconv/formats/graphml/internal/dom"
	"github.com/cpconv/cpconv/formats/graphml/internal/graphics"
)

// The types of package graphics.
type (
	Look    = graphics.Appearance
	Ends    = graphics.Ends
	Numbers = graphics.Numbers
)

// The functions of both.
var (
	Attr         = dom.Attr
	Lookup       = dom.Lookup
	Set          = dom.Set
	SetOrUnset   = dom.SetOrUnset
	Unset        = dom.Unset
	Children     = dom.Children
	Child        = dom.Child
	Add          = dom.Add
	Ensure       = dom.Ensure
	Remove       = dom.Remove
	RemoveIf     = dom.RemoveIf
	Clear        = dom.Clear
	Format       = graphics.Format
	FormatList   = graphics.FormatList
	FormatPoints = graphics.FormatPoints
	FromCorner   = graphics.FromCorner
	Parse        = graphics.Parse
	ParseList    = graphics.ParseList
	ParsePoints  = graphics.ParsePoints
	Placed       = graphics.Placed
	RouteOrNil   = graphics.RouteOrNil
	SameBox      = graphics.SameBox
	SameRoute    = graphics.SameRoute
	Blank        = graphics.Blank
	Near         = graphics.Near
	Tidy         = graphics.Tidy
)
