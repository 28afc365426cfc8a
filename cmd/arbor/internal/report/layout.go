package report

import (
	"cmp"
	"fmt"
	"html/template"
	"slices"

	"github.com/arbor/arbor/proofs"
)

// rows arranges the cards from the top down: each just above the first that uses it, and last,
// a few to a row, those without any arrow.
func (g graph) rows(perRow int) (rows [][]*card) {
	var loose []*card
	for _, k := range g {
		if len(k.premises)+len(k.users) == 0 {
			loose = append(loose, k)
			continue
		}
		for len(rows) <= k.level() {
			rows = append(rows, nil)
		}
		rows[k.level()] = append(rows[k.level()], k)
	}
	for level := 1; level < len(rows); level++ {
		// Cards keep the order of their users, so that few arrows cross.
		place := func(k *card) int {
			return slices.IndexFunc(rows[level-1], func(user *card) bool { return slices.Contains(k.users, user) })
		}
		slices.SortStableFunc(rows[level], func(a, b *card) int { return cmp.Compare(place(a), place(b)) })
	}
	slices.Reverse(rows)
	return slices.AppendSeq(rows, slices.Chunk(loose, perRow))
}

// svg sets the cards in rows if they fit side by side, and otherwise in a column. It never squeezes them.
func (g graph) svg(width float64) template.HTML {
	const description = "Which claim rests on which"
	var c canvas
	perRow := int(width / cardWidth)
	rows := g.rows(perRow)
	if perRow < 2 || slices.ContainsFunc(rows, func(row []*card) bool { return len(row) > perRow }) {
		width = min(width, 2*cardWidth)
		return c.svg(width, g.drawColumn(&c, width), description)
	}
	return c.svg(width, g.drawRows(&c, width, rows), description)
}

const cardWidth = 244.0

// drawRows returns the height.
func (g graph) drawRows(c *canvas, width float64, rows [][]*card) float64 {
	const gap, between = 12.0, 32.0
	var cards canvas
	y := 1.0
	floors := map[*card]float64{}
	for _, row := range rows {
		n := float64(len(row))
		x, floor := (width-n*cardWidth-gap*(n-1))/2, y
		for _, k := range row {
			k.draw(&cards, box{x: x, y: y, w: cardWidth})
			x, floor = x+cardWidth+gap, max(floor, y+k.at.h)
		}
		for _, k := range row {
			floors[k] = floor
		}
		y = floor + between
	}
	for _, k := range g {
		premises := slices.SortedStableFunc(slices.Values(k.premises),
			func(a, b *card) int { return cmp.Compare(a.at.x, b.at.x) })
		for n, p := range premises {
			tip := point{k.at.x + k.at.w*float64(n+1)/float64(len(premises)+1), k.at.y}
			c.arrow(p.pen(), point{p.at.x + p.at.w/2, p.at.y + p.at.h}, floors[p], tip)
		}
	}
	c.body.WriteString(cards.body.String())
	return max(1, y-between+1)
}

// pen returns that of the arrows that leave k.
func (k *card) pen() pen {
	if k.Status == proofs.Refuted && !k.Claim.Misprint {
		return pen{colour: red, width: 2.6}
	}
	return pen{colour: "#8c959f", width: 1.2}
}

// arrow runs straight down to a floor, and from there in a curve to its tip.
func (c *canvas) arrow(p pen, from point, floor float64, tip point) {
	neck := point{tip.x, tip.y - 8}
	c.stroke(p, fmt.Sprintf("M%s V%s C%s %s %s", from, px(floor), point{from.x, neck.y - 4}, point{tip.x, floor + 2}, neck))
	c.polygon(p.colour, tip, point{neck.x - 5, neck.y}, point{neck.x + 5, neck.y})
}

// A link is an arrow in the margin of a column, between the cards at two places.
type link struct{ from, to, lane int }

// column puts each card as near below its premises as it can, and gives each arrow a free lane.
func (g graph) column() (order []*card, links []link, lanes int) {
	var add func(k *card)
	add = func(k *card) {
		if slices.Contains(order, k) {
			return
		}
		for _, p := range k.premises {
			add(p)
		}
		var places []int
		for _, p := range k.premises {
			places = append(places, slices.Index(order, p))
		}
		slices.Sort(places)
		for _, from := range slices.Backward(places) {
			l := link{from: from, to: len(order)}
			for slices.ContainsFunc(links, func(other link) bool { return other.lane == l.lane && other.to > from }) {
				l.lane++
			}
			links, lanes = append(links, l), max(lanes, l.lane+1)
		}
		order = append(order, k)
	}
	for _, k := range g {
		if k.users == nil {
			add(k)
		}
	}
	return order, links, lanes
}

// drawColumn returns the height.
func (g graph) drawColumn(c *canvas, width float64) float64 {
	const gap, laneWidth = 10.0, 8.0
	order, links, lanes := g.column()
	left, y := 10+laneWidth*float64(lanes), 1.0
	for _, k := range order {
		k.draw(c, box{x: left, y: y, w: width - left - 1})
		y += k.at.h + gap
	}
	entered := map[int]float64{}
	for _, l := range links {
		from, to, x := order[l.from], order[l.to], left-15-laneWidth*float64(l.lane)
		start, tip := from.at.y+from.head-5, to.at.y+9+11*entered[l.to]
		entered[l.to]++
		c.line(from.pen(), point{left, start}, point{x, start}, point{x, tip}, point{left - 8, tip})
		c.polygon(from.pen().colour, point{left, tip}, point{left - 8, tip - 5}, point{left - 8, tip + 5})
	}
	return max(1, y-gap+1)
}
