package model

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/model/exact"
)

// Limits on a written number. They give it at most maxPlaces digits on either side of the point,
// and that is the limit on every time and weight.
const (
	maxDigits   = 64
	maxExponent = 64
	maxPlaces   = maxDigits + maxExponent
)

// An Amount is a processing time or a weight: an exact decimal, or absent. The zero Amount is
// absent. Unlike a [decimal.Decimal], a short one needs no allocation.
type Amount struct {
	cell cell
	long *decimal.Decimal // set when the value does not fit a cell
}

// A cell packs coefficient·10^exponent as coefficient<<8 | exponent+128. Zero means absent. A
// low byte of 0 under a non-zero coefficient k stands for entry k−1 of a list of long values.
type cell int64

const (
	cellBias   = 128
	cellLimit  = 1 << 53 // coefficients below it convert to float64 exactly
	cellDigits = 16
)

func (c cell) split() (coefficient int64, exponent int) { return int64(c >> 8), int(c&0xff) - cellBias }

// Int returns n as an Amount.
func Int(n int64) Amount {
	if a, ok := short(n, 0); ok {
		return a
	}
	return Decimal(decimal.NewFromInt(n))
}

// Decimal returns d as an Amount. An instance refuses one with more than 128 digits before or
// after the point, as [ParseAmount] does.
func Decimal(d decimal.Decimal) Amount {
	if e := int(d.Exponent()); -cellBias < e && e < cellBias && d.NumDigits() <= 18 {
		if a, ok := short(d.CoefficientInt64(), e); ok {
			return a
		}
	}
	if d.IsZero() {
		return Int(0)
	}
	return Amount{long: new(d)}
}

// withinLimits reports whether a has at most maxPlaces digits on either side of the point. It
// never writes out a vast exponent.
func (a Amount) withinLimits() bool {
	if _, e := a.cell.split(); a.long == nil && e <= maxPlaces-cellDigits {
		return true
	}
	d := a.Decimal()
	places := len(d.Abs().Coefficient().String()) + int(d.Exponent()) // before the point
	return d.IsZero() || -maxPlaces < places && places <= maxPlaces && d.Truncate(maxPlaces).Equal(d)
}

// short returns coefficient·10^exponent, if the coefficient fits a cell.
func short(coefficient int64, exponent int) (Amount, bool) {
	fits := -cellLimit < coefficient && coefficient < cellLimit
	return Amount{cell: cell(coefficient<<8 | int64(exponent+cellBias))}, fits
}

// ParseAmount reads a decimal such as 12, -0.5 or 2.5e3 exactly. It refuses more than 64 digits
// and an exponent beyond ±64, with an error that matches [strconv.ErrRange].
func ParseAmount(s string) (Amount, error) {
	mantissa, power, scientific := s, "0", false
	if k := strings.IndexAny(s, "eE"); k >= 0 {
		mantissa, power, scientific = s[:k], s[k+1:], true
	}
	whole, fraction, _ := strings.Cut(trimSign(mantissa), ".")
	digits := whole + fraction // stays on the stack
	if !isDigits(digits) || scientific && !isDigits(trimSign(power)) {
		return Amount{}, fmt.Errorf("%.40q is not a number", s)
	}
	if len(digits) > maxDigits {
		return Amount{}, rangeError(fmt.Sprintf("a number has %d digits; the limit is %d", len(digits), maxDigits))
	}
	exponent, err := strconv.Atoi(power)
	if err != nil || exponent < -maxExponent || exponent > maxExponent {
		return Amount{}, rangeError(fmt.Sprintf("the exponent of %.80q is beyond the limit of ±%d", s, maxExponent))
	}
	exponent -= len(fraction)
	if len(digits) <= 15 {
		var c int64
		for k := range len(digits) {
			c = 10*c + int64(digits[k]-'0')
		}
		if s[0] == '-' {
			c = -c
		}
		a, _ := short(c, exponent)
		return a, nil
	}
	c, _ := new(big.Int).SetString(strings.Replace(mantissa, ".", "", 1), 10)
	return Decimal(decimal.NewFromBigInt(c, int32(exponent))), nil
}

// A rangeError tells a well-formed number the limit that it is past.
type rangeError string

func (e rangeError) Error() string { return string(e) }
func (e rangeError) Unwrap() error { return strconv.ErrRange }

func trimSign(s string) string {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[1:]
	}
	return s
}

func isDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}

// Present reports whether a has a value.
func (a Amount) Present() bool { return a.cell != 0 || a.long != nil }

// Decimal returns the value of a, or 0 if it is absent.
func (a Amount) Decimal() decimal.Decimal {
	switch {
	case a.long != nil:
		return *a.long
	case a.cell == 0:
		return decimal.Decimal{}
	}
	c, e := a.cell.split()
	return decimal.New(c, int32(e))
}

// Float64 returns the float64 nearest to a, or 0 if it is absent.
func (a Amount) Float64() float64 {
	if c, e := a.cell.split(); e == 0 {
		return float64(c)
	}
	return a.scaledFloat()
}

func (a Amount) scaledFloat() float64 {
	switch c, e := a.cell.split(); { // both operands are exact, so these round once
	case -len(powersOfTen) < e && e < 0:
		return float64(c) / powersOfTen[-e]
	case 0 < e && e < len(powersOfTen):
		return float64(c) * powersOfTen[e]
	}
	d := a.Decimal() // whose own Float64 reduces a fraction first, which is slow
	f, _ := strconv.ParseFloat(d.Coefficient().String()+"e"+strconv.Itoa(int(d.Exponent())), 64)
	return f
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// Real returns the value of a, or 0 if it is absent.
func (a Amount) Real() exact.Real {
	switch c, e := a.cell.split(); {
	case e == 0:
		return exact.Float(float64(c))
	case -len(powersOfTen) < e && e < 0:
		return exact.Float(float64(c)).Div(exact.Float(powersOfTen[-e]))
	case 0 < e && e < len(powersOfTen):
		return exact.Float(float64(c)).Mul(exact.Float(powersOfTen[e]))
	}
	return exact.Decimal(a.Decimal())
}

// String returns a without an exponent or trailing zeros, or "" if it is absent. Unlike that of a
// [decimal.Decimal], it does not depend on the variables of that package, so Arbor prints through it.
func (a Amount) String() string {
	if c, e := a.cell.split(); e == 0 {
		return strconv.FormatInt(c, 10)
	}
	if !a.Present() {
		return ""
	}
	d := a.Decimal()
	if d.Exponent() >= 0 {
		return d.BigInt().String()
	}
	return strings.TrimSuffix(strings.TrimRight(d.StringFixed(-d.Exponent()), "0"), ".")
}

func (a Amount) sign() int {
	if a.long != nil {
		return a.long.Sign()
	}
	c, _ := a.cell.split()
	return int(max(-1, min(1, c)))
}

// align returns the coefficients of two short Amounts at the smaller of their exponents, if they fit.
func align(a, b Amount) (x, y int64, exponent int, ok bool) {
	x, ex := a.cell.split()
	y, ey := b.cell.split()
	if a.cell == 0 || b.cell == 0 {
		return 0, 0, 0, false
	}
	for ; ex > ey && -cellLimit < x && x < cellLimit; ex-- {
		x *= 10
	}
	for ; ey > ex && -cellLimit < y && y < cellLimit; ey-- {
		y *= 10
	}
	return x, y, ex, ex == ey
}

func (a Amount) add(b Amount) Amount {
	if x, y, e, ok := align(a, b); ok {
		if sum, ok := short(x+y, e); ok {
			return sum
		}
	}
	return Decimal(a.Decimal().Add(b.Decimal()))
}

func (a Amount) compare(b Amount) int {
	if exponent := a.cell & 0xff; exponent != 0 && exponent == b.cell&0xff {
		return cmp.Compare(a.cell, b.cell)
	}
	if x, y, _, ok := align(a, b); ok {
		return cmp.Compare(x, y)
	}
	return a.Decimal().Cmp(b.Decimal())
}

// amounts is a list of Amounts at eight bytes each, which the collector need not scan.
type amounts struct {
	cells []cell
	long  []decimal.Decimal
}

func (s *amounts) pack(a Amount) cell {
	if a.long == nil {
		return a.cell
	}
	s.long = append(s.long, *a.long)
	return cell(len(s.long)) << 8
}

func (s *amounts) push(a Amount) { s.cells = append(s.cells, s.pack(a)) }

func (s *amounts) at(k int) Amount {
	c := s.cells[k]
	if c&0xff == 0 && c != 0 {
		return Amount{long: &s.long[c>>8-1]}
	}
	return Amount{cell: c}
}
