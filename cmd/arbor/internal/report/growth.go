package report

import (
	"fmt"
	"html/template"
	"math"
	"strconv"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/proofs"
)

const closedFormNote = " The lines come from the closed forms in the steps, in floating point. " +
	"The dot is the witness, which was run in exact arithmetic."

// powerSum returns Σ k^e over k from first to last. After some terms, an integral is close enough.
func powerSum(first, last, e float64) (sum float64) {
	k := first
	for ; k <= min(last, first+1000); k++ {
		sum += math.Pow(k, e)
	}
	return sum + (math.Pow(last+0.5, e+1)-math.Pow(k-0.5, e+1))/(e+1)
}

// decoyCosts returns the costs of Algorithm 1 and of the rival on the decoy.
func decoyCosts(chain, singles, alpha float64) (algorithm, rival float64) {
	gamma := (alpha - 1) / alpha
	beta := math.Pow(alpha-1+math.Log(alpha-1), gamma) / (alpha - 1)
	n := chain + singles
	ofChain := powerSum(singles+1, n, 1+gamma) - singles*powerSum(singles+1, n, gamma) // Σ k·(N + k)^γ
	algorithm = (1 + math.Pow(beta, alpha)) * (1000*ofChain + 1001*powerSum(1, singles, gamma)) / beta
	rival = alpha * math.Pow(alpha-1, -gamma) * (1001*powerSum(chain+1, n, gamma) + 1000*powerSum(1, chain, 1+gamma))
	return algorithm, rival
}

// cascadeTotals returns the total of Algorithm 2 on the cascade, and a bound on that of the rival.
func cascadeTotals(m float64) (algorithm, rival float64) {
	return m*(m+1)*(1e7+1+10*(m-1)/3) - m, 2 * m * (1e7 + 10*(m-1) + 2)
}

// blockerTotals returns the totals of the priority list and of the rival on the blocker.
func blockerTotals(children float64) (algorithm, rival float64) {
	return 1 + 1e9*(children+1) + children*(children+1)/2, 1e9 + (children+1)*(children+4)/2
}

func theorem5Bound(alpha float64) float64 { return 8 * (1 + alpha/math.Log(alpha)) }

// theorem7Bound returns the proof's constant for n ≥ 4 jobs, with α^α = n.
func theorem7Bound(n float64) float64 {
	alpha := 2.0
	for range 20 { // Newton's method on α·ln α = ln n
		alpha = (alpha + math.Log(n)) / (1 + math.Log(alpha))
	}
	return 2 * alpha * theorem5Bound(alpha)
}

// decoyFigure draws the decoys whose chain grows with the singles as in the proof of growth, and
// passes through the witness.
func decoyFigure(f proofs.Finding) (figure, error) {
	file, err := f.Claim.Witness()
	if err != nil {
		return figure{}, err
	}
	alpha, err := strconv.ParseFloat(f.Counterexample.Alpha, 64)
	if err != nil {
		return figure{}, err
	}
	singles := float64(len(file.Instance.Children(model.NoParent)) - 1)
	chain, gamma := float64(file.Instance.N())-singles, (alpha-1)/alpha
	theta := (1 + gamma) / (2 + gamma)
	panel, err := growthChart(f.Counterexample, "The decoy: the ratio as n grows",
		"Algorithm 1 against the rival", "claimed: 8·(1 + α/ln α)",
		span{100, 1000 * singles}, func(size float64) (n, ratio, bound float64) {
			length := math.Round(chain * math.Pow(size/singles, theta))
			algorithm, rival := decoyCosts(length, size, alpha)
			return length + size, algorithm / rival, theorem5Bound(alpha)
		})
	return figure{Panels: []template.HTML{panel}, Caption: fmt.Sprintf(
		"At α = %s, with N singles and a chain of %s·N^%s jobs, the ratio grows as a power of n "+
			"while the claimed bound stands still. Both axes are logarithmic.",
		f.Counterexample.Alpha, numeral(chain/math.Pow(singles, theta), 3), numeral(theta, 3)) + closedFormNote}, err
}

// theorem7Figure draws the family of each witness: the cascade, and the blocker for a priority list.
func theorem7Figure(theorem proofs.Finding) (figure, error) {
	f := figure{Caption: "The ratio is about n/4 on the cascade and about n on the blocker, so it passes any " +
		"polylogarithmic bound, whatever the constant. Both axes are logarithmic." + closedFormNote}
	for _, x := range append([]*proofs.Counterexample{theorem.Counterexample}, theorem.Others...) {
		title, totals, jobs := "The cascade, if step 3 waits", cascadeTotals, func(m float64) float64 { return 2 * m }
		if x.Step3 == algo.List {
			title, totals, jobs = "The blocker, if step 3 is a list", blockerTotals, func(n float64) float64 { return n + 2 }
		}
		panel, err := growthChart(x, title, "Algorithm 2 against the rival", "claimed: 16·α·(1 + α/ln α)",
			span{2, 20_000}, func(size float64) (n, ratio, bound float64) {
				algorithm, rival := totals(size)
				return jobs(size), algorithm / rival, theorem7Bound(jobs(size))
			})
		if err != nil {
			return f, err
		}
		f.Panels = append(f.Panels, panel)
	}
	return f, nil
}

// growthChart draws a family's ratio and the claimed bound over whole sizes, with the witness as a dot.
func growthChart(x *proofs.Counterexample, title, ratioName, boundName string, sizes span,
	member func(size float64) (n, ratio, bound float64)) (template.HTML, error) {
	verified, err := strconv.ParseFloat(x.Ratio, 64)
	if err != nil {
		return "", err
	}
	const samples = 60
	ch := chart{title: title, xName: "jobs n", x: nothing, y: nothing, log: true}
	ratios, bounds := series{name: ratioName, pen: lowerPen}, series{name: boundName, pen: upperPen}
	for k := range samples + 1 {
		n, ratio, bound := member(math.Round(sizes.lo * math.Pow(sizes.hi/sizes.lo, float64(k)/samples)))
		ratios.points, bounds.points = append(ratios.points, point{n, ratio}), append(bounds.points, point{n, bound})
		ch.x, ch.y = ch.x.with(n), ch.y.with(1, ratio*1.2, bound*1.2)
	}
	ch.lines = []series{ratios, bounds}
	ch.over = func(c *canvas, at func(point) point) {
		dot := at(point{float64(x.Jobs), verified})
		c.circle(dot, 4.5, red, white)
		c.text(point{dot.x - 4, dot.y - 10}, style{size: 12, colour: red, anchor: "end"}, "witness: "+numeral(verified, 4))
	}
	return ch.svg(), nil
}
