package fuzz

import (
	"bytes"
	"encoding/json"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model/format"
)

var (
	jsonReaderSeeds = []string{
		`{"version": 1, "alpha": "5/2", "beta": 0.5, "lambda": "formula", "claim": "lemma4", "factor": 2, "step3": "list",
		  "machines": ["cpu\ud83d\ude00", "\ufffd"],
		  "jobs": [{"id": "a", "times": [4, "2.5"]}, {"id": "b\u00e9\n", "parent": "a", "times": [3e-2, null], "weight": 2}]}`,
		`{"jobs":[{"id":1,"times":[1e64,10,0]},{"id":2,"parent":1,"times":[1,2,1.5E-64]},{"id":3,"parent":[1,2],"times":[1,2,3]}]}`,
	}
	tableReaderSeeds = []string{
		"id,parent,weight,cpu,gpu\na,,1,4,2.5\n \"b\" ,a,2,3,\nc,a|b,,\"1,234.5\",1e3\n",
		"\xef\xbb\xbfsep=;\r\nPlan;;\r\nM\xe9;ID;Parent;notes;\r\n;;;\r\n2,5;a;;x;\r\n1,234;b;a;;\r\n",
		",Job,name,note:due,Unnamed: 4,m\n0,a,x,3,,1\n",
		"id,Saw 1 (min),Mill 1 [min],Saw 2 (min),Mill 2 [min]\na,1,3,2,5\nb,2,4,3,6\n",
		"id,saw,mill\na,1,3\nb,2,4\n",
		"# Plan\n# id,parent,m\na,,1\n",
		"id\tmachine:w\na\t1 000\n",
		"\xff\xfei\x00d\x00,\x00m\x00\n\x00a\x00,\x001\x00",
	}
	shopReaderSeeds = []string{
		"# flexible\n2 2 1.5\n2 2 0 25 1 37 1 0 32\n1 1 1 4.5\n",
		"2\t3\r\n1 5 2 7 3 0\r\n3 1 2 1 1 9 # classic\r\n",
		"1 2\n1 1 0 5\n",
		"2 2 1\n2\n0 7 1 3\n0 2 1 6\n",
		"2 2\n0 7 1 3\n0 2 1 6\nSSD\nM0\n0 1\n",
		"2 2 9\n0 3 1 2 -1 -1\n1 4 -1 -1\n",
		"2 2\n1 2\n2 1\n3 5\n4 6\n",
		"+++\ninstance tiny\n2 4\n1 1 1 3\n1 2 2 4 3 2\n+++\n",
		"Nb of jobs\n2 2 1 1 9 9\nTimes\n5 7\n4 9\nMachines\n1 2\n2 1\n",
	}
)

// FuzzReadJSON also compares the scanner with encoding/json: it accepts only valid JSON, finds
// the same ids, and reads a valid file the same however it is spaced.
func FuzzReadJSON(f *testing.F) {
	addReaderSeeds(f, jsonReaderSeeds)
	f.Fuzz(func(t *testing.T, data []byte) {
		file, accepted := guardReader(t, data, format.JSON)
		if !utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 {
			return // another encoding, which encoding/json does not read
		}
		data = bytes.TrimPrefix(data, []byte("\ufeff"))
		var compact bytes.Buffer
		if err := json.Compact(&compact, data); err != nil {
			require.False(t, accepted, "accepted invalid JSON: %v", err)
			return
		}
		_, compactAccepted := guardReader(t, compact.Bytes(), format.JSON)
		require.Equal(t, accepted, compactAccepted)
		if !accepted {
			return
		}
		var want struct {
			Jobs []struct {
				ID    json.RawMessage
				Times []json.RawMessage
			}
		}
		require.NoError(t, json.Unmarshal(data, &want))
		require.Len(t, want.Jobs, file.Instance.N())
		for j, job := range want.Jobs {
			id := string(job.ID)
			if id[0] == '"' {
				require.NoError(t, json.Unmarshal(job.ID, &id))
			}
			require.Equal(t, id, file.Instance.ID(j))
			require.Len(t, job.Times, file.Instance.M())
		}
	})
}

func FuzzReadTable(f *testing.F) {
	fuzzReaders(f, tableReaderSeeds, format.CSV, format.TSV, format.DecimalPoint, format.DecimalComma)
}

func FuzzReadJobShop(f *testing.F) {
	fuzzReaders(f, shopReaderSeeds, format.Flexible, format.Classic, format.Taillard,
		format.Unrelated, format.UnrelatedTimes)
}

func FuzzReadAuto(f *testing.F) {
	addReaderSeeds(f, jsonReaderSeeds)
	addReaderSeeds(f, tableReaderSeeds)
	fuzzReaders(f, shopReaderSeeds, format.Auto)
}

func addReaderSeeds(f *testing.F, seeds []string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
}

func fuzzReaders(f *testing.F, seeds []string, formats ...format.Format) {
	addReaderSeeds(f, seeds)
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, form := range formats {
			guardReader(t, data, form)
		}
	})
}

var readerError = regexp.MustCompile(`^input(:[1-9]\d*)?: \S`)

// guardReader requires that data is refused by name and in printable text, or else that it reads
// the same in the format that its source names, and after it has been written.
func guardReader(t *testing.T, data []byte, form format.Format) (file format.File, accepted bool) {
	file, source, err := format.ReadSource(bytes.NewReader(data), "input", form)
	if err != nil {
		require.Regexp(t, readerError, err.Error())
		requirePrintable(t, err.Error())
		return file, false
	}
	requirePrintable(t, strings.Join(append(source.Ignored, source.Doubts...), " "))
	named, err := format.Read(bytes.NewReader(data), "input", source.Format)
	require.NoError(t, err)
	requireSameFile(t, file, named)

	var written bytes.Buffer
	if err := format.Write(&written, file); err != nil {
		require.ErrorContains(t, err, "64 KiB", "only a name that grows when escaped may fail")
		return file, true
	}
	again, err := format.Read(&written, "written", format.Auto)
	require.NoError(t, err)
	requireSameFile(t, file, again)
	return file, true
}

func requirePrintable(t *testing.T, text string) {
	raw := strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) })
	require.True(t, utf8.ValidString(text) && !raw, "%q", text)
}

func requireSameFile(t *testing.T, file, again format.File) {
	a, b := file.Instance, again.Instance
	again.Instance = a
	require.True(t, file == again, "the parameters differ")
	require.Equal(t, a.Machines(), b.Machines())
	require.Equal(t, a.N(), b.N())
	for j := range a.N() {
		require.Equal(t, a.ID(j), b.ID(j))
		require.Equal(t, a.Parent(j), b.Parent(j))
		require.Equal(t, a.Weight(j).String(), b.Weight(j).String())
		for i := range a.M() {
			if p, q := a.Time(i, j), b.Time(i, j); p != q {
				require.Equal(t, p.String(), q.String())
			}
		}
	}
}
