package yardstick

import (
	"math/big"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/algo/yardstick/internal/whole"
	"github.com/arbor/arbor/model"
)

// A unit is size·10^exponent: the greatest common divisor of the amounts that it has admitted.
// Its size is 0 until one of them is positive.
type unit struct {
	size     whole.Int
	exponent int32
}

// admit shrinks u until it divides a.
func (u *unit) admit(a model.Amount) {
	c, e := split(a)
	if e < u.exponent {
		u.size, u.exponent = shift(u.size, u.exponent-e), e
	}
	if u.size != whole.New(1) {
		u.size = whole.GCD(shift(c, e-u.exponent), u.size)
	}
}

// count returns a/u, for an amount that u has admitted.
func (u unit) count(a model.Amount) whole.Int {
	c, e := split(a)
	if c.IsZero() {
		return c
	}
	return shift(c, e-u.exponent).Floor(u.size)
}

// of returns k·u.
func (u unit) of(k whole.Int) decimal.Decimal {
	return decimal.NewFromBigInt(k.Mul(u.size).Big(), u.exponent)
}

// split returns a as coefficient·10^exponent.
func split(a model.Amount) (coefficient whole.Int, exponent int32) {
	if k := int64(min(a.Float64(), 1<<52)); a == model.Int(k) { // spares most amounts an allocation
		return whole.New(k), 0
	}
	d := a.Decimal()
	if d.NumDigits() <= 18 {
		return whole.New(d.CoefficientInt64()), d.Exponent()
	}
	return whole.FromBig(d.Coefficient()), d.Exponent()
}

// shift returns c·10^places.
func shift(c whole.Int, places int32) whole.Int {
	if places > 18 {
		return c.Mul(whole.FromBig(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil)))
	}
	power := int64(1)
	for range places {
		power *= 10
	}
	return c.Mul(whole.New(power))
}
