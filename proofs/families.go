package proofs

import (
	"fmt"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/claim"
)

var nearlyDone = claim.Family{
	Name: "nearly done job",
	Story: []string{
		"The nearly done job is against Lemma 4 with any constant. Take two machines and a whole number W ≥ 2. " +
			"An old job takes 2·W² on machine 0, and a trigger takes 2·W² − 2·W on machine 1. " +
			"Each has W − 1 children, which take 1 on their parent's machine, except that one child of the trigger, " +
			"the new job j, takes 1 on machine 0. All other times are 3·W². So n = 2·W.",
		"Weaken the lemma by a factor K ≥ 1 on both terms in c: λ_ij − δ_ij·(t − A_j) ≤ K·c·(w_j^γ + V_i(t)^γ). " +
			"K may depend on α.",
	},
	Growth: []string{
		"Under either reading of λ, a job k adds at least p_ik·w_k^γ/β to the pending time on machine i, " +
			"and exactly that if the machine is empty. So the old job joins machine 0 and the trigger machine 1, " +
			"in whichever order they are assigned.",
		"Both have weight W, so both run at speed β·W^(1/α). When the trigger ends, at A_j, " +
			"the old job has volume 2·W left. Its residual density is 1/2, and its fractional weight is " +
			"W·2·W/(2·W²) = 1.",
		"A child of the trigger adds at least 3·W²/β on its slow machine. On machine 1 a sibling of j adds at most " +
			"1/β for itself and for each sibling that is there, which is less than W/β in all. " +
			"So no sibling joins machine 0, whatever the ties and the order of assignment.",
		"On machine 0, job j therefore finds only the old job, and with density 1 it goes ahead of it. " +
			"With nothing ahead, both readings give λ = (W + 1)^γ/β there. That is less than 3·W²/β, " +
			"so j joins machine 0, and V_0(A_j) = 2 with j counted.",
		"Take that job, i = 0 and t = A_j. Since w_j = 1 and c = 1/(β·γ), the weakened lemma needs " +
			"K ≥ γ·(W + 1)^γ/(1 + 2^γ). As 1/2 ≤ γ < 1, that is more than W^(1/2)/6, and so more than n^(1/2)/9. " +
			"This holds for every α ≥ 2, fixed or growing with n.",
		"So no K serves, even if the lemma is kept to the machine that j joins. A factor K ≥ 1 on the right side " +
			"alone, which is what --factor applies, makes a stronger claim. At the same point it needs " +
			"K ≥ (γ·(W + 1)^γ − 1)/2^γ.",
		"Coq does not cover this proof. Coq shows only the case K = 1, for every α ≥ 2. " +
			"The command arbor gen nearly-done writes the instances.",
	},
}

var decoy = claim.Family{
	Name: "decoy",
	Story: []string{
		"The decoy has one machine, a chain of L jobs in which the job with k jobs in its subtree takes 1000·k, " +
			"and N single jobs that take 1001. It needs no precedence but one chain.",
		"The chain has density 1/1000 and the singles 1/1001, so Algorithm 1 runs the whole chain while all singles " +
			"wait. It has P = (Σ_(k≤L) 1000·k·(N + k)^γ + Σ_(k≤N) 1001·k^γ)/β, and energy β^α·P.",
		"The rival runs the singles first, at speed (U/(α−1))^(1/α) while U jobs are unfinished. " +
			"It costs α·(α−1)^(−γ)·(Σ_(k≤N) 1001·(L + k)^γ + Σ_(k≤L) 1000·k^(1+γ)).",
	},
	Growth: []string{
		"The available job of the chain has density 1/1000 or more, and the singles have 1/1001. " +
			"So Algorithm 1 runs the chain first, whatever the ties and the reading of λ. " +
			"The job with subtree k runs for 1000·k/(β·(N + k)^(1/α)) under pending weight N + k.",
		"Since β ≤ 1, Algorithm 1 costs at least Σ_(k≤L) 1000·k·N^γ ≥ 500·L²·N^γ.",
		"The rival costs K·(Σ_(k≤N) 1001·(L + k)^γ + Σ_(k≤L) 1000·k^(1+γ)), where 1/K = γ^γ·(1−γ)^(1−γ) ≥ 1/2.",
		"Let θ = (1 + γ)/(2 + γ) and L = ⌈N^θ⌉, so that L ≤ N and L ≤ 2·N^θ. " +
			"The rival then costs at most 2·(2002 + 8000)·N^(1+γ).",
		"So the ratio is at least N^(2θ−1)/41 = N^(γ/(2+γ))/41 ≥ N^(1/5)/41, with n ≤ 2·N. " +
			"This holds for every α ≥ 2, fixed or growing with n.",
	},
}

var cascade = claim.Family{
	Name: "cascade",
	Story: []string{
		"The cascade is against a step 3 that waits. Machine i = 0 … m−1 has a long job of time ℓ_i = 10^7 + 10·i, " +
			"whose child takes 1 on machine i+1, or on machine i if that is the last. All other times are 10^15. " +
			"It needs no precedence but chains of two jobs.",
		"In S1 = S2 the long jobs run side by side. Each child arrives just before the next long job ends, and overtakes it.",
		"S3 keeps that order without preemption, so long job i+1 waits for the child of long job i. " +
			"Its total is Σ_i (2·Σ_(k≤i) (ℓ_k + 1) − 1).",
		"Running the long jobs side by side and the children after them gives a total of at most 2·m·(ℓ_(m−1) + 2).",
	},
	Growth: []string{
		"Let all other times be H > ℓ_(m−1). The generator's H = 10^15 serves for every m that fits in memory; " +
			"take a larger one beyond that.",
		"A long job has weight 2. It adds ℓ_i·2^γ/β to the pending time on its own machine, which is empty, " +
			"and at least H·2^γ/β elsewhere. So each goes to its own, and all run at speed β·2^(1/α). " +
			"A child adds at least H/β on a slow machine, and at most 3/β on its fast one, as the next step shows. " +
			"So no tie matters, nor the reading of λ.",
		"When long job 0 ends, long job 1 has volume 10 left, and density 2/10. " +
			"The child has density 1, so it runs first, at speed β·3^(1/α), " +
			"and delays long job 1 by a volume ε = (2/3)^(1/α) < 1. " +
			"Each later long job has 10 − ε left when the one before it ends, " +
			"and is overtaken and delayed by ε in the same way. The last child finds its machine empty.",
		"Step 2 keeps the order, so on machine i+1 the child of long job i comes before long job i+1. " +
			"In S3 all jobs therefore run one after another, and the total is at least 2·Σ_i Σ_(k≤i) ℓ_k = m·(m + " +
			"1)·(10^7 + 10·(m − 1)/3).",
		"The rival has total at most 2·m·(10^7 + 10·(m − 1) + 2). " +
			"So the ratio is at least (m + 1)/6 > n/12 for every m, and close to n/4 while 10·m is small beside 10^7.",
		"S2 ends every job by (ℓ_(m−1) + 3)/β. So C(S3)/C(S2) is of order m too: " +
			"the factor m·α of lemma6.2-repaired is tight up to a factor O(α).",
	},
}

var blocker = claim.Family{
	Name: "blocker",
	Story: []string{
		"The blocker is against step 3 read as a priority list. A long job takes ℓ = 10^9 on machine 0. " +
			"A trigger takes 1 on machine 1, and its N children take 1 on machine 0. All other times are 10^15.",
		"In S1 = S2 the children arrive soon after time 0 and interrupt the long job, so they come before it in the list.",
		"But at time 0 only the long job is available on machine 0. " +
			"S3 starts it, and the children wait: its total is 1 + ℓ + Σ_(k≤N) (ℓ + k).",
		"The rival leaves machine 0 idle until time 1, and runs the children first. Its total is ℓ + (N + 1)·(N + 4)/2.",
	},
	Growth: []string{
		"Let ℓ ≥ (N + 1)·(N + 4)/2, and let all other times be H > ℓ. " +
			"The generator's numbers serve up to N = 44,000; take larger ones beyond that.",
		"A job adds at least its time times w_j^γ/β to the pending time on a machine, " +
			"and exactly that on an empty one. So the long job and the trigger each go to their own machine, " +
			"in whichever order they are assigned.",
		"When the trigger ends, the long job has done a volume of at most 1, and has more than 1 left. " +
			"So each child is denser than it. On machine 0 a child adds at most 1/β for each of the fewer than N " +
			"children ahead of it, and at most (N + 1)/β for itself. That is below H/β. " +
			"So all children join machine 0 and end before the long job, whatever the ties and the reading of λ.",
		"Step 2 keeps the machines. In S3 the long job is the only one available on machine 0 at time 0, " +
			"so it runs until ℓ, and N + 1 jobs end at ℓ or later.",
		"The rival has total at most 2·ℓ. So the ratio is at least (N + 1)/2 = (n − 1)/2, " +
			"and close to n while N² is small beside ℓ.",
		"S2 ends the trigger and the children by (N + 1)/β, and the long job by (ℓ + N)/β. " +
			"So C(S3)/C(S2) is of order n too, on two machines: lemma6.2-repaired needs the step 3 that waits.",
	},
}

// No reading of step 3 escapes the last of these, though it passes the constant of Theorem 7 only
// at a size that cannot be run.
var againstAlgorithm2 = []claim.Family{cascade, blocker, {
	Name: "decoy at unit speed",
	Story: []string{
		"The decoy of Theorem 5 defeats Algorithm 2 however step 3 is read. " +
			"It has one machine, a chain of L jobs in which the job with k jobs in its subtree takes 1000·k, " +
			"and N single jobs that take 1001.",
	},
	Growth: []string{
		"The available job of the chain has density 1/1000 or more, and the singles have 1/1001. " +
			"So S1 and S2 end the whole chain before any single.",
		"On one machine that order leaves no job waiting for its parent, so every reading of step 3 gives the same " +
			"S3. All singles wait for the chain, and the total is at least N·Σ_(k≤L) 1000·k ≥ 500·L²·N.",
		"The singles first, and then the chain, have a total of at most 1001·N·(N + L) + 1000·L³.",
		"With L = ⌈N^(2/3)⌉ that is at most 10002·N², and the ratio is at least N^(1/3)/21, with n ≤ 2·N. " +
			"So no step 3 that keeps S2's order of completion can save Theorem 7.",
	},
}}

// member is the witness that a command of arbor gen writes. Its rival puts each job on its fastest
// machine, and first the jobs for which early holds.
func member(f claim.Family, jobs int, size, command string, file format.File, build func() (*model.Instance, error),
	early func(in *model.Instance, j int) bool) *claim.Witness {
	return &claim.Witness{
		Source: "arbor gen " + command,
		Jobs:   jobs,
		Story:  append([]string{f.Story[0] + " Take " + size + "."}, f.Story[1:]...),
		Open: func() (_ format.File, err error) {
			file := file
			file.Instance, err = build()
			return file, err
		},
		Rival: func(in *model.Instance) (model.UnitSchedule, error) {
			var first, last []int
			machine := make([]int, in.N())
			for _, j := range in.TopDown() {
				for i := range in.M() {
					if i > 0 && in.Time(i, j).Float64() < in.Time(machine[j], j).Float64() {
						machine[j] = i
					}
				}
				if early(in, j) {
					first = append(first, j)
				} else {
					last = append(last, j)
				}
			}
			return model.Sequence(in, append(first, last...), machine)
		},
	}
}

func isRoot(in *model.Instance, j int) bool { return in.Parent(j) == model.NoParent }

func isSingle(in *model.Instance, j int) bool { return isRoot(in, j) && len(in.Children(j)) == 0 }

func decoyWitness(chain, singles int, alpha string) *claim.Witness {
	command := fmt.Sprintf("decoy --chain %d --singles %d", chain, singles)
	if alpha != "" {
		command += " --alpha " + alpha
	}
	return member(decoy, chain+singles, fmt.Sprintf("L = %d and N = %d", chain, singles), command,
		format.File{Alpha: alpha}, func() (*model.Instance, error) { return family.Decoy(chain, singles) }, isSingle)
}

var cascadeWitness = member(cascade, 1188, "m = 594", "cascade --machines 594", format.File{},
	func() (*model.Instance, error) { return family.Cascade(594) }, isRoot)

var blockerWitness = member(blocker, 249, "N = 247", "blocker --children 247", format.File{Step3: string(algo.List)},
	func() (*model.Instance, error) { return family.Blocker(247) },
	func(in *model.Instance, j int) bool { return !isSingle(in, j) })
