// Package climb is local search. It keeps a move that does not widen the margin, and does not know what a
// move is. Margins are float64, and only steer.
package climb

import (
	"math"

	"github.com/arbor/arbor/internal/search/candidate"
	"github.com/arbor/arbor/internal/search/ladder"
)

// A Score is what a judge says of a candidate.
type Score struct {
	Margin float64 // +Inf if the claim has no sides on it
	Fails  bool
	Row    ladder.Row // of a member
}

// None is the score of a candidate without sides.
var None = Score{Margin: math.Inf(1)}

// HasSides reports whether there is a margin to follow.
func (s Score) HasSides() bool { return !math.IsInf(s.Margin, 1) }

// Gain is how much tighter s is than another: as a share of left/right, or of the margin where that is small.
func (s Score) Gain(over Score) float64 {
	if s.Margin == over.Margin {
		return 0
	} else if !s.HasSides() || !over.HasSides() {
		return over.Margin - s.Margin
	}
	level := func(s Score) float64 { return math.Log(max(ladder.Share(s.Margin), 1e-12)) }
	if over.Margin < 0 {
		return level(s) - level(over)
	}
	return (level(s) - level(over)) / min(1, max(over.Margin, 1e-12))
}

// A Judge scores candidates, within a budget of work.
type Judge interface {
	Score(candidate.Candidate) Score
	Spent() bool
}

// A Kind is a type of candidate.
type Kind[C any] interface {
	candidate.Candidate
	Equal(C) bool
}

// A Point is a candidate with its score.
type Point[C Kind[C]] struct {
	At C
	Score
}

// At scores a candidate.
func At[C Kind[C]](j Judge, c C) Point[C] { return Point[C]{c, j.Score(c)} }

// Wander makes random moves, until the claim fails or the margin has stalled for so many steps.
func Wander[C Kind[C]](j Judge, p Point[C], move func(C) C, patience int) Point[C] {
	mark := p.Score
	for step, last := 0, 0; step < min(last+patience, 6*patience) && !p.Fails && !j.Spent(); step++ {
		c := move(p.At)
		if c.Equal(p.At) {
			continue
		}
		next := At(j, c)
		if next.Fails || next.Margin <= p.Margin {
			p = next
		}
		if p.Gain(mark) > 0.02 {
			mark, last = p.Score, step
		}
	}
	return p
}

// Tune tries each move in turn, and repeats it while it gains, for so many steps in all.
func Tune[C Kind[C]](j Judge, p Point[C], moves []func(C) C, steps int) Point[C] {
	for _, move := range moves {
		for c := move(p.At); steps > 0 && !c.Equal(p.At) && !j.Spent(); c = move(p.At) {
			steps--
			next := At(j, c)
			if next.Gain(p.Score) < 0.005 {
				break
			}
			p = next
		}
	}
	return p
}
