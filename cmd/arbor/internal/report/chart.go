package report

import "html/template"

// A series is a named line of a chart.
type series struct {
	name   string
	points []point
	pen    pen
}

// The pens for the side of a claim that should be the lower one, and for the other.
var (
	lowerPen = pen{colour: orange, width: 2}
	upperPen = pen{colour: blue, width: 2, dashed: true}
)

// A chart is a line chart, narrow enough for a phone.
type chart struct {
	title, xName string
	x, y         span
	log          bool // on both axes
	lines        []series
	under, over  func(c *canvas, at func(point) point) // optional: what is drawn below and above the lines
}

func (ch chart) svg() template.HTML {
	const margin, height = 4.0, 210.0
	var c canvas
	top := c.paragraph(point{margin, margin}, narrow-2*margin, style{size: 13, bold: true}, ch.title) + 2
	for _, s := range ch.lines {
		c.line(s.pen, point{margin, top + 8}, point{margin + 24, top + 8})
		top = c.paragraph(point{margin + 30, top}, narrow-2*margin-30, style{size: 12}, s.name)
	}
	top += 10
	y := axis{span: ch.y, from: top + height, to: top, log: ch.log}
	label := style{size: tickStyle.size, colour: muted, anchor: "end"}
	if y.origin() != 0 {
		c.text(point{margin, top - 1}, style{size: label.size, colour: muted}, y.name("value"))
	}
	ticks, left := y.ticks(28), 0.0
	for _, t := range ticks {
		left = max(left, margin+label.width(t.label)+6)
	}
	area := box{left, top, narrow - left - 18, height}
	for _, t := range ticks {
		c.line(pen{colour: faint, width: 1}, point{left, y.at(t.value)}, point{left + area.w, y.at(t.value)})
		c.text(point{left - 6, y.at(t.value) + 4}, label, t.label)
	}
	x := axis{span: ch.x, from: left, to: left + area.w, log: ch.log}
	bottom := c.horizontalAxis(area, x, ch.xName)
	at := func(p point) point { return point{x.at(p.x), y.at(p.y)} }
	c.clipped(area, func() {
		if ch.under != nil {
			ch.under(&c, at)
		}
		for _, s := range ch.lines {
			c.line(s.pen, ch.visible(s.points, at)...)
		}
	})
	if ch.over != nil {
		ch.over(&c, at)
	}
	return c.svg(narrow, bottom, ch.title)
}

// visible places the part of a line, given from left to right, that reaches into the chart.
func (ch chart) visible(points []point, at func(point) point) (placed []point) {
	for k, p := range points {
		if points[min(k+1, len(points)-1)].x >= ch.x.lo && points[max(k-1, 0)].x <= ch.x.hi {
			placed = append(placed, at(p))
		}
	}
	return placed
}
