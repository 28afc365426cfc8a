// Package fuzz holds the targets for go test -fuzz, and [Target], which makes one of any claim.
//
// A guard fails if Arbor is wrong: a claim that stands is violated, the two simulations disagree,
// a number is wrong, or a reader panics or loses something. An attack looks for a counterexample
// to a refuted claim.
//
//	go test ./fuzz -run '^$' -fuzz FuzzLemma4
//	go test ./fuzz -run '^$' -fuzz FuzzTheorem7
//	go test ./fuzz -run '^$' -fuzz FuzzClaim -claim lemma4/case1
//
// Package [github.com/arbor/arbor/fuzz/hunt] has the search that each target starts with.
package fuzz
