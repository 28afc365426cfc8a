package format_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model/format"
)

const (
	cleanFlexible = "2 3\n2 2 0 25 1 37 1 2 32\n1 1 1 4.5\n"
	flexible      = "0 1 2; J1.1 25 37 -; J1.2<J1.1 - - 32; J2.1 - 4.5 -"
	cleanClassic  = "2 2\n0 5 1 7\n1 0 0 9\n"
	classic       = "0 1; J1.1 5 -; J1.2<J1.1 - 7; J2.1 - 0; J2.2<J2.1 9 -"
)

func TestShopVariants(t *testing.T) {
	for _, form := range []struct {
		format     format.Format
		text, want string
	}{{format.Flexible, cleanFlexible, flexible}, {format.Classic, cleanClassic, classic}} {
		edit := func(old, new string) string { return strings.ReplaceAll(form.text, old, new) }
		cases := []reading{
			{"clean", form.text, form.want},
			{"comment lines", "#+++\n# id, parent\n" + edit("\n", "\n # 1 2\n") + "# end", form.want},
			{"trailing comments", edit("\n", "#chain 1\n"), form.want},
			{"tabs", edit(" ", "\t"), form.want},
			{"aligned", "  " + edit(" ", " \u00a0 "), form.want},
			{"no-break spaces", edit(" ", "\u00a0"), form.want},
			{"empty lines", "\n" + edit("\n", " \n\n"), form.want},
			{"no final newline", strings.TrimSpace(form.text), form.want},
		}
		t.Run(string(form.format), func(t *testing.T) { testReadings(t, form.format, cases) })
		t.Run(string(form.format)+" by content", func(t *testing.T) { testReadings(t, format.Auto, cases) })
	}
	testReadings(t, format.Auto, []reading{
		{"mean flexibility", strings.Replace(cleanFlexible, "\n", " 1.33\n", 1), flexible},
		{"mean flexibility with a comma", strings.Replace(cleanFlexible, "\n", " 1,33\n", 1), flexible},
		{"flexible from 1", "2 3\n2 2 1 25 2 37 1 3 32\n1 1 2 4.5\n", strings.Replace(flexible, "0 1 2", "1 2 3", 1)},
		{"classic from 1", "2 2\n1 5 2 7\n2 0 1 9\n", strings.Replace(classic, "0 1", "1 2", 1)},
		{"unused machines from 0", "1 3\n0 5\n", "0 1 2; J1.1 5 - -"},
		{"unused machines at both ends", "1 3\n2 5\n", "1 2 3; J1.1 - 5 -"},
		{"a machine visited twice", "1 1\n0 5 0 6\n", "0; J1.1 5; J1.2<J1.1 6"},
		{"nine chains", "9 1\n" + strings.Repeat("0 5\n", 9), "0" + numbered("; J%d.1 5", 10)[len("; J0.1 5"):]},
	})
}

func TestAShopThatFitsBothGrammars(t *testing.T) {
	const both = "# either\n1 2\n1 1 0 5\n"
	testRefusals(t, format.Auto, []refusal{{"auto", both, 2, "",
		"the file is ambiguous, as it is both a flexible and a classic job shop: choose --format flexible or --format classic"}})
	testReadings(t, format.Flexible, []reading{{"flexible", both, "0 1; J1.1 5 -"}})
	testReadings(t, format.Classic, []reading{{"classic", both, "0 1; J1.1 - 1; J1.2<J1.1 5 -"}})
	testReadings(t, format.Auto, []reading{{"a third number in the header", "1 2 1\n1 1 0 5\n", "0 1; J1.1 5 -"}})
}

func TestTheGrammarsAreWeighed(t *testing.T) {
	const hint = " (read as a flexible job shop; if it is a classic one, choose --format classic)"
	const short = "2 4\n1 1 1 3\n1 2 2 4\n"
	testReadings(t, format.Auto, []reading{
		{"flexible-ambiguous.txt", "2 4\n1 1 1 3\n1 2 2 4 3 2\n", "1 2 3 4; J1.1 3 - - -; J2.1 - 4 2 -"},
		{"three chains, and one would revisit", "3 4\n1 1 2 3\n1 1 3 3\n1 2 2 4 1 2\n",
			"1 2 3 4; J1.1 - 3 - -; J2.1 - - 3 -; J3.1 2 4 - -"},
		{"every chain visits every machine", "3 2\n1 1 2 3\n1 1 2 4\n2 4 1 5\n",
			"1 2; J1.1 1 -; J1.2<J1.1 - 3; J2.1 1 -; J2.2<J2.1 - 4; J3.1 - 4; J3.2<J3.1 5 -"},
		{"one operation is flexible by chance", "1 2\n1 1 2 5 1 3\n", "1 2; J1.1 1 -; J1.2<J1.1 - 5; J1.3<J1.2 3 -"},
		{"one line of two is flexible by chance", "2 3\n1 1 2 5\n2 4 3 3\n",
			"1 2 3; J1.1 1 - -; J1.2<J1.1 - 5 -; J2.1 - 4 -; J2.2<J2.1 - - 3"},
	})
	testRefusals(t, format.Auto, []refusal{
		{"flexible-short-line.txt", short, 3, "J2.1", "expected a machine, but the line ends" + hint},
		{"the first line is short", "2 4\n1 2 2 4\n1 1 1 3\n", 2, "J1.1", "expected a machine, but the line ends" + hint},
		{"no revisit, but most lines are flexible", "3 9\n1 1 2 3\n1 1 4 5\n1 2 2 4\n", 4, "J3.1", "expected a machine"},
		{"a single chain", "1 4\n3 1 1 3 1 1 2 2 1 4\n", 2, "J1.3", "expected a machine, but the line ends" + hint},
		{"a revisit in a tiny file settles nothing", "1 4\n1 2 2 4 1 2\n", 1, "", "the file is ambiguous"},
	})
	testReadings(t, format.Classic, []reading{
		{"the way out", short, "1 2 3 4; J1.1 1 - - -; J1.2<J1.1 3 - - -; J2.1 2 - - -; J2.2<J2.1 - 4 - -"},
	})
}

func TestTitlesAndTaillardsMatrices(t *testing.T) {
	const (
		want     = "1 2; J1.1 5 -; J1.2<J1.1 - 7; J2.1 - 4; J2.2<J2.1 9 -"
		pairs    = "2 2\n1 5 2 7\n2 4 1 9\n"
		bare     = "2 2\n5 7\n4 9\n1 2\n2 1\n"
		labelled = "Nb of jobs, Nb of Machines, Time seed\n 2 2 840612802 398197754 21 16\nTimes\n5 7\n4 9\nMachines\n1 2\n2 1\n"
		rule     = " +++++++++++++++++++++++++++++\n"
	)
	library := rule + " \n instance tiny\n \n" + rule + " 2x2 instance (Table 1, instance 5)\n" + pairs + rule
	matrices := []reading{
		{"bare", bare, want},
		{"labelled", labelled, want},
		{"other labels", strings.NewReplacer("Times", "\nTIMES: # p", "\nMachines", "\n\n machines :").Replace(labelled), want},
		{"machines first", "2 2\n1 2\n2 1\n5 7\n4 9\n", want},
		{"machines first by their label", "1 2\nMachines\n2 1\nTimes\n1 2\n", "1 2; J1.1 - 1; J1.2<J1.1 2 -"},
		{"times first where both orders fit", "1 2\n2 1\n1 2\n", "1 2; J1.1 2 -; J1.2<J1.1 - 1"},
		{"from 0", "2 2\n5 7\n4 9\n0 1\n1 0\n", strings.Replace(want, "1 2", "0 1", 1)},
	}
	testReadings(t, format.Taillard, matrices)
	testReadings(t, format.Classic, []reading{{"a title", library, want}})
	testReadings(t, format.Auto, append(matrices, []reading{
		{"the OR-Library", library, want},
		{"a title above a flexible shop", "2024-03-01\n3 jobs\n" + cleanFlexible, flexible},
		{"a title like a table's header", "name,tiny\n" + pairs, want},
		{"a comment like a table's header", "2 2 # first, job\n" + pairs[4:], want},
		{"a title of 50 lines", strings.Repeat("title\n\n# comment\n", 50) + pairs, want},
	}...))
	edit := func(old, new string) string { return strings.Replace(labelled, old, new, 1) }
	testRefusals(t, format.Auto, []refusal{
		{"a title of 51 lines", strings.Repeat("title\n", 51) + pairs, 1, "", "cannot tell the format"},
		{"two instances of the OR-Library", library + " instance other\n" + pairs, 11, "", "more follows the 2 chains"},
		{"two instances of Taillard", labelled + labelled, 9, "", "more follows the 2 chains"},
		{"a short row of times", edit("4 9", "4"), 5, "J2.1", "a row of each matrix must have 2 numbers"},
		{"a long row of machines", edit("\n2 1\n", "\n2 1 1\n"), 5, "J2.2", "a row of each matrix must have 2 numbers"},
		{"a short row of machines", edit("\n2 1\n", "\n2\n"), 8, "J2.2", "expected a machine, but the line ends"},
		{"a machine twice", edit("\n2 1\n", "\n2 2\n"), 8, "J2.2", "machine 2 is listed twice (no format fits; the nearest is a job shop in Taillard's"},
		{"a missing row", edit("\n2 1\n", "\n"), 7, "", "the file ends after 1 of the 2 chains"},
		{"a word as time", edit("4 9", "4 x"), 5, "J2.2", `"x" is not a number`},
	})
}

func TestClassicShopsWithEndMarksAndBounds(t *testing.T) {
	marked := "2 2\n0 5 1 7 -1 -1\n1 0 0 9 -1 -1\n"
	cases := []reading{
		{"end marks", marked, classic},
		{"with tabs and comments", strings.ReplaceAll(marked, " -1 -1", "\t-1\t-1 # end"), classic},
		{"padding", "2 2\n0 5 1 7\n1 4 -1 -1 -1 -1", "0 1; J1.1 5 -; J1.2<J1.1 - 7; J2.1 - 4"},
		{"marks settle a revisit", "1 2\n1 1 1 5 1 1 2 3 -1 -1\n", "1 2; J1.1 1 -; J1.2<J1.1 5 -; J1.3<J1.2 1 -; J1.4<J1.3 - 3"},
		{"a bound", "2 2 21" + cleanClassic[3:], classic},
		{"two bounds and marks", "2 2 16 21" + marked[3:], classic},
		{"a bound above short chains", "2 3 40\n0 25 2 7\n1 14\n", "0 1 2; J1.1 25 - -; J1.2<J1.1 - - 7; J2.1 - 14 -"},
	}
	testReadings(t, format.Auto, cases)
	testReadings(t, format.Classic, cases)
	testRefusals(t, format.Auto, []refusal{
		{"cut off", marked[:len(marked)-7], 3, "J2.2", "the last chain lacks the -1 -1 that ends others"},
		{"a mark inside a chain", "1 2\n0 5 -1 -1 1 7\n", 2, "J1.2", `expected a machine, found "-1"`},
		{"only a mark", "2 2\n0 5 -1 -1\n-1 -1\n", 3, "J2.1", `expected a machine, found "-1"`},
		{"a damaged flexible shop", "2 3 1\n1 1 2 5\n2 1 3 4\n", 3, "J2.2", "expected the number of its machines"},
		{"arcs under three counts", "3 3 1\n0 1\n0 2\n1 2\n", 1, "", "this looks like a list of arcs"},
	})
}

func TestTheNearestGrammarIsNamed(t *testing.T) {
	const nearest = " (no format fits; the nearest is a "
	testRefusals(t, format.Auto, []refusal{
		{"every classic row is damaged", "title\n2 2\n0 5 1 7 x\n1 4 0 9 x\n", 3, "J1.3",
			`expected a machine, found "x"` + nearest + "classic"},
		{"every flexible row is damaged", "2 3\n2 1 1 25 1 2 30 9\n1 1 3 45 9\n", 2, "J1.2",
			`it is the last operation of its chain, but a stray "9" follows` + nearest + "flexible"},
		{"a classic row under a bound", "3 2 9\n0 3 1 2\n1 4 0 1\n0 2 1\n", 4, "J3.2",
			"expected a time, but the line ends" + nearest + "classic"},
		{"machines first", "3 2\n1 2\n2 1\n1 2\n30 50\n40\n70 80\n", 6, "J2.1", "a row of each matrix must have 2 numbers, " +
			"one for each machine" + nearest + "job shop in Taillard's matrices with the machines first"},
		{"a matrix whose first row is a chain", "3 4\n2 5 1 3\n7 7 9 8\n8 6 5 5\n", 3, "J2.1", "there is no machine 7"},
		{"arcs under a count", "4 3\n0 1\n0 2\n2 3\n", 4, "", "the file ends after 3 of the 4 chains"},
	})
}

func TestShopRefusals(t *testing.T) {
	testRefusals(t, format.Classic, []refusal{
		{"from 0 and from 1", "2 2\n0 5\n2 5\n", 3, "J2.1", "machines 0 and 2 both occur"},
	})
	testRefusals(t, format.Flexible, []refusal{
		{"only comments", "# nothing", 1, "", "expected the number of chains"},
		{"a short header", "2\n", 1, "", "expected the number of machines, but the line ends"},
		{"a long header", "1 2 3 4\n", 1, "", "the header has more than three numbers"},
		{"a bad flexibility", "1 2 ?\n", 1, "", `expected the mean flexibility or a bound, found "?"`},
		{"no chains", "0 2\n", 1, "", `expected the number of chains, found "0": the least is 1`},
		{"a negative machine", "1 2\n1 1 -3 5\n", 2, "J1.1", `expected a machine, found "-3": the least is 0`},
		{"no machines", "2 0\n", 1, "", `expected the number of machines, found "0"`},
		{"an empty chain", "1 2 1\n0\n", 2, "", `expected the number of operations, found "0"`},
		{"a machine twice", "1 2 1\n1 2 1 5 1 6\n", 2, "J1.1", "machine 1 is listed twice"},
	})
	testRefusals(t, format.Auto, []refusal{
		{"a missing chain", "3" + cleanFlexible[1:] + "\n", 3, "", "the file ends after 2 of the 3 chains that its header counts (no format fits; the nearest is a flexible job shop)"},
		{"set-up times", cleanFlexible + "\n6 3\n3 6\n", 5, "", "more follows the 2 chains"},
		{"a stray number", "1 2 1\n1 1 0 5 7\n", 2, "J1.1", `it is the last operation of its chain, but a stray "7" follows`},
		{"a missing time", "2 2\n0 5 1 7\n1 4 0\n", 3, "J2.2", "expected a time, but the line ends (no format fits; the nearest is a classic job shop)"},
		{"a missing operation", "1 2 1\n2 1 0 5\n", 2, "J1.2", "expected the number of its machines, but the line ends"},
		{"no machine", "1 2 1\n2 1 0 5 0\n", 2, "J1.2", `expected the number of its machines, found "0"`},
		{"a negative time", "2 2\n0 5\n0 4 1 -3\n", 3, "J2.2", "negative time -3"},
		{"a word as time", "1 2\n0 x\n", 2, "J1.1", `"x" is not a number`},
		{"a comma in a time", "1 2\n0 1,234\n", 2, "J1.1", `"1,234" is not a number`},
		{"a fraction as machine", "1 2\n0 5 1.5 5\n", 2, "J1.2", `expected a machine, found "1.5"`},
		{"an unknown machine", "1 2\n0 5 3 5\n", 2, "J1.2", "there is no machine 3, as the header counts 2"},
	})
}

func TestPublicFiles(t *testing.T) {
	const folder = "../../../shared/instances"
	if _, err := os.Stat(folder); err != nil {
		t.Skipf("the public benchmark files are absent: %v", err)
	}
	open := func(name string) (format.File, error) {
		return format.ReadFile(filepath.Join(folder, name), format.Auto)
	}
	jobs := map[string]string{}
	for name, size := range map[string][2]int{
		"sfjs01.txt": {4, 2}, "k1.txt": {12, 5}, "sfjs10.txt": {12, 5}, "mfjs01.txt": {15, 6},
		"ft06.txt": {36, 6}, "la03.txt": {50, 5}, "Behnke1.fjs": {50, 20}, "mk01.txt": {55, 6},
		"mk01-from-one.fjs": {55, 6}, "edata-orb7.fjs": {100, 10}, "mk06.txt": {150, 15},
		"dauzere-01a.fjs": {196, 5}, "Mk08.fjs": {225, 10}, "med01_1.txt": {50, 40},
	} {
		file, err := open(name)
		require.NoError(t, err)
		assert.Equal(t, size, [2]int{file.Instance.N(), file.Instance.M()}, name)
		data, err := os.ReadFile(filepath.Join(folder, name))
		require.NoError(t, err)
		assert.Empty(t, doubtsOf(t, string(data), format.Auto), name)
		_, jobs[name], _ = strings.Cut(describe(file.Instance), ";")
	}
	assert.Equal(t, jobs["mk01.txt"], jobs["mk01-from-one.fjs"])

	// Without its last pair, any chain of this file leaves a valid classic shop of 777 jobs.
	data, err := os.ReadFile(filepath.Join(folder, "med01_1.txt"))
	require.NoError(t, err)
	for k := 1; k <= 10; k++ {
		lines := strings.Split(string(data), "\n")
		words := strings.Fields(lines[k])
		lines[k] = strings.Join(words[:len(words)-2], " ")
		testRefusals(t, format.Auto, []refusal{
			{"a pair missing", strings.Join(lines, "\n"), k + 1, fmt.Sprintf("J%d.5", k), "expected a machine"},
		})
	}

	for name, want := range map[string]string{
		"HurinkSdata63.fjs":    `:11: job "J10.9": it is the last operation of its chain, but a stray "1" follows`,
		"Fattahi_setup_01.fjs": ":5: more follows the 2 chains",
	} {
		_, err := open(name)
		assert.ErrorContains(t, err, name+want)
	}
}
