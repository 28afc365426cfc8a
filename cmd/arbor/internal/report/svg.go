package report

import (
	"fmt"
	"html"
	"html/template"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// The colours of the pictures. Blue and orange tell two things apart, and red marks a fault.
const (
	ink    = "#1c2128"
	muted  = "#57606a"
	faint  = "#e1e4e8"
	white  = "#ffffff"
	blue   = "#1f62a8"
	orange = "#c76a00"
	red    = "#b3261e"
)

// The widths of a picture in pixels. Text does not survive much scaling, so the page carries a
// wide picture in both widths and shows the one that fits.
const (
	wide   = 760.0
	narrow = 332.0 // a phone of 360, less the margins
)

type point struct{ x, y float64 }

type box struct{ x, y, w, h float64 }

// A style says how text is set. The zero colour is ink, and the zero anchor is the start.
type style struct {
	size           float64
	colour, anchor string
	bold, upwards  bool
}

// A canvas collects the elements of one SVG picture. It escapes all text that it is given.
type canvas struct{ body strings.Builder }

// svg returns the picture on a white ground, with a description for those who cannot see it.
func (c *canvas) svg(width, height float64, description string) template.HTML {
	const frame = `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s" ` +
		`font-family="Liberation Sans, Arial, Helvetica, sans-serif" text-rendering="geometricPrecision" aria-label="%[3]s">
<rect width="100%%" height="100%%" fill="%[4]s"/>
%[5]s</svg>
`
	return template.HTML(fmt.Sprintf(frame, px(width), px(height), escape(description), white, &c.body))
}

func (c *canvas) rect(b box, fill, stroke string) {
	fmt.Fprintf(&c.body, `<rect x="%s" y="%s" width="%s" height="%s" fill="%s"`, px(b.x), px(b.y), px(b.w), px(b.h), fill)
	if stroke != "" {
		fmt.Fprintf(&c.body, ` stroke="%s"`, stroke)
	}
	c.body.WriteString("/>\n")
}

func (c *canvas) circle(at point, radius float64, fill, stroke string) {
	fmt.Fprintf(&c.body, `<circle cx="%s" cy="%s" r="%s" fill="%s" stroke="%s" stroke-width="1.5"/>`+"\n",
		px(at.x), px(at.y), px(radius), fill, stroke)
}

// A pen says how a line is drawn.
type pen struct {
	colour string
	width  float64
	dashed bool
}

func (c *canvas) stroke(p pen, path string) {
	fmt.Fprintf(&c.body, `<path d="%s" fill="none" stroke="%s" stroke-width="%s" stroke-linejoin="round"`,
		path, p.colour, px(p.width))
	if p.dashed {
		c.body.WriteString(` stroke-dasharray="6 3"`)
	}
	c.body.WriteString("/>\n")
}

func (c *canvas) line(p pen, points ...point) { c.stroke(p, through(points)) }

func (c *canvas) polygon(fill string, points ...point) {
	fmt.Fprintf(&c.body, `<path d="%sZ" fill="%s"/>`+"\n", through(points), fill)
}

// through returns a path through the points, without those that are too close to be told apart.
func through(points []point) string {
	var path strings.Builder
	var last point
	for k, p := range points {
		if k == 0 {
			path.WriteString("M" + p.String())
		} else if k == len(points)-1 || math.Abs(p.x-last.x)+math.Abs(p.y-last.y) >= 0.5 {
			path.WriteString(" " + p.String())
		} else {
			continue
		}
		last = p
	}
	return path.String()
}

func (p point) String() string { return px(p.x) + "," + px(p.y) }

func (c *canvas) text(at point, s style, text string) {
	fmt.Fprintf(&c.body, `<text x="%s" y="%s" font-size="%s"`, px(at.x), px(at.y), px(s.size))
	if s.colour == "" {
		s.colour = ink
	}
	if s.anchor != "" {
		fmt.Fprintf(&c.body, ` text-anchor="%s"`, s.anchor)
	}
	if s.bold {
		c.body.WriteString(` font-weight="bold"`)
	}
	if s.upwards {
		fmt.Fprintf(&c.body, ` transform="rotate(-90 %s)"`, at)
	}
	fmt.Fprintf(&c.body, ` fill="%s">%s</text>`+"\n", s.colour, escape(text))
}

// paragraph sets text in lines below a corner, and returns the y of its lower edge.
func (c *canvas) paragraph(corner point, width float64, s style, text string) float64 {
	for _, line := range s.wrap(text, width) {
		c.text(point{corner.x, corner.y + s.size}, s, line)
		corner.y += s.leading()
	}
	return corner.y
}

// titled gives what draw draws a tooltip.
func (c *canvas) titled(title string, draw func()) {
	fmt.Fprintf(&c.body, "<g><title>%s</title>\n", escape(title))
	draw()
	c.body.WriteString("</g>\n")
}

// linked makes what draw draws a link to an anchor of the page.
func (c *canvas) linked(anchor, title string, draw func()) {
	fmt.Fprintf(&c.body, `<a href="#%s"><title>%s</title>`+"\n", escape(anchor), escape(title))
	draw()
	c.body.WriteString("</a>\n")
}

// clipped hides what draw draws outside b. A nested viewport, unlike a clip path, needs no id
// that could clash with another picture of the page.
func (c *canvas) clipped(b box, draw func()) {
	fmt.Fprintf(&c.body, `<svg x="%[1]s" y="%[2]s" width="%[3]s" height="%[4]s" viewBox="%[1]s %[2]s %[3]s %[4]s">`+"\n",
		px(b.x), px(b.y), px(b.w), px(b.h))
	draw()
	c.body.WriteString("</svg>\n")
}

// px writes a length to a tenth of a pixel.
func px(x float64) string { return strconv.FormatFloat(math.Round(x*10)/10, 'f', -1, 64) }

// escape returns text as XML, with U+FFFD for each character that XML forbids or that would act
// on the text around it.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) || unicode.Is(unicode.Join_Control, r) {
			return r
		}
		return unicode.ReplacementChar
	}, text))
}
