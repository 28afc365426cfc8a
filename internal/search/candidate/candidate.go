// Package candidate holds what the search tries: a small [Forest], or a [Member] of a pattern. Each has
// random ones, random moves, moves that make it simpler, and an instance. It knows no claim.
package candidate

import (
	"math/rand/v2"
	"slices"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
)

// A Candidate is a Forest or a Member. Its methods leave it as it is.
type Candidate interface {
	// Size returns the numbers of jobs and of machines. There are no jobs if there is no instance.
	Size() (jobs, machines int)

	// File fails if a move has left a job with no machine, or a leaf with no weight.
	File() (format.File, error)
}

// A Setting is what a candidate chooses beside its instance. An empty field is the paper's choice.
type Setting struct {
	Alpha, Beta string
	Lambda      algo.Reading
	Step3       algo.Step3
	Mirrored    bool // jobs and machines are listed in reverse, so that all ties go the other way
}

// file finishes a candidate's file.
func (s Setting) file(in *model.Instance, err error) (format.File, error) {
	if err == nil && s.Mirrored {
		jobs := make([]model.Job, in.N())
		for j := range jobs {
			jobs[j] = in.Job(in.N() - 1 - j)
			slices.Reverse(jobs[j].Times)
		}
		in, err = model.NewInstance(nil, jobs)
	}
	return s.With(in), err
}

// With returns the file of an instance in the setting. It names only the readings that are not the default.
func (s Setting) With(in *model.Instance) format.File {
	file := format.File{Instance: in, Alpha: s.Alpha, Beta: s.Beta}
	if s.Lambda == algo.Formula {
		file.Lambda = string(s.Lambda)
	}
	if s.Step3 == algo.List {
		file.Step3 = string(s.Step3)
	}
	return file
}

// A Space is where the moves of one climb may lead, and its source of chance.
type Space struct {
	*rand.Rand
	Jobs, Machines int // the most

	Chosen    Setting // what does not vary, and what a simpler candidate returns to
	FreeAlpha bool

	// These vary if they have more than one entry.
	Betas   []string
	Lambdas []algo.Reading
	Step3s  []algo.Step3

	Extended bool // a forest may have weights, barred machines and times of 0
}

// alphas are the steps of a search through [2, 64], the roundest first.
var alphas = []string{"", "2", "3", "4", "5", "6", "8", "10", "16", "32", "64", "2.5", "2.25"}

// draws lists, for each part of a setting that varies, the move that draws it afresh.
func (sp *Space) draws() (all []func(*Setting)) {
	if sp.FreeAlpha {
		all = append(all, func(s *Setting) { s.Alpha = alphas[sp.IntN(len(alphas))] })
	}
	if len(sp.Betas) > 1 { // many claims assume the paper's β, which is the first
		all = append(all, func(s *Setting) { s.Beta = sp.Betas[sp.IntN(2)*sp.IntN(len(sp.Betas))] })
	}
	if len(sp.Lambdas) > 1 {
		all = append(all, func(s *Setting) { s.Lambda = sp.Lambdas[sp.IntN(len(sp.Lambdas))] })
	}
	if len(sp.Step3s) > 1 {
		all = append(all, func(s *Setting) { s.Step3 = sp.Step3s[sp.IntN(len(sp.Step3s))] })
	}
	return all
}

// Setting draws all that varies.
func (sp *Space) Setting() Setting {
	s := sp.Chosen
	for _, draw := range sp.draws() {
		draw(&s)
	}
	return s
}

// redraw draws one part afresh.
func (sp *Space) redraw(s Setting) Setting {
	if draws := sp.draws(); draws != nil {
		draws[sp.IntN(len(draws))](&s)
	}
	return s
}

// resets each take one part of a setting back to the chosen one.
func (sp *Space) resets() []func(*Setting) {
	return []func(*Setting){
		func(s *Setting) { s.Beta = sp.Chosen.Beta },
		func(s *Setting) { s.Step3 = sp.Chosen.Step3 },
		func(s *Setting) { s.Lambda = sp.Chosen.Lambda },
		func(s *Setting) { s.Alpha = sp.Chosen.Alpha },
	}
}
