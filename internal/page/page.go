// Package page makes the HTML page in which a picture is explored: one file, which loads nothing,
// so that it can be mailed or attached to a build. Its labels stay text, to be searched.
package page

import (
	"crypto/sha256"
	_ "embed" // the page's parts
	"encoding/base64"
	"encoding/json"
	"html"
	"io"
	"strings"
)

var (
	//go:embed page.html
	frame string
	//go:embed page.css
	style string
	//go:embed viewport.js
	viewportScript string
	//go:embed picture.js
	pictureScript string
	//go:embed steps.js
	stepsScript string
	//go:embed explore.js
	exploreScript string
	//go:embed live.js
	liveScript string
)

// Page is what the page shows. The scripts read it as JSON; types.d.ts repeats its shape.
type Page struct {
	Title   string `json:"-"`
	Heading string `json:"-"` // the outcome in a few words, if there is one
	After   View   `json:"after"`
	// Before is the drawing that After replaces. If Aligned, most things are in the same place in both.
	Before  *View `json:"before"`
	Aligned bool  `json:"aligned"`

	Summary  []string  `json:"summary,omitempty"` // paragraphs above the findings
	Findings []Finding `json:"findings,omitempty"`
	Changes  []Finding `json:"changes,omitempty"`

	// Steps are those of the paper's algorithm, from step 0. Proof pictures them, unless it is nil.
	Steps []Step `json:"steps,omitempty"`
	Proof *View  `json:"proof"`
	// Step is the one at which the page opens, or nil for After.
	Step *int `json:"step"`
}

// View is one picture.
type View struct {
	SVG string `json:"-"` // the svg element, which must be safe as it is
	// Elements has an entry for each g element directly within it.
	Elements []Element `json:"elements"`
}

// Element says what a group of a picture shows. Elements are referred to by index.
type Element struct {
	Kind string `json:"kind"`           // node, edge, cluster, or the class of some mark
	ID   string `json:"id,omitempty"`   // in the graph
	Name string `json:"name,omitempty"` // as in messages: by its label, or an edge by its ends
	Ends []int  `json:"ends,omitempty"` // of an edge, as far as they are shown
	// Steps has the first and the last step at which a mark in Proof shows.
	Steps []int `json:"steps,omitempty"`
}

// Finding is something wrong, or changed, in the picture After.
type Finding struct {
	Text     string `json:"text"`
	Place    []int  `json:"place"`    // the elements to bring into view
	Elements []int  `json:"elements"` // those to light up
}

// Step is one rule of the paper's algorithm.
type Step struct {
	Title      string `json:"title"`
	Text       string `json:"text"`
	Multigraph string `json:"-"` // an svg element or nothing, which must be safe as it is
}

// Write writes the page.
func (p *Page) Write(w io.Writer) error {
	data, err := json.Marshal(p) // which escapes <, and so cannot end its element
	if err != nil {
		return err
	}
	var multigraphs strings.Builder
	for _, s := range p.Steps {
		multigraphs.WriteString("<div>" + s.Multigraph + "</div>")
	}
	_, err = strings.NewReplacer(
		"{{policy}}", policy(""), "{{title}}", html.EscapeString(p.Title), "{{heading}}", html.EscapeString(p.Heading),
		"{{style}}", style, "{{script}}", script(),
		"{{after}}", p.After.SVG, "{{before}}", p.Before.svg(), "{{proof}}", p.Proof.svg(),
		"{{multigraphs}}", multigraphs.String(), "{{data}}", string(data),
	).WriteString(w, frame)
	return err
}

// svg returns that of a view, which may be nil.
func (v *View) svg() string {
	if v == nil {
		return ""
	}
	return v.SVG
}

func script() string { return viewportScript + pictureScript + stepsScript + exploreScript }

// policy lets the page run its own script and style and nothing else, but for more.
func policy(more string) string {
	return "default-src 'none'; img-src data:; base-uri 'none'; style-src " + digest(style) + "; script-src " + digest(script()) + more
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// Live returns a written page that also shows a problem, if there is one, and keeps asking
// its server for the next version.
func Live(page, problem string) string {
	page = strings.Replace(page, policy(""), policy(" "+digest(liveScript)+"; connect-src 'self'"), 1)
	if problem != "" {
		page = strings.Replace(page, "<!--problem-->", `<pre data-part="problem" role="alert">`+html.EscapeString(problem)+"</pre>", 1)
	}
	end := strings.LastIndex(page, "</body>")
	return page[:end] + "<script>" + liveScript + "</script>\n" + page[end:]
}
