package proofs

import (
	"embed"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/claim"
)

var zero, one = exact.Real{}, exact.Int(1)

// weight is w_j.
func weight(in *model.Instance, j int) exact.Real { return in.SubtreeWeight(j).Real() }

func totalWeight(in *model.Instance) (total exact.Real) {
	for _, j := range in.Children(model.NoParent) {
		total = total.Add(weight(in, j))
	}
	return total
}

// pairs visits each arrival with each machine on which the job has a λ.
func pairs(e *claim.Evaluation, visit func(a algo.Arrival, i int)) {
	e.Trace(func(a algo.Arrival) {
		for i := range e.In.M() {
			if e.In.Time(i, a.Job).Real() != zero {
				visit(a, i)
			}
		}
	})
}

// loads returns W_i(t) and V_i(t) of Algorithm 1's schedule, for every machine.
var loads = claim.Once(func(e *claim.Evaluation) (loads [][]model.Phase) {
	for i := range e.In.M() {
		phases, err := e.S1().Load(i)
		e.Must(err)
		loads = append(loads, phases)
	}
	return loads
})

func assumeBeta(e *claim.Evaluation) {
	e.Assume("it speaks of the β of Theorem 5", func() bool {
		less1 := e.Params.Alpha().Sub(one)
		return e.Equal(e.Params.Beta(), less1.Add(less1.Ln()).Pow(e.Params.Gamma()).Div(less1))
	})
}

// assumeSection4 assumes the α and β of Algorithm 2.
func assumeSection4(e *claim.Evaluation) {
	e.Assume("it speaks of the α with α^α = n", func() bool { return e.Equal(e.Params.Alpha(), exact.SelfRoot(max(e.In.N(), 4))) })
	assumeBeta(e)
}

// assumeLight assumes a total weight of at most α^α, as it is in Section 4.
func assumeLight(e *claim.Evaluation) {
	alpha := e.Params.Alpha()
	e.Assume("it needs a total weight of at most α^α", func() bool { return !e.Less(alpha.Pow(alpha), totalWeight(e.In)) })
}

//go:embed witnesses/*.json
var witnessFiles embed.FS

func fileWitness(name string) *claim.Witness {
	path := "witnesses/" + name + ".json"
	return &claim.Witness{Source: "proofs/" + path, Open: func() (format.File, error) {
		r, err := witnessFiles.Open(path)
		if err != nil {
			return format.File{}, err
		}
		defer r.Close()
		return format.Read(r, path, format.JSON)
	}}
}

var blockerOf4 = fileWitness("lemma6.2-list")
