package dot

import (
	_ "embed" // for colorTable
	"fmt"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/cpconv/cpconv/formats/internal/yed"
	"github.com/cpconv/cpconv/internal/richtext"
)

// colorTable has a line for each X11 colour and each ColorBrewer scheme: the
// name, then the colours as rrggbb.
//
//go:embed colors.txt
var colorTable string

var namedColors = sync.OnceValue(func() map[string]string {
	table := make(map[string]string, 1024)
	for line := range strings.Lines(colorTable) {
		if name, colors, _ := strings.Cut(strings.TrimSpace(line), " "); name != "#" {
			table[name] = colors
		}
	}
	return table
})

// color returns an attribute's colour in the model's form, or "" if it has
// none that Graphviz knows. Of a list, it returns the first.
func (l attrList) color(name string) string { return l.firstColor(l.get(name)) }

// fill returns the colour of the first of some attributes that has one, and the colour
// that it fades to. Stripes, wedges and bands of stated width do not fade.
func (l attrList) fill(names ...string) (fill, gradient string) {
	for _, name := range names {
		fill = l.color(name)
		if fill == "" {
			continue
		}
		if _, rest, isList := strings.Cut(strings.TrimLeft(l.get(name), ": "), ":"); isList && !strings.Contains(l.get(name), ";") &&
			!strings.Contains(l.get("style"), "striped") && !strings.Contains(l.get("style"), "wedged") {
			gradient = l.firstColor(rest)
		}
		break
	}
	return fill, gradient
}

func (l attrList) firstColor(value string) string {
	if value == "" {
		return ""
	}
	value, _, _ = strings.Cut(strings.TrimLeft(value, ": "), ":")
	value, _, _ = strings.Cut(value, ";")
	value = strings.ToLower(strings.TrimSpace(value))
	if strings.HasPrefix(value, "#") {
		return hexColor(value)
	}
	if color := hsvColor(value); color != "" {
		return color
	}
	scheme := strings.ToLower(l.get("colorscheme"))
	if path, found := strings.CutPrefix(value, "/"); found {
		own, rest, found := strings.Cut(path, "/")
		switch {
		case !found:
			scheme, value = "", path
		case own == "":
			value = rest
		default:
			scheme, value = own, rest
		}
	}
	return namedColor(scheme, strings.ReplaceAll(value, " ", ""))
}

func hexColor(value string) string {
	digits := 0
	for digits+1 < len(value) && strings.IndexByte("0123456789abcdef", value[digits+1]) >= 0 {
		digits++
	}
	switch {
	case digits >= 8 && value[7:9] != "ff":
		return value[:9]
	case digits >= 6:
		return value[:7]
	case digits == 3 && len(value) == 4:
		return string([]byte{'#', value[1], value[1], value[2], value[2], value[3], value[3]})
	}
	return ""
}

// hsvColor reads hue, saturation, value and perhaps alpha, each from 0 to 1.
func hsvColor(value string) string {
	hsva := [4]float64{3: 1}
	for i := range hsva {
		n, rest, ok := cutNumber(strings.TrimLeft(value, ", "))
		if !ok && i < 3 {
			return ""
		}
		if ok {
			hsva[i], value = min(max(n, 0), 1), rest
		}
	}
	channel := func(offset float64) int {
		k := math.Mod(offset+6*hsva[0], 6)
		return int(255 * hsva[2] * (1 - hsva[1]*max(0, min(k, 4-k, 1))))
	}
	return hexColor(fmt.Sprintf("#%02x%02x%02x%02x", channel(5), channel(3), channel(1), int(255*hsva[3])))
}

func namedColor(scheme, name string) string {
	if name == "transparent" || name == "none" || name == "invis" {
		return yed.NoPaint
	}
	const width = len("rrggbb ")
	if n, err := strconv.Atoi(name); err == nil {
		if colors := namedColors()[scheme]; len(colors) > width && n >= 1 && n <= len(colors)/width+1 {
			return "#" + colors[(n-1)*width:n*width-1]
		}
		return ""
	}
	svg := richtext.NamedColor(name)
	if x11 := namedColors()[name]; len(x11) == width-1 && (scheme != "svg" || svg == "") {
		return "#" + x11
	}
	return svg
}
