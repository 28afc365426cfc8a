package proofs

// guaranteedClaims are about Arbor's own algorithm, not the paper's.
var guaranteedClaims []Claim
