package model_test

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// amount reads a decimal; "-" is absent.
func amount(s string) model.Amount {
	if s == "-" {
		return model.Amount{}
	}
	return model.Decimal(decimal.RequireFromString(s))
}

// jobs reads rows of the form "id parents weight time…". Commas part parents, and "-" is none.
func jobs(rows ...string) (list []model.Job) {
	for _, row := range rows {
		fields := strings.Fields(row)
		job := model.Job{ID: fields[0], Weight: amount(fields[2])}
		if fields[1] != "-" {
			job.Parents = strings.Split(fields[1], ",")
		}
		for _, p := range fields[3:] {
			job.Times = append(job.Times, amount(p))
		}
		list = append(list, job)
	}
	return list
}

func instance(t require.TestingT, rows ...string) *model.Instance {
	in, err := model.NewInstance(nil, jobs(rows...))
	require.NoError(t, err)
	return in
}

// number reads a decimal or a fraction.
func number(s string) exact.Real {
	r, _ := new(big.Rat).SetString(s)
	return exact.Rat(r)
}

func sqrt(n int) exact.Real { return exact.Int(n).Pow(exact.Float(0.5)) }

func piece(job, machine int, start, end, speed float64) model.Piece {
	return model.Piece{Job: job, Machine: machine, Start: exact.Float(start), End: exact.Float(end), Speed: exact.Float(speed)}
}

func schedule(t require.TestingT, in *model.Instance, pieces ...model.Piece) *model.Schedule {
	s, err := model.NewSchedule(in, pieces)
	require.NoError(t, err)
	return s
}

func params(t require.TestingT, n int, alpha, beta string) *model.Params {
	p, err := model.NewParams(n, alpha, beta)
	require.NoError(t, err)
	return p
}

func requireSame(t require.TestingT, want, got exact.Real, what string) {
	sign, err := got.Cmp(want)
	require.NoError(t, err, what)
	require.Zero(t, sign, "%s is %s, not %s", what, got, want)
}

// undecidedZero returns ln 4 − 2·ln 2, which cannot be compared with 0.
func undecidedZero() exact.Real { return exact.Int(4).Ln().Sub(exact.Int(2).Mul(exact.Int(2).Ln())) }

// drawParents returns a forest in which each parent precedes its children.
func drawParents(t *rapid.T, maxJobs int) []int {
	parents := make([]int, rapid.IntRange(1, maxJobs).Draw(t, "jobs"))
	for j := range parents {
		parents[j] = rapid.IntRange(model.NoParent, j-1).Draw(t, "parent")
	}
	return parents
}

// drawSchedule returns a feasible schedule with idle time, preemption, empty pieces, jobs of time
// 0 and, at times, irrational times. It draws the pieces, and then the instance that they fit.
func drawSchedule(t *rapid.T) *model.Schedule {
	parents, m := drawParents(t, 7), rapid.IntRange(1, 3).Draw(t, "machines")
	n, pace := len(parents), rapid.SampledFrom([]exact.Real{exact.Int(1), sqrt(3)}).Draw(t, "pace")
	machine := rapid.SliceOfN(rapid.IntRange(0, m-1), n, n).Draw(t, "machine")
	left := rapid.SliceOfN(rapid.IntRange(1, 3), n, n).Draw(t, "pieces")
	free, end, volume := make([]int, m), make([]int, n), make([]int, n)
	var pieces []model.Piece
	for slices.Max(left) > 0 {
		var ready []int
		for j, p := range parents {
			if left[j] > 0 && (p == model.NoParent || left[p] == 0) {
				ready = append(ready, j)
			}
		}
		j := rapid.SampledFrom(ready).Draw(t, "job")
		start := free[machine[j]]
		if p := parents[j]; p != model.NoParent {
			start = max(start, end[p])
		}
		start += rapid.IntRange(0, 2).Draw(t, "idle")
		length, speed := rapid.IntRange(0, 4).Draw(t, "length"), rapid.IntRange(1, 5).Draw(t, "speed")
		if left[j]--; left[j] == 0 && volume[j] > 0 {
			length = max(length, 1)
		}
		end[j], free[machine[j]], volume[j] = start+length, start+length, volume[j]+length*speed
		pieces = append(pieces, model.Piece{
			Job: j, Machine: machine[j],
			Start: exact.Int(start).Mul(pace), End: exact.Int(end[j]).Mul(pace), Speed: exact.Int(speed).Div(pace),
		})
	}
	list := make([]model.Job, n)
	for j, p := range parents {
		list[j] = model.Job{ID: strconv.Itoa(j), Times: slices.Repeat([]model.Amount{model.Int(7)}, m)}
		list[j].Times[machine[j]] = model.Int(int64(volume[j]))
		list[j].Weight = amount(rapid.SampledFrom([]string{"1", "2", "0.3"}).Draw(t, "weight"))
		if p != model.NoParent {
			list[j].Parents = []string{strconv.Itoa(p)}
		}
	}
	in, err := model.NewInstance(nil, list)
	require.NoError(t, err)
	return schedule(t, in, pieces...)
}
