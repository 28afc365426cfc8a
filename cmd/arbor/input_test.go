package main

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFilesAsPeopleHaveThem(t *testing.T) {
	for _, c := range []struct{ name, text, optimum, format string }{
		{"release and due set aside", `id,weight,note:release,note:due,M1,M2\na,2,0,20,8,9\nb,1,1,15,7,6`, "22", "csv"},
		{"wj renamed", `id,weight,M1\na,1,8\nb,2,7`, "29", "csv"},
		{"the index of pandas", `Unnamed: 0,id,parent,M1\n0,a,,3\n1,b,a,4`, "10", "csv"},
		{"Job heads the ids", `Job,Weight,M1,M2\nA,5,3,4\nB,1,2,6`, "20", "csv"},
		{"both grammars fit", `2 4\n1 1 1 3\n1 2 2 4 3 2`, "5", "flexible"},
		{"a matrix that is a classic shop", `3 4\n2 5 4 1\n3 4 1 7\n1 6 2 2`, "42", "classic"},
		{"a title", `instance tiny\n2 2\n0 5 1 7\n1 4 0 9`, "35", "classic"},
		{"Taillard", `Nb of jobs, Nb of Machines\n2 2\nTimes\n5 7\n4 9\nMachines\n1 2\n2 1`, "35", "taillard"},
		{"Taillard without labels", `2 2\n5 7\n4 9\n1 2\n2 1`, "35", "taillard"},
		{"a sequence set aside", `id,note:Sequence,Lathe,Mill\na,1,5,9\nb,2,7,6`, "11", "csv"},
		{"a route as a job shop", `2 2\n1 3 2 5\n2 4 1 6`, "26", "classic"},
		{"rows that end in -1 -1", `3 2\n0 3 1 2 -1 -1\n1 4 0 1 -1 -1\n0 2 1 2 -1 -1`, "31", "classic"},
		{"a bound in the header", `3 2 9\n0 3 1 2\n1 4 0 1\n0 2 1 2`, "31", "classic"},
		{"the machines first", `3 2\n1 2\n2 1\n1 2\n3 5\n4 6\n7 8`, "60", "taillard"},
		{"unrelated machines", `4 2 1\n2\n0 7 1 3\n0 2 1 6\n0 5 1 5\n0 9 1 4`, "19", "unrelated"},
		{"the same, cut", `4 2\n0 7 1 3\n0 2 1 6\n0 5 1 5\n0 9 1 4`, "111", "classic"},
		{"the header of numpy", `#id,parent,cpu,gpu\na,,4,6\nb,a,3,2\nc,a,5,1`, "16", "csv"},
		{"a job of time 0 needs its machine free", `2 2\n0 10\n1 3 0 0 1 20`, "42", "classic"},
	} {
		var result struct {
			Total string
			Input source
		}
		output := mustRun(t, "echo '"+c.text+"' | arbor solve - --algorithm optimal --json")
		require.NoError(t, json.Unmarshal([]byte(output), &result))
		assert.Equal(t, c.optimum, result.Total, c.name)
		assert.EqualValues(t, c.format, result.Input.Format, c.name)
	}
}

func TestEveryResultSaysHowTheFileWasRead(t *testing.T) {
	for _, command := range []string{
		"check", "solve", "solve --algorithm 1", "solve --algorithm best", "solve --algorithm optimal",
		"solve --algorithm guaranteed",
	} {
		line := `echo 'id,notes,cpu\na,x,1' | arbor ` + command + " -"
		text, _, _ := shell(t, line)
		assert.Contains(t, text, `Read as a table with commas; machines: cpu; ignored: column "notes"`+"\n", command)
		text, _, _ = shell(t, line+" --json")
		assert.Contains(t, text, `"input":{"format":"csv","meaning":"a table with commas","encoding":"UTF-8",`+
			`"machines":["cpu"],"ignored":["column \"notes\""]}`, command)
	}
}

func TestTheLineOfASourceQuotesNames(t *testing.T) {
	s := source{Meaning: "JSON", Encoding: "UTF-16", Machines: []string{"café 1", "a, b", "\u202ex"}}
	assert.Equal(t, `Read as JSON in UTF-16; machines: café 1, "a, b", "\u202ex"; nothing ignored`, s.String())
}
