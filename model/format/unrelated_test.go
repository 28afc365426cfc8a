package format_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model/format"
)

const (
	pairs          = "0 7 1 3\n0 2 1 6\n0 5 1 5\n"
	cleanUnrelated = "3 2 1\n2\n" + pairs
	unrelated      = "0 1; J1 7 3; J2 2 6; J3 5 5"
	setUps         = "SSD\nM0\n0 1 2\n1 0 2\n3 1 0\nM1\n0 2 1\n2 0 3\n1 1 0\n"
	resources      = "Resources\n1\nR0\n10\n" + pairs
)

func TestUnrelatedMachines(t *testing.T) {
	cases := []reading{
		{"clean", cleanUnrelated, unrelated},
		{"as published", "3  2  1\r\n2\r\n\t0\t7\t1\t3\r\n\t0\t2\t1\t6\r\n\t0\t5\t1\t5", unrelated},
		{"a title and comments", "small\n3 2 1 # n m\n\n2 # m\n" + pairs, unrelated},
		{"no count of stages", "3 2\n2\n" + pairs, unrelated},
		{"from 1, in any order", "2 2 1\n2\n1 7 2 3\n2 6 1 2\n", "1 2; J1 7 3; J2 2 6"},
		{"one machine", "2 1 1\n1\n0 7\n0 2\n", "0; J1 7; J2 2"},
	}
	for _, f := range []format.Format{format.Auto, format.Unrelated, format.UnrelatedTimes} {
		testReadings(t, f, cases)
		testRefusals(t, f, []refusal{
			{"cut off", cleanUnrelated[:len(cleanUnrelated)-5], 5, "J3", "expected a machine, but the line ends"},
			{"a missing job", "4" + cleanUnrelated[1:], 5, "", "the file ends after 3 of the 4 jobs"},
			{"a further job", "2" + cleanUnrelated[1:], 5, "", "more follows the 2 jobs"},
			{"a stray number", "1 2 1\n2\n0 7 1 3 9\n", 3, "J1", `it has a time on all 2 machines, but a stray "9"`},
			{"a machine twice", "1 2 1\n2\n0 7 0 3\n", 3, "J1", "machine 0 is listed twice"},
			{"two counts", "3 2 1\n3\n" + pairs, 2, "", "this line counts 3 machines, but the header counts 2"},
			{"stages", "3 2 2\n2\n" + pairs, 1, "", "the header may end only in 1, the number of stages"},
		})
	}
	testReadings(t, format.Auto, []reading{{"Taillard on one machine", "2 1 1\n1\n4\n1\n1\n", "1; J1.1 1; J2.1 4"}})
}

func TestSectionsAfterTheTimes(t *testing.T) {
	for section, name := range map[string]string{
		setUps: `set-up times ("SSD")`, resources: `resources ("Resources")`, "Due\n4 5 6\n": `further data ("Due")`,
	} {
		text := cleanUnrelated + section
		for _, f := range []format.Format{format.Auto, format.Unrelated} {
			testRefusals(t, f, []refusal{{name, text, 6, "", name + " follow, which are no part of Arbor's problem: " +
				"choose --format unrelated-times to take the processing times alone"}})
		}
		file, source, err := format.ReadSource(strings.NewReader(text), "in", format.UnrelatedTimes)
		require.NoError(t, err)
		assert.Equal(t, unrelated, describe(file.Instance))
		assert.Equal(t, []string{name + " and all else from line 6"}, source.Ignored)
	}
	testRefusals(t, format.Auto, []refusal{{"after a shop", cleanClassic + setUps, 4, "", `set-up times ("SSD") follow`}})
}

func TestUnrelatedMachinesWithoutTheSecondLine(t *testing.T) {
	const hint = "if each line is one job with a choice of machines, choose --format unrelated"
	for _, cut := range []string{"3 2\n" + pairs, "3 2 1\n" + pairs} {
		assert.Contains(t, doubtsOf(t, cut, format.Auto), hint+", and otherwise --format classic")
		assert.Empty(t, doubtsOf(t, cut, format.Classic))
		testReadings(t, format.Unrelated, []reading{{"cut", cut, unrelated}})
		_, err := read(cut+setUps, format.Auto)
		assert.ErrorContains(t, err, hint+"-times")
		testReadings(t, format.UnrelatedTimes, []reading{{"cut, with set-up times", cut + setUps, unrelated}})
	}
	for _, shop := range []string{"3 2\n0 7 1 3\n0 2 1 6\n1 5 0 5\n", "2 2\n0 7 1 3\n0 2\n", "2 1\n0 7\n0 2\n"} {
		assert.Empty(t, doubtsOf(t, shop, format.Auto), shop)
	}
}
