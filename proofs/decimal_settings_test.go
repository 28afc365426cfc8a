package proofs

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/algo/guaranteed"
	"github.com/arbor/arbor/algo/yardstick"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/claim"
)

// A program may set any variable of package decimal for its own ends. This test must not be parallel.
func TestTheSettingsOfDecimalChangeNothing(t *testing.T) {
	want := allThatIsWritten(t)
	require.Contains(t, want, `"times": [2000, 2.5], "weight": 1.5}`)
	setUntilTheEnd(t, &decimal.UseScientificNotation, true)
	setUntilTheEnd(t, &decimal.TrimTrailingZeros, false)
	setUntilTheEnd(t, &decimal.MarshalJSONWithoutQuotes, true)
	setUntilTheEnd(t, &decimal.DivisionPrecision, -1)
	setUntilTheEnd(t, &decimal.PowPrecisionNegativeExponent, -1)
	setUntilTheEnd(t, &decimal.ExpMaxIterations, 0)
	setUntilTheEnd(t, &decimal.MaxDecodeExponent, -1)
	setUntilTheEnd(t, &decimal.Zero, decimal.New(7, 0))
	assert.Equal(t, want, allThatIsWritten(t))
}

func setUntilTheEnd[T any](t *testing.T, variable *T, value T) {
	usual := *variable
	t.Cleanup(func() { *variable = usual })
	*variable = value
}

// allThatIsWritten returns the file, the results, the errors and the explanations for an instance
// whose numbers have exponents and trailing zeros.
func allThatIsWritten(t *testing.T) string {
	const table = "id,parent,weight,x,y\na,,1.50,2e3,2.50\nb,a,1.0,3e1,\nc,,,1.20,1e20\nd,c,,,12345678901234567.80\n"
	file, err := format.Read(strings.NewReader(table), "table", format.Auto)
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, format.Write(&out, file))
	in := file.Instance

	s3, err := algo.Algorithm2(t.Context(), in, algo.Options{})
	require.NoError(t, err)
	best, err := yardstick.Bracket(t.Context(), in)
	require.NoError(t, err)
	sure, err := guaranteed.Solve(t.Context(), in, 1)
	require.NoError(t, err)
	fmt.Fprintln(&out, in.Time(1, 1).Decimal().Rat(), s3.Total(in).Rat(), best.Total.Rat(), best.LowerBound.Rat(),
		sure.Total.Rat(), sure.LowerBound.Rat())

	// Each job is moved in turn, for the errors of an infeasible or costly schedule.
	for j := range s3 {
		for _, start := range []decimal.Decimal{decimal.New(-10, -1), decimal.New(10, -1), decimal.New(1, 30)} {
			for _, length := range []decimal.Decimal{in.Time(s3[j].Machine, j).Decimal(), decimal.New(1, 1)} {
				moved := slices.Clone(s3)
				moved[j].Start, moved[j].End = start, start.Add(length)
				bound, err := guaranteed.Check(t.Context(), in, moved, sure.Prices)
				fmt.Fprintln(&out, bound.Rat(), err)
			}
		}
	}

	long := "job,machine,start\na,x,0\nb,x,2e3\nc,x,1\nd,y,1." + strings.Repeat("3", 70) + "\n"
	given, _, err := format.ReadSchedule(strings.NewReader(long), "schedule", in)
	require.NoError(t, err)
	fmt.Fprintln(&out, given[3].End.Rat(), given.Check(in))

	s, err := SubjectOf(file)
	require.NoError(t, err)
	for _, c := range ledger {
		r, err := c.Evaluate(t.Context(), s)
		require.NoError(t, err)
		fmt.Fprintln(&out, c.ID, r.Verdict, r.Where, r.Margin)
	}
	for _, id := range []string{"lemma6.2", "lemma6.2/each-job", "theorem7"} {
		fmt.Fprintln(&out, stepsOfATighter(t, id))
	}
	return out.String()
}

// stepsOfATighter explains why a claim fails with a tiny factor.
func stepsOfATighter(t *testing.T, id string) []string {
	c, _ := Lookup(id)
	c, err := c.Scaled("1e-9")
	require.NoError(t, err)
	for _, step3 := range []string{"wait", "list"} {
		c.Witnesses = append(c.Witnesses, &claim.Witness{Open: func() (format.File, error) {
			in, err := model.NewInstance(nil, []model.Job{
				{ID: "a", Times: []model.Amount{model.Decimal(decimal.New(250, -2))}},
				{ID: "b", Times: []model.Amount{model.Decimal(decimal.New(2, 1))}},
			})
			return format.File{Instance: in, Step3: step3}, err
		}})
	}
	finding, err := c.Verify(t.Context(), 6)
	require.NoError(t, err)
	require.NotNil(t, finding.Counterexample, finding.Trouble)
	return finding.Counterexample.Steps
}
