package measure

import (
	"bytes"
	"context"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/formats/dot"
	"github.com/cpconv/cpconv/graph"
	"github.com/cpconv/cpconv/internal/graphviz"
	"github.com/cpconv/cpconv/internal/model"
	"github.com/cpconv/cpconv/internal/model/settings"
	"github.com/cpconv/cpconv/internal/typeface"
	"github.com/cpconv/cpconv/render/internal/markup"
)

// sheet is a graph of loose nodes, all at the origin, whose geometry Graphviz is
// asked for in one run.
type sheet struct {
	graph.Graph
	readers []func(*geometry) // of each node
}

func newSheet(g *graph.Graph) *sheet {
	s := &sheet{Graph: graph.Graph{ID: g.ID, Directed: g.Directed, Native: g.Native}}
	if settings.ViewerOf(g).ObeysAttrs { // it turns records
		s.Attrs = []graph.Attr{settings.RankDir(g.Direction())}
	}
	return s
}

// verbatim starts the name of an attribute that Graphviz is to see without it. The writer of
// DOT would take a size for the final one.
const verbatim = "cpconv_verbatim_"

// asMeant reveals those attributes, and drops the blanks by which the writer undoes the
// file's defaults, as they would undo these too.
var asMeant = strings.NewReplacer(verbatim, "", `, width=""`, "", `, height=""`, "", `, margin=""`, "")

// sizeAttrs tell Graphviz a node's least size.
func sizeAttrs(least graph.Size) []graph.Attr {
	inches := func(length float64) string { return strconv.FormatFloat(length/settings.PointsPerInch, 'f', -1, 64) }
	return []graph.Attr{{Name: verbatim + "width", Value: inches(least.Width)}, {Name: verbatim + "height", Value: inches(least.Height)}}
}

// add puts a node on the sheet, with more attributes, which must give its least size. read gets its geometry once the sheet is measured.
func (s *sheet) add(n graph.Node, more []graph.Attr, read func(*geometry)) {
	style := model.StyleOf(n.Style)
	style.FontName, style.Bold, style.Italic, style.Invisible = typeface.Of(n.Style).Alias(), false, false, false
	if !settings.ViewerOf(&s.Graph).ObeysAttrs {
		n.Attrs = nil
	}
	isRinged := style.DoubleBorder || settings.OfNode(&s.Graph, &n).StatesBorders
	if isRinged && style.Shape == graph.ShapeText && n.Text() == "" && !hasMarkup(n.Label) {
		n.Label = &graph.Label{Text: " "} // Graphviz aborts at rings round nothing
	}
	n.Attrs = append(model.Without(n.Attrs, "id", "xlabel", "fixedsize", "image", "shapefile", "layer"),
		graph.Attr{Name: "fixedsize", Value: "false"}, graph.Attr{Name: "id", Value: strconv.Itoa(len(s.Nodes))})
	n.Attrs = append(n.Attrs, more...)
	n.Label, n.Style, n.Box = model.LabelAt(n.Label, nil), &style, &graph.Box{Placed: true}
	if n.Label != nil && n.Label.Markup == graph.MarkupHTML {
		n.Label = &graph.Label{Text: n.Label.Text, Markup: graph.MarkupHTML, Source: markImages(n.Label.Source)}
	}
	n.Cluster, n.Rank, n.Rotation, n.HasRotation = graph.None, 0, "", false
	s.Nodes, s.readers = append(s.Nodes, n), append(s.readers, read)
}

// imageColour is the colour by which the place of an image is found.
const imageColour = "#000000fc"

// markImages fills the place of each image in a label, of which Graphviz would report nothing.
func markImages(source string) string {
	return markup.Rewrite(source, func(tag markup.Tag) markup.Tag {
		if strings.HasPrefix(tag.Get("target"), markup.ImageTarget) {
			return tag.With("bgcolor", imageColour)
		}
		return tag
	})
}

// addLabel asks for the size of a label on its own.
func (s *sheet) addLabel(label *graph.Label, style *graph.Style, size *graph.Size) {
	font := typeface.Of(style)
	bare := append(sizeAttrs(graph.Size{}), graph.Attr{Name: verbatim + "margin", Value: "0"})
	s.add(graph.Node{
		ID: "\x7f" + strconv.Itoa(len(s.Nodes)), Label: label,
		Style: &graph.Style{Shape: graph.ShapeText, FontName: font.Name, FontSize: font.Size},
	}, bare, func(drawn *geometry) { *size = drawn.size })
}

// measure runs Graphviz, unless the sheet is empty. A label with markup that Graphviz
// cannot take is measured as plain text, which is how a picture shows it.
func (s *sheet) measure(ctx context.Context) error {
	if len(s.Nodes) == 0 {
		return nil
	}
	drawn, err := s.ask(ctx)
	lost := false
	for i, n := range s.Nodes {
		if hasMarkup(n.Label) && !blank(n.Label.Text) && (err != nil || drawn[i].text.Empty()) {
			s.Nodes[i].Label, lost = &graph.Label{Text: n.Label.Text}, true
		}
	}
	if lost && ctx.Err() == nil {
		drawn, err = s.ask(ctx)
	}
	if err != nil {
		return err
	}
	for i, read := range s.readers {
		read(&drawn[i])
	}
	return nil
}

func (s *sheet) ask(ctx context.Context) ([]geometry, error) {
	var source bytes.Buffer
	if _, err := dot.Write(&source, &s.Graph); err != nil {
		return nil, err
	}
	text := []byte(asMeant.Replace(source.String()))
	job := graphviz.Job{Source: graphviz.Widen(text), Engine: graphviz.Keep, Format: "xdot"}
	out, err := graphviz.RunBriefly(ctx, job)
	if err != nil {
		return nil, err
	}
	return readGeometry(out, len(s.Nodes))
}
