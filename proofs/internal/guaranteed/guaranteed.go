// Package guaranteed holds the claims about Arbor's own algorithm, which is not the paper's. The
// symbols, the steps A to D and the numbers of the lemmas are those of docs/guarantee.md.
package guaranteed

import "github.com/arbor/arbor/proofs/claim"

// Claims lists them in the order of the ledger.
var Claims = own(
	theorem,
	lemma1, lemma2, lemma3, lemma4,
	lemma5, lemma6, lemma7, lemma8,
	hornClaim,
	limits,
)

func own(claims ...claim.Claim) []claim.Claim {
	for k := range claims {
		claims[k].Own = true
	}
	return claims
}
