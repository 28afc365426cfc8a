package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
)

// lookupAll finds claims, each once. The id lemma6 stands for both parts of that lemma.
func lookupAll(ids []string) (claims []proofs.Claim, err error) {
	for _, id := range ids {
		parts := []string{id}
		if id == "lemma6" {
			parts = []string{"lemma6.1", "lemma6.2"}
		}
		for _, id := range parts {
			c, ok := proofs.Lookup(id)
			if !ok {
				return nil, unknownClaim(id)
			}
			if !slices.ContainsFunc(claims, func(other proofs.Claim) bool { return other.ID == id }) {
				claims = append(claims, c)
			}
		}
	}
	return claims, nil
}

// lookup finds one claim. For lemma6 that is part 2, which is the one that falls.
func lookup(id string) (proofs.Claim, error) {
	claims, err := lookupAll([]string{id})
	if err != nil {
		return proofs.Claim{}, err
	}
	return claims[len(claims)-1], nil
}

// unknownClaim lists the ids that the user may have meant.
func unknownClaim(id string) error {
	stem, _, _ := strings.Cut(id, "/")
	var ids []string
	for _, c := range proofs.Ledger() {
		if !c.IsStep() || strings.HasPrefix(c.ID, stem+"/") {
			ids = append(ids, c.ID)
		}
	}
	return fmt.Errorf("unknown claim %.60q: choose one of %s, or a step from arbor audit --steps",
		id, strings.Join(ids, ", "))
}

func (a *app) factorFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.factor, "factor", "", "change the claim: multiply its right side, "+
		"or its bound on a ratio, by `K`, a positive decimal or fraction")
}

// witnessOf returns a claim's witness for a reading of step 3, or else its first.
func witnessOf(c proofs.Claim, step3 string) (format.File, error) {
	for _, w := range c.Witnesses[min(1, len(c.Witnesses)):] {
		if file, err := w.Open(); err != nil || file.Step3 == step3 {
			file.Claim = c.ID
			return file, err
		}
	}
	return c.Witness()
}

// heading names the part of the ledger that a claim belongs to.
func heading(c proofs.Claim) string {
	switch {
	case c.Place != "":
		return "THE PAPER"
	case c.Own:
		return "ARBOR'S OWN ALGORITHM"
	}
	return "REPAIRS TRIED"
}
