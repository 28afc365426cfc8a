package format_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
)

func TestParseFormat(t *testing.T) {
	for name, want := range map[string]format.Format{
		"": format.Auto, "auto": format.Auto, "JSON": format.JSON, "csv": format.CSV, "tsv": format.TSV,
		"decimal-point": format.DecimalPoint, "Decimal-Comma": format.DecimalComma,
		"flexible": format.Flexible, "classic": format.Classic, "Taillard": format.Taillard,
	} {
		got, err := format.ParseFormat(name)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	_, err := format.ParseFormat("xml")
	assert.EqualError(t, err,
		`unknown format "xml": choose one of auto, json, csv, tsv, decimal-point, decimal-comma, flexible, classic, taillard, `+
			"unrelated, unrelated-times")
	_, err = read(cleanTable, "xml")
	assert.ErrorContains(t, err, `in: unknown format "xml"`)
}

func TestUnknownContentIsRefused(t *testing.T) {
	testRefusals(t, format.Auto, []refusal{
		{"empty", "", 0, "", "the file is empty"},
		{"blank", "\ufeff \r\n\t\n", 0, "", "the file is empty"},
		{"spreadsheet", "PK\x03\x04\x14\x00\x00\x00", 1, "", "not a text file"},
		{"prose", "# notes\n\nDear all,\n", 3, "", `cannot tell the format from "Dear all,"`},
		{"a number and words", "2 jobs\n", 1, "", "cannot tell the format"},
		{"a table without ids", "step,cpu\na,1\n", 1, "", `this looks like a table without a column "id"`},
		{"a table with numbers only", "1;2\n3;4\n", 1, "", `this looks like a table without a column "id"`},
		{"only comments", "# nothing", 1, "", "cannot tell the format"},
		{"arc-list.txt", "3 2 2\n0 2\n1 2\n1 0 4\n1 1 5\n2 0 3 1 6\n", 1, "", "this looks like a list of arcs. Arbor reads"},
		{"chain.stg", "2\n0 0 0\n1 4 1 0\n2 3 1 1\n3 0 1 2\n", 1, "", "this looks like a Standard Task Graph (STG). Arbor reads"},
		{"tree.dot", "digraph t {\n a [Weight=2];\n b [Weight=3];\n a -> b;\n}\n", 1, "", "this looks like a Graphviz (DOT) graph. Arbor reads"},
		{"DOT after a comment", "// t\ndigraph {\n \"a\" -> b\n}\n", 1, "", "this looks like a Graphviz"},
		{"XML", "<?xml version=\"1.0\"?>\n<adag/>", 1, "", "this looks like XML"},
		{"PSPLIB", "****\njobs : 3\nPRECEDENCE RELATIONS:\n1 1 2 2 3\n", 1, "", "this looks like a PSPLIB project"},
		{"an open shop", "jobs, machines :\n2 2\nprocessing times :\n5 7\n4 9\nmachines :\n1 2\n2 1\n", 1, "",
			"this looks like one of Taillard's flow shops or open shops"},
		{"JSON after a # comment", "# plan\n" + cleanJSON, 1, "", `expected a JSON object such as {"jobs": […]}, found a comment`},
		{"JSON in a fence", "```json\n{\"version\":\n1\n}\n```", 1, "", "expected a JSON object"},
		{"a bare list", `[{"id": "a", "times": [1]}]`, 1, "", "expected a JSON object"},
		{"JSON after a comment", "// plan\n" + cleanJSON, 1, "", `expected a JSON object such as {"jobs": […]}, found a comment`},
	})
}

func TestAChosenFormatIsTheOnlyOneTried(t *testing.T) {
	tabs := strings.ReplaceAll(cleanTable, ",", "\t")
	testReadings(t, format.CSV, []reading{{"a title in braces", "{draft}\n" + cleanTable, clean}})
	testReadings(t, format.TSV, []reading{{"tabs", tabs, clean}})
	testReadings(t, format.JSON, []reading{{"JSON", cleanJSON, clean}})
	testRefusals(t, format.CSV, []refusal{{"tabs as CSV", tabs, 1, "", "found no header of a csv table"}})
	testRefusals(t, format.TSV, []refusal{{"commas as TSV", cleanTable, 1, "", "found no header of a tsv table"}})
	testRefusals(t, format.JSON, []refusal{{"a table as JSON", cleanTable, 1, "", "expected a JSON object"}})
	testRefusals(t, format.Classic, []refusal{{"a table as a shop", cleanTable, 1, "", "expected the number of chains"}})
}

// The second job of each case is the faulty one, and stands on line 3 in both forms.
func TestInvalidInstancesAreRefused(t *testing.T) {
	for _, c := range []struct{ name, row, object, job, cause string }{
		{"cycle", "b,c,,1", `"id": "b", "parent": "c", "times": [1]`, "b", "it is its own ancestor: a cycle"},
		{"own parent", "b,b,,1", `"id": "b", "parent": "b", "times": [1]`, "b", "it is its own ancestor: a cycle"},
		{"unknown parent", "b,z,,1", `"id": "b", "parent": "z", "times": [1]`, "b", `unknown parent "z"`},
		{"a parent like an id", "b,A,,1", `"id": "b", "parent": "A", "times": [1]`, "b", `unknown parent "A", but there is a job "a"`},
		{"duplicate id", "a,,,1", `"id": "a", "times": [1]`, "a", "duplicate id"},
		{"negative time", "b,,,-0.5", `"id": "b", "times": [-0.5]`, "b", "negative time -0.5"},
		{"no machine", "b,,,", `"id": "b", "times": [null]`, "b", "no machine can run it"},
		{"negative weight", "b,,-1,1", `"id": "b", "weight": -1, "times": [1]`, "b", "negative weight -1"},
		{"a join", "b,a|d,,1", `"id": "b", "parent": ["a", "d"], "times": [1]`, "b", "neither of its parents"},
	} {
		table := "id,parent,weight,m\na,,,1\n" + c.row + "\nc,b,,1\nd,,,1\n"
		document := "{\"jobs\": [\n" + `{"id": "a", "times": [1]},` + "\n{" + c.object + "},\n" +
			`{"id": "c", "parent": "b", "times": [1]}, {"id": "d", "times": [1]}]}`
		testRefusals(t, format.Auto, []refusal{
			{c.name + " in a table", table, 3, c.job, c.cause},
			{c.name + " in JSON", document, 3, c.job, c.cause},
		})
		for _, text := range []string{table, document} {
			_, err := read(text, format.Auto)
			bad, ok := errors.AsType[*model.JobError](err)
			require.True(t, ok, c.name)
			assert.Equal(t, 1, bad.Index, c.name)
		}
	}
}

func TestTheSourceSaysHowAFileWasRead(t *testing.T) {
	for _, c := range []struct {
		text              string
		format            format.Format
		meaning, encoding string
		ignored           []string
	}{
		{cleanJSON, format.JSON, "JSON", "UTF-8", nil},
		{"," + strings.ReplaceAll(cleanTable, "\n", ",\n,"), format.CSV, "a table with commas", "UTF-8", nil},
		{"sep=;\nPlan\n\n# old\n;id;m;Note:\x1b\n0;\xe9;2,5\n", format.CSV, "a table with semicolons and decimal commas",
			"Windows-1252", []string{"2 lines above the header", "the unnamed first column", `column "Note:\x1b"`}},
		{"\xff\xfei\x00d\x00\t\x00m\x00\n\x00a\x00\t\x001\x00", format.TSV, "a table with tabs", "UTF-16", nil},
		{cleanClassic, format.Classic, "a classic job shop", "UTF-8", nil},
		{"t\n1 2 1.5\n1 1 0 5 # one\n", format.Flexible, "a flexible job shop", "UTF-8",
			[]string{"1 line above the header", "the rest of the header", "comments"}},
		{"# Plan\n# id,parent,m\na,,1\n", format.CSV, "a table with commas", "UTF-8", []string{"1 line above the header"}},
		{cleanUnrelated, format.Unrelated, "jobs on unrelated machines", "UTF-8", nil},
		{"1 2 9\n0 5 1 7\n", format.Classic, "a classic job shop", "UTF-8", []string{"the third number of the header"}},
		{"1 2\n2 1\n5 7\n", format.Taillard, "a job shop in Taillard's matrices with the machines first", "UTF-8", nil},
		{"1 2\n5 7\n2 1 # route\n", format.Taillard, "a job shop in Taillard's matrices", "UTF-8", []string{"comments"}},
	} {
		want := format.Source{Format: c.format, Meaning: c.meaning, Encoding: c.encoding, Ignored: c.ignored}
		for _, f := range []format.Format{format.Auto, c.format} {
			_, source, err := format.ReadSource(strings.NewReader(c.text), "in", f)
			require.NoError(t, err)
			source.Doubts = nil
			assert.Equal(t, want, source)
		}
	}
}

func TestReadFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.json") // the extension tells nothing
	_, err := format.ReadFile(path, format.Auto)
	require.ErrorIs(t, err, fs.ErrNotExist)

	require.NoError(t, os.WriteFile(path, []byte(cleanTable), 0o600))
	file, err := format.ReadFile(path, format.Auto)
	require.NoError(t, err)
	assert.Equal(t, clean, describe(file.Instance))

	_, err = format.ReadFile(path, format.JSON)
	assert.ErrorContains(t, err, path+":1: ")
}

func TestReadStartsAtTheOffsetOfAFile(t *testing.T) {
	const skipped = "{skipped"
	f, err := os.Create(filepath.Join(t.TempDir(), "plan"))
	require.NoError(t, err)
	defer f.Close()
	_, err = f.WriteString(skipped + cleanJSON)
	require.NoError(t, err)
	_, err = f.Seek(int64(len(skipped)), io.SeekStart)
	require.NoError(t, err)
	file, err := format.Read(f, "in", format.Auto)
	require.NoError(t, err)
	assert.Equal(t, clean, describe(file.Instance))
}

func TestAFailedReadIsNotAShortFile(t *testing.T) {
	broken := errors.New("broken pipe")
	_, err := format.Read(io.MultiReader(strings.NewReader(cleanTable), iotest.ErrReader(broken)), "in", format.Auto)
	assert.ErrorIs(t, err, broken)
}
