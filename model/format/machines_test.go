package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model/format"
)

func TestAMisspeltColumnIsNotAMachine(t *testing.T) {
	var cases []refusal
	for word, names := range map[string][]string{
		"parent": {"parnet", "Parents", "parent id", "arent", "aprent", "xarent", "xparent", "prnt", "parn", "praetn", "pareennt", "pxrxnt", "predecessor", "Depends-On", "preds"},
		"weight": {"wieght", "weigth", "wght", "job weight", "w", "wj", "w_j", "W(j)", "$w_i$"},
	} {
		for _, name := range names {
			cause := `the column "` + name + `" looks like "` + word + `": name it so or, if it is a machine, "machine:` + name + `"`
			cases = append(cases, refusal{name, "id," + name + ",m\na,1,1\n", 1, "", cause})
		}
	}
	cases = append(cases, refusal{"beside the right one", "id,parent,parnet,m\n", 1, "", `the column "parnet" looks like "parent"`})
	testRefusals(t, format.Auto, cases)
}

func TestWhatIsNoMachineIsRefused(t *testing.T) {
	var cases []refusal
	for name := range strings.SplitSeq("release|due|Due date|dueDate|due_time (h)|Release Time|r_j|dj|C_j|deadline|"+
		"start|End time|ready|set-up|cost|machine|successors|No.|Order date", "|") {
		cause := `the column "` + name + `" does not look like a machine, and Arbor reads only ids, parents, weights ` +
			`and times: delete it, or name it "note:` + name + `" to ignore it or "machine:` + name + `" if it is a machine`
		cases = append(cases, refusal{name, "id,m," + name + "\na,1,1\n", 1, "", cause})
	}
	testRefusals(t, format.Auto, append(cases, []refusal{
		{"beside ignored columns", ",id,note,due\n", 1, "", `the column "due" does not look like a machine`},
		{"Graham's letters", "id,p,r,d\na,1,2,3\n", 1, "", `the column "r" does not look like a machine`},
		{"beside the one time", "id,x,Duration\na,1,2\n", 1, "",
			`the column "x" stands beside "Duration", which looks like the time on a single machine`},
		{"a row for each operation", "job,task,m\n1,1,5\n", 1, "", `both "job" and "task" may head the ids`},
		{"a column for each job", "Job,1,2\np_j,4,7\nw_j,1,2\n", 2, "p_j", "the table seems to have a column for each job"},
		{"a row for each machine", "Job,J1,J2\nM1,4,7\n", 2, "M1", "the table seems to have a column for each job"},
		{"times in the place of an index", ",id,m\n2.5,a,1\n", 2, "a", `column 1, named "", may hold only row numbers`},
		{"a column that pandas named", "id,m,Unnamed: 2\na,1,2\n", 2, "a", `column 3 holds "2", but has no name`},
	}...))
}

func TestColumnsThatAreRead(t *testing.T) {
	var cases []reading
	for _, head := range []string{"Job", "task", "NAME", "job_id", "Task ID"} {
		cases = append(cases, reading{head, head + ",parent,m\na,,1\nb,a,2\n", "m; a 1; b<a 2"})
	}
	testReadings(t, format.Auto, append(cases, []reading{
		{"a name beside the id", "name,id,task,m\n7,a,8,1\n", "m; a 1"},
		{"a name beside the job", "name,job,m\n7,a,1\n", "m; a 1"},
		{"a title with a name", "Name,Plan\nid,m\na,1\n", "m; a 1"},
		{"a job named task", "job,m\ntask,1\n", "m; task 1"},
		{"numbered machines", "Job,1,2\nA,4,7\n", "1 2; A 4 7"},
		{"the index of pandas", ",Unnamed: 0.1,Unnamed: 0,index,id,m,Unnamed: 6\n0,3,4,5,a,1,\n", "m; a 1"},
		{"both ways out", "id,Note: due,machine:release\na,soon,1\n", "release; a 1"},
		{"letters", "id,a,b,c,d,p,q,r\nx,1,2,3,4,5,6,7\n", "a b c d p q r; x 1 2 3 4 5 6 7"},
		{"names that contain a refused one", "id,Purdue,updater,end mill,finish,Max,#1\na,1,2,3,4,5,6\n",
			"Purdue updater end mill finish Max #1; a 1 2 3 4 5 6"},
		{"JSON names any machine", `{"machines": ["release", "w"], "jobs": [{"id": "a", "times": [1, 2]}]}`, "release w; a 1 2"},
	}...))
}

// table puts rows of times, separated by spaces, under a header.
func table(header, rows string) string {
	text := "id," + header + "\n"
	for j, row := range strings.Fields(rows) {
		text += fmt.Sprintf("j%d,%s\n", j, row)
	}
	return text
}

// testTables requires of each table a refusal, at its header, whose cause begins as given.
func testTables(t *testing.T, rows string, causes map[string]string) {
	for header, cause := range causes {
		testRefusals(t, format.Auto, []refusal{{header, table(header, rows), 1, "", cause}})
	}
}

func TestANameIsJudgedWithoutUnitNumberAndPunctuation(t *testing.T) {
	const none, beside = " does not look like a machine", `the column "Workers" stands beside `
	testTables(t, "30,2 20,1", map[string]string{
		"Lathe,Sequence":                `the column "Sequence"` + none,
		"Lathe,Cost (EUR)":              `the column "Cost (EUR)"` + none,
		"Lathe,Load [kg]":               `the column "Load [kg]"` + none,
		"Lathe,Qty. 2":                  `the column "Qty. 2"` + none,
		"Lathe,setup_time_min":          `the column "setup_time_min"` + none,
		"Lathe,r_j (h)":                 `the column "r_j (h)"` + none,
		"Lathe,Total (min)":             `the column "Total (min)" looks like totals`,
		"Lathe,Priority (1-5)":          `the column "Priority (1-5)" looks like "weight"`,
		"Lathe,Pred2":                   `the column "Pred2" looks like "parent"`,
		"Lathe,Parnet (id)":             `the column "Parnet (id)" looks like "parent"`,
		"Duration (min),Workers":        beside + `"Duration (min)", which looks like the time on a single machine`,
		"Processing time [h],Workers":   beside,
		"duration_in_minutes,Workers":   beside,
		"DurationSeconds,Workers":       beside,
		"Est. duration (weeks),Workers": beside,
		"Hours,Workers":                 beside,
		"Time 1,Time 2,Workers":         beside,
	})
}

func TestMixedUnitsAreRefused(t *testing.T) {
	testTables(t, "50,1 70,2", map[string]string{
		"Lathe (min),Mill (h)":    `the column "Lathe (min)" is in "min", but "Mill (h)" is in "h": give all times in one unit`,
		"车床（min）,铣床（h）":           `the column "车床（min）" is in "min", but "铣床（h）" is in "h"`,
		"M1 [ms],M2 [s]":          `the column "M1 [ms]" is in "ms", but "M2 [s]" is in "s"`,
		"cpu_ms,gpu_min":          `the column "cpu_ms" is in "ms", but "gpu_min" is in "min"`,
		"Saw in Hours,Drill/days": `the column "Saw in Hours" is in "Hours", but "Drill/days" is in "days"`,
		"Time (min),Time (H)":     `the column "Time (min)" is in "min", but "Time (H)" is in "H"`,
		"A (min/pc),B (sec.)":     `the column "A (min/pc)" is in "min", but "B (sec.)" is in "sec"`,
	})
}

func TestARouteIsRefused(t *testing.T) {
	const route = "the table looks like a route, with pairs of columns such as "
	testTables(t, "7,30,9,50", map[string]string{ // by the names
		"Machine 1,Time 1,Machine 2,Time 2":         route + `"Machine 1" and "Time 1": write it as a job shop file`,
		"Machine 1,Machine 2,Time 1,Time 2":         route,
		"Duration A,Station A,Duration B,Station B": route,
		"Op1 machine,Op1 time,Op2 machine,Op2 time": route,
		"machine,time,machine.1,time.1":             route,
		"M1,P1,M2,P2":                               route,
	})
	testTables(t, "1,3,2,5 2,4,1,6", map[string]string{"Anlage 1,Dauer 1,Anlage 2,Dauer 2": route}) // by the values
	testTables(t, "3,0,5,1 4,1,6,0", map[string]string{"x1,y1,x2,y2": route})
}

func TestAColumnThatCountsTheRows(t *testing.T) {
	const counts = `the column "Folge" counts the rows: delete it, or name it "note:Folge" to ignore it or "machine:Folge"`
	testRefusals(t, format.Auto, []refusal{
		{"four rows", table("Folge,Lathe", "1,5 2,7 3,6 4,9"), 1, "", counts},
		{"from 0", table("Lathe,Folge", "5,0 7,1 6,2 9,3"), 1, "", counts},
		{"eight rows, sorted otherwise", table("Folge,Lathe", "3,1 8,1 1,2 5,3 2,5 7,5 4,6 6,9"), 1, "", counts},
		{"beside numbered machines", table("Folge,M1,M2", "1,5,9 2,7,6"), 1, "", counts},
		{"before the ids", "Folge,id,Lathe\n1,a,5\n2,b,7\n", 1, "", counts},
	})
}

func TestATableThatWasNotWrittenForArbor(t *testing.T) {
	for header, want := range map[string]string{
		"Task,Outline Level,% Complete,Effort":    `"Outline Level", "% Complete", "Effort"`,
		"Task,Optimistic,Most Likely,Pessimistic": `"Optimistic", "Most Likely", "Pessimistic"`,
		"id,Best (days),Worst (days)":             `"Best (days)", "Worst (days)"`,
		"ID,Story Points,Effort,Parent":           `"Story Points", "Effort"`,
		"Task,Aufwand,Puffer,parent":              `"Aufwand", "Puffer"`,
		"Name,Sprint 1,Sprint 2":                  `"Sprint 1", "Sprint 2"`,
		"Task,Story Points":                       `"Story Points"`,
		"Job,M1,Risk,note:x,machine:y":            `"Risk"`,
		"Job" + numbered(",w%d", 14):              numbered(`"w%d", `, 12) + "and 2 more",

		"id,Optimistic,Pessimistic,parent":         "",
		"Task,machine:Optimistic,note:Pessimistic": "",
		"Job,M1,Machine 2,M3 (min)":                "",
		"Task,Duration (min)":                      "",
	} {
		doubts := doubtsOf(t, header+"\na,7\n", format.Auto)
		if want == "" {
			require.Empty(t, doubts, header)
			continue
		}
		require.Equal(t, "the table may not be written for Arbor, which took as machines: "+want+
			`. Start a column's name with "note:" to ignore it, or with "machine:" to confirm it; `+
			`columns "id" and "parent", in lower case, confirm all`, doubts)
	}
}

func TestOrdinaryTablesAreReadWithoutADoubt(t *testing.T) {
	for rows, headers := range map[string][]string{
		"1 2 3 4 5 6 7 8": {"M1", "Lathe", "Machine 1", "Machine (min)", "Duration (min)"},
		"1,9 2,6 3,4 4,4 5,1": {
			"M1,M2", "Machine 1,Machine 2", "Lathe (min),Mill (min)", "Lathe (min),Mill [Minutes]", "A,B", "W1,W2",
			"Time 1,Time 2", "Time (Lathe),Time (Mill)", "Lathe time,Mill time", "Lathe A,Lathe B", "No. 1,No. 2",
			"Lathe (min),Mill", "Press (S),Press (M)", "Group 1,Robot", "machine:Folge,Lathe",
			"machine:Lathe (min),Mill (h)",
		},
		"1,2":                 {"Lathe,Mill", "cpu,gpu"},
		"3,5 1,5 4,5 2,5":     {"Lathe,Mill", "Day,Night", "Paint (min),Weld (min)", "Robots,Workers"},
		"1,3,2,5":             {"cpu1,gpu1,cpu2,gpu2"},
		"4,3,2,5 2,4,1,6":     {"Lathe 1,Mill 1,Lathe 2,Mill 2", "M1,M2,P1,P2", "m_a,m_d,m_h,m_s"},
		"1,3,2,5 2,4,1,6 9,9": {"machine:M1,machine:T1,machine:M2,machine:T2"},
	} {
		for _, header := range headers {
			file, source, err := format.ReadSource(strings.NewReader(table(header+",parent", rows)), "in", format.Auto)
			require.NoError(t, err, header)
			require.Equal(t, strings.Split(strings.ReplaceAll(header, "machine:", ""), ","), file.Instance.Machines())
			require.Empty(t, source.Doubts, header)
		}
	}
}
