package proofs

// guaranteedClaims are about Arbor's own algorithm, not the paper's.
var guaranteedClaims = []Claim{
	guaranteedTheorem,
	guaranteedLemma1, guaranteedLemma2, guaranteedLemma3, guaranteedLemma4,
	guaranteedLemma5, guaranteedLemma6, guaranteedLemma7, guaranteedLemma8,
	guaranteedHorn,
	guaranteedLimits,
}
