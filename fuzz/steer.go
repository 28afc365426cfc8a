package fuzz

import "math"

// levels is the number of margins that the fuzzer can tell apart: three for each halving.
const levels = 24

// steer rewards a new margin of the k-th claim. The fuzzer keeps an input that reaches new code, or
// runs it a new number of times. So each margin has a rung of its own, and each claim that shares a
// ladder climbs it a number of times that the fuzzer counts apart.
func steer(k int, margin float64) {
	level := int(max(0, min(-3*math.Log2(margin), levels-1)))
	times := [...]int{1, 2, 3, 4, 8, 16, 32, 128}
	for range times[k%len(times)] {
		rungs[(k/len(times)*levels+level)%len(rungs)]()
	}
}

var rungs = [5 * levels]func(){
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
	func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {}, func() {},
}
