package format_test

import (
	"strings"
	"testing"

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
			`the column "Duration" looks like the time on a single machine, but "x" would be another`},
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
