package model

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/arbor/arbor/model/exact"
)

// Params are the constants of Section 3. Like the [exact.Real] values in them, they and all
// that is computed from them belong to one goroutine. They come from [NewParams]: nil or zero
// Params give undefined numbers.
type Params struct {
	alpha, beta, gamma, c       exact.Real
	root, speed, pace, powGamma func(exact.Real) exact.Real
}

// NewParams returns the constants for an instance of n jobs.
//
// Alpha is a decimal or a fraction in [2, 64]. If empty, it is the real root of α^α = n
// (Section 4), or 2 for n ≤ 4, where that root is not above 2. Beta is a positive decimal or
// fraction. If empty, it is the value of Theorem 5.
func NewParams(n int, alpha, beta string) (*Params, error) {
	p := &Params{alpha: exact.SelfRoot(max(n, 4))}
	if alpha != "" {
		r, err := parseFraction(alpha)
		if errors.Is(err, strconv.ErrRange) {
			return nil, fmt.Errorf("alpha: it must be in [2, 64], and %w", err)
		} else if err != nil {
			return nil, fmt.Errorf("alpha: %w", err)
		} else if r.Cmp(big.NewRat(2, 1)) < 0 || r.Cmp(big.NewRat(64, 1)) > 0 {
			return nil, fmt.Errorf("alpha: %s is outside [2, 64]: the paper needs α ≥ 2, and Arbor's limit is 64",
				alpha)
		}
		p.alpha = exact.Rat(r)
	}
	less1 := p.alpha.Sub(exact.Int(1))
	p.gamma = less1.Div(p.alpha)
	p.beta = less1.Add(less1.Ln()).Pow(p.gamma).Div(less1)
	if beta != "" {
		r, err := parseFraction(beta)
		if err != nil {
			return nil, fmt.Errorf("beta: %w", err)
		} else if r.Sign() <= 0 {
			return nil, fmt.Errorf("beta: %s is not positive", beta)
		}
		p.beta = exact.Rat(r)
	}
	p.c = p.beta.Mul(p.gamma).Inv()

	p.root = exact.Powers(p.alpha.Inv())
	p.speed = exact.Memo(func(w exact.Real) exact.Real { return p.beta.Mul(p.root(w)) })
	p.pace = exact.Memo(func(w exact.Real) exact.Real { return p.speed(w).Inv() })
	p.powGamma = exact.Memo(func(w exact.Real) exact.Real {
		root := p.root(w)
		if root == (exact.Real{}) { // as it is for any w of value 0
			return root
		}
		return w.Div(root)
	})
	return p, nil
}

// For returns the Params to use on an instance: p, or the paper's own if p is nil. It refuses an
// Instance or Params that no constructor made.
func (p *Params) For(in *Instance) (*Params, error) {
	switch {
	case in.N() == 0:
		return nil, errNoJobs
	case p == nil:
		return NewParams(in.N(), "", "")
	case p.root == nil:
		return nil, errors.New("the Params are empty: get them from NewParams, or pass nil for the paper's own")
	}
	return p, nil
}

// made returns p, or else Params in which every number is undefined.
func (p *Params) made() *Params {
	if p == nil || p.root == nil {
		return &undefinedParams
	}
	return p
}

var undefinedParams = func() Params {
	x := exact.Real{}.Inv()
	f := func(exact.Real) exact.Real { return x }
	return Params{x, x, x, x, f, f, f, f}
}()

// parseFraction reads a decimal, or the quotient of two.
func parseFraction(s string) (*big.Rat, error) {
	top, bottom, isFraction := strings.Cut(s, "/")
	if !isFraction {
		bottom = "1"
	}
	num, err := ParseAmount(top)
	if err != nil {
		return nil, err
	}
	den, err := ParseAmount(bottom)
	if err != nil {
		return nil, err
	} else if den.sign() == 0 {
		return nil, errors.New("the denominator is 0")
	}
	return new(big.Rat).Quo(num.Decimal().Rat(), den.Decimal().Rat()), nil
}

// Alpha returns α: running at speed s costs s^α for each unit of time.
func (p *Params) Alpha() exact.Real { return p.made().alpha }

// Beta returns β.
func (p *Params) Beta() exact.Real { return p.made().beta }

// Gamma returns γ = (α−1)/α.
func (p *Params) Gamma() exact.Real { return p.made().gamma }

// C returns c = α/(β(α−1)), the coefficient in Lemmas 2 and 4.
func (p *Params) C() exact.Real { return p.made().c }

// Root returns w^(1/α), for w ≥ 0.
func (p *Params) Root(w exact.Real) exact.Real { return p.made().root(w) }

// Speed returns β·w^(1/α), Algorithm 1's speed under pending weight w.
func (p *Params) Speed(w exact.Real) exact.Real { return p.made().speed(w) }

// Pace returns 1/Speed(w), for w > 0.
func (p *Params) Pace(w exact.Real) exact.Real { return p.made().pace(w) }

// PowGamma returns w^γ, for w ≥ 0.
func (p *Params) PowGamma(w exact.Real) exact.Real { return p.made().powGamma(w) }
