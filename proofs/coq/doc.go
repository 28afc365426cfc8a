// Package coq holds the statements and proofs in Coq; docs/coq.md describes them. It has no Go API.
// Its tests write the folder Generated, which ties the proofs to the ledger and to Go's exact runs,
// and need no Coq. The script check builds the proofs.
package coq
