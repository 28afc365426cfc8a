// Package testcase makes instances for the tests of both simulations.
package testcase

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/model"
)

// Instance reads one job from each row: id, parent, weight, then the times. A dash means none.
func Instance(t require.TestingT, rows ...string) *model.Instance {
	amount := func(s string) (a model.Amount) {
		if s != "-" {
			a = model.Decimal(decimal.RequireFromString(s))
		}
		return a
	}
	var jobs []model.Job
	for _, row := range rows {
		cells := strings.Fields(row)
		job := model.Job{ID: cells[0], Weight: amount(cells[2])}
		if cells[1] != "-" {
			job.Parents = cells[1:2]
		}
		for _, cell := range cells[3:] {
			job.Times = append(job.Times, amount(cell))
		}
		jobs = append(jobs, job)
	}
	in, err := model.NewInstance(nil, jobs)
	require.NoError(t, err)
	return in
}

// Params returns α and β for an instance.
func Params(t require.TestingT, in *model.Instance, alpha, beta string) *model.Params {
	p, err := model.NewParams(in.N(), alpha, beta)
	require.NoError(t, err)
	return p
}

// A palette draws a positive decimal.
type palette func(*rand.Rand) string

var palettes = map[string]palette{
	"one":      func(*rand.Rand) string { return "1" },
	"few":      func(r *rand.Rand) string { return strconv.Itoa(1 + r.IntN(3)) },
	"many":     func(r *rand.Rand) string { return strconv.Itoa(1 + r.IntN(1000)) },
	"tenths":   func(r *rand.Rand) string { return fmt.Sprint(1+r.IntN(30), "e-1") },
	"close":    func(r *rand.Rand) string { return fmt.Sprintf("1.%0*d", 6+r.IntN(35), r.IntN(3)) },
	"wide":     func(r *rand.Rand) string { return fmt.Sprint(1+r.IntN(9), "e", r.IntN(25)-12) },
	"extreme":  func(r *rand.Rand) string { return fmt.Sprint(1+r.IntN(9), "e", 32*r.IntN(5)-64) },
	"outliers": func(r *rand.Rand) string { return cmp.Or([40]string{"9e127", "1e-128"}[r.IntN(40)], "7") },
}

// Draw draws an instance of up to maxJobs jobs, and parameters for it. Many roots and few
// machines make the queues long.
func Draw(t *rapid.T, maxJobs int) (*model.Instance, *model.Params) {
	var (
		n       = maxJobs - rapid.IntRange(0, maxJobs-1).Draw(t, "fewer jobs")
		m       = rapid.IntRange(2, 4).Draw(t, "machines")
		roots   = rapid.SampledFrom([]float64{0.5, 1, 0.1}).Draw(t, "share of roots")
		odd     = rapid.SampledFrom([]float64{0, 0.1}).Draw(t, "share of zero and of barred times")
		alike   = rapid.Bool().Draw(t, "identical machines")
		time    = palettes[rapid.SampledFrom([]string{"few", "many", "one", "close", "tenths", "wide", "extreme", "outliers"}).Draw(t, "times")]
		weights = rapid.SampledFrom([]string{"one", "few", "one", "tenths", "close", "wide", "extreme"}).Draw(t, "weights")
		alpha   = rapid.SampledFrom([]string{"", "2", "3", "5/2", "64"}).Draw(t, "alpha")
		beta    = rapid.SampledFrom([]string{"", "1", "2.5"}).Draw(t, "beta")
		rng     = rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	)
	if weights == "close" || weights == "wide" || weights == "extreme" {
		n = min(n, 8) // a tie is proved by factoring sums of weights, which is slow for long ones
	}
	rows := make([]string, n)
	for j := range rows {
		row := []string{strconv.Itoa(j), "-", palettes[weights](rng)}
		if j > 0 && rng.Float64() >= roots {
			row[1] = strconv.Itoa(rng.IntN(j))
		}
		for i, p := 0, time(rng); i < m; i++ {
			if !alike {
				p = time(rng)
			}
			row = append(row, p)
		}
		if rng.Float64() < odd {
			row[3+rng.IntN(m)] = "0"
		}
		if rng.Float64() < odd {
			row[3+rng.IntN(m)] = "-"
		}
		rows[j] = strings.Join(row, " ")
	}
	in := Instance(t, rows...)
	return in, Params(t, in, alpha, beta)
}
