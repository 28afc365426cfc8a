// Package checks tests the paper. It has a property test for each claim of the ledger, tests of
// symmetry, exhaustive sweeps over small instances, and planted faults that the tests must catch.
//
//	go test -v -run Paper ./checks     # the verdict on each statement
//	go test ./checks -as-printed       # assert each claim as printed, which fails
//
// [Holds] runs the same property test on a claim of your own, and [Agree] compares the two
// simulations of package algo.
package checks
