package format_test

import (
	"strings"
	"testing"

	"github.com/arbor/arbor/model/format"
)

const cleanTable = `id,parent,weight,cpu,gpu
parse,,1,4,2.5
café,parse,2,3,
link,café,,,1250
`

func TestTableVariants(t *testing.T) {
	edit := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanTable) }
	quoted := `"` + strings.TrimSuffix(edit(",", `","`, "\n", "\"\n\""), `"`)
	testReadings(t, format.Auto, []reading{
		{"clean", cleanTable, clean},
		{"no final newline", strings.TrimSpace(cleanTable), clean},
		{"tabs", edit(",", "\t"), clean},
		{"tabs and decimal commas", edit(",", "\t", ".", ","), clean},
		{"tabs and spaces", edit(",", " \t "), clean},
		{"semicolons", edit(",", ";"), clean},
		{"semicolons and decimal commas", edit(",", ";", ".", ","), clean},
		{"a quoted decimal comma", edit("2.5", `"2,5"`), clean},
		{"sep line", "sep=;\n" + edit(",", ";"), clean},
		{"quoted sep line with a bar", "\"SEP=|\"\n" + edit(",", "|"), clean},
		{"quoted cells", quoted, clean},
		{"spaces around cells", edit(",", "  , ", "\n", " \n\t"), clean},
		{"spaces around quoted cells", " " + strings.NewReplacer(",", " ,\t", "\n", " \n ").Replace(quoted), clean},
		{"no-break spaces", edit(",", "\u00a0,\u00a0"), clean},
		{"header case", edit("id,parent,weight", "ID,Parent,WEIGHT"), clean},
		{"header order", "cpu,weight,parent,gpu,id\n4,1,,2.5,parse\n3,2,parse,,café\n,,café,1250,link\n", clean},
		{"title", "Build plan, 5\" disks\nMarch,,,,\n\n" + cleanTable, clean},
		{"title with an id", "ID,4711\n" + cleanTable, clean},
		{"title of two rows", ",,,times,times\n" + cleanTable, clean},
		{"title of 50 lines", strings.Repeat("title\n,,\n# comment\n", 50) + cleanTable, clean},
		{"comments above", "# id,parent,x\n#old,,1,2,3\n#\n" + cleanTable, clean},
		{"empty rows", "\n,,,,\n" + edit("\n", "\n\n,,,,\n  \n"), clean},
		{"trailing empty columns", edit("\n", ",,\n"), clean},
		{"a leading empty column", "," + edit("\n", "\n,"), clean},
		{"a short row", edit("3,\n", "3\n"), clean},
		{"notes", edit("gpu", "gpu,Notes,notes", "2.5", "2.5,\"two\nlines, \"\"quoted\"\"\",x"), clean},
		{"row numbers", "#,id,m\n1,a,5\n", "m; a 5"},
		{"a redundant parent", edit("link,café", "link,parse | café"), clean},
		{"exponents and signs", edit("2.5", "25E-1", "1250", "+1.25e3"), clean},
		{"ids and times only", "id,time\na,1\nb,0\n", "time; a 1; b 0"},
		{"numbers as ids", "id,parent,0,1\n1,,4,5\n2,1,6,7\n", "0 1; 1 4 5; 2<1 6 7"},
		{"text is kept", "id,m\n<script>,1\n\"a, \"\"b\"\"\",2\nc d|e!,3\n", `m; <script> 1; a, "b" 2; c d|e! 3`},
		{"reserved names as machines", "id,Machine: weight,machine:total\na,1,2\n", "weight total; a 1 2"},
		{"paint beside parent", "id,parent,paint,print\na,,1,2\n", "paint print; a 1 2"},
		{"names unlike any column", "id,p,weld,press,agent,plant,prawns\na,1,2,3,4,5,6\n", "p weld press agent plant prawns; a 1 2 3 4 5 6"},
		{"a job named sum", "id,parent,m\na,,1\nsum,a,2\n", "m; a 1; sum<a 2"},
		{"a job named sum in a sparse file", "id,parent,x,y\na,,1\nsum,a,2" + strings.Repeat("\n", 99), "x y; a 1 -; sum<a 2 -"},
		{"total not last", "id,m\na,1\ntotal,1\nb,2\n", "m; a 1; total 1; b 2"},
		{"total alone", "id,m\ntotal,1\n", "m; total 1"},
	})
}

func TestAHeaderWrittenAsAComment(t *testing.T) {
	cases := []reading{
		{"close", "#" + cleanTable, clean},
		{"as numpy writes it", "# " + cleanTable, clean},
		{"indented, with two marks", " ## " + cleanTable, clean},
		{"below other comments", "Plan\n# made on Monday, by hand\n#\n# " + cleanTable, clean},
		{"below a sep line", "sep=|\n#" + strings.ReplaceAll(cleanTable, ",", "|"), clean},
		{"before a quote", `# "id"` + cleanTable[2:], clean},
		{"inside a quote", `"# id"` + cleanTable[2:], clean},
		{"before a machine", "# cpu;Task\n4;a\n", "cpu; a 4"},
		{"before the parents", "#parent,id,m\n,a,1\na,b,2\n", "m; a 1; b<a 2"},
		{"tabs and numbers", "# id\tparent\tm\n1\t\t4.0e+00\n2\t1\t3.0e+00\n", "m; 1 4; 2<1 3"},
		{"a true header wins", "# id,parent,old\nJob,m\na,1\n", "m; a 1"},
	}
	testReadings(t, format.Auto, cases)
	testReadings(t, format.DecimalPoint, cases)
	testRefusals(t, format.Auto, []refusal{
		{"a fault keeps its line", "# Plan\n# id,m\na,x\n", 3, "a", `machine "m": "x" is not a number`},
		{"no rows", "# id,m\n", 0, "", "the instance has no jobs"},
		{"a job above it", "a,1\n# id,m\nb,2\n", 1, "a", "it stands above the header"},
		{"a damaged shop is no table", "# job, machine, time\n2 2\n0 5 1 7\n1 4 0\n", 4, "J2.2", "expected a time"},
	})
}

func TestTableRefusals(t *testing.T) {
	testRefusals(t, format.Auto, []refusal{
		{"a word", "title\n\nid,x,y\na,1,2\n\nb,1,n/a\n", 6, "b", `machine "y": "n/a" is not a number (an empty cell bars a machine)`},
		{"a word as weight", "id,weight,m\na,high,1\n", 2, "a", `weight: "high" is not a number`},
		{"a time of day", "id,m\na,1:30\n", 2, "a", `machine "m": "1:30" is not a number`},
		{"after a cell of two lines", "id,m,note\na,1,\"x\ny\"\nb,-1\n", 4, "b", "negative time"},
		{"no id", "id,m\n,1\n", 2, "", "the row has no id"},
		{"a row that ends before its id", "m,id\n1\n", 2, "", "the row has no id"},
		{"an unquoted decimal comma", "id,m\na,2,5\n", 2, "a", `column 3 holds "5", but has no name`},
		{"a stray quote", "title\nid,m\n\na,5\"\n", 4, "a", `bare " in non-quoted-field: quote the whole cell`},
		{"an open quote", "id,m\na,\"1\nb,2\n", 2, "a", `extraneous or missing "`},
		{"two quoted cells in one", "id,m\n\"a\"  \"b\",1\n", 2, "", `extraneous or missing "`},
		{"a bar in an id", "id,parent,m\na|b,,1\n", 2, "a|b", "an id in a table cannot contain |"},
		{"numbers as ids without parents", "id,vorher,m\n1,,4\n2,1,5\n", 2, "1", `a table whose ids are numbers needs a column "parent"`},
		{"a job above the header", "title\na,,1\nid,parent,m\nb,,2\n", 2, "a", "it stands above the header"},
		{"totals", "id,parent,m\na,,1\nb,a,2\nTotal:,,3\n,,\n", 4, "Total:", "the last row looks like totals"},
		{"totals with summed parents", "id,parent,m\n1,,1\n2,1,2\nSum,1,3\n", 4, "Sum", "the last row looks like totals"},
		{"a column of totals", "id,x,y,Total\na,1,2,3\n", 1, "", `the column "Total" looks like totals`},
		{"duplicate column", "id,parent,Parent,m\n", 1, "", `duplicate column "parent"`},
		{"duplicate machine", "\nid,m,m\na,1,2\n", 2, "", `duplicate machine name "m"`},
		{"no machine", "id,parent\na,\n", 1, "", "the header names no machine"},
		{"no rows", "id,m\n", 0, "", "the instance has no jobs"},
		{"a title of 51 lines", strings.Repeat("title\n", 51) + cleanTable, 1, "", "cannot tell the format"},
	})
}

// column returns a table of one machine on which the jobs a, b, … take the given times.
func column(separator string, times ...string) string {
	table := "id" + separator + "m\n"
	for j, p := range times {
		table += string(rune('a'+j)) + separator + `"` + p + "\"\n"
	}
	return table
}

func TestDecimalMarks(t *testing.T) {
	testReadings(t, format.Auto, []reading{
		{"a point among commas", column(",", "1.234"), "m; a 1.234"},
		{"a point among tabs", column("\t", "1.234"), "m; a 1.234"},
		{"another cell shows the comma", column(";", "1,234", "2,5"), "m; a 1.234; b 2.5"},
		{"another cell shows the point", column(";", "2.5", "1.234"), "m; a 2.5; b 1.234"},
		{"a leading zero", column(";", "0,234"), "m; a 0.234"},
		{"no whole part", column(";", ",234"), "m; a 0.234"},
		{"four digits before", column(";", "1234,567"), "m; a 1234.567"},
		{"four digits after", column(";", "1,2345"), "m; a 1.2345"},
		{"an exponent", column(";", "1,234e1"), "m; a 12.34"},
		{"both marks, English", column(";", "1,234.567", "1,234,567"), "m; a 1234.567; b 1234567"},
		{"both marks, German", column(";", "1.234,567", "1.234.567"), "m; a 1234.567; b 1234567"},
		{"spaces and apostrophes", column(";", "1 234", "1\u202f234,5", "1'234.5"), "m; a 1234; b 1234.5; c 1234.5"},
	})
	ambiguous := func(cell, mark string) string {
		return `"` + cell + `" is ambiguous, as "` + mark + `" may mark decimals or thousands: ` +
			"choose --format decimal-comma or --format decimal-point"
	}
	testRefusals(t, format.Auto, []refusal{
		{"among commas", column(",", "7", "1,234", "5,678"), 3, "b", ambiguous("1,234", ",")},
		{"among semicolons", column(";", "123,456"), 2, "a", ambiguous("123,456", ",")},
		{"among tabs", column("\t", "+1,234"), 2, "a", ambiguous("+1,234", ",")},
		{"a point among semicolons", column(";", "1.234"), 2, "a", ambiguous("1.234", ".")},
		{"a comma beside decimal points", column(",", "1,234", "2.5"), 2, "a", ambiguous("1,234", ",")},
		{"a point beside decimal commas", column("\t", "1.234", "2,5"), 2, "a", ambiguous("1.234", ".")},
		{"both marks shown", column(";", "1,234", "2,5", "2.5"), 2, "a", ambiguous("1,234", ",")},
		{"a weight", "id;weight;m\na;1,234;1\n", 2, "a", ambiguous("1,234", ",")},
		{"a date", column(";", "1.2.2024"), 2, "a", `machine "m": "1.2.2024" is not a number with the decimal mark ","`},
		{"a unit", column(";", "2,5h"), 2, "a", `machine "m": "2,5h" is not a number`},
	})
	both := column(";", "1,234", "1.234")
	testReadings(t, format.DecimalPoint, []reading{{"decimal-point", both, "m; a 1234; b 1.234"}})
	testReadings(t, format.DecimalComma, []reading{{"decimal-comma", both, "m; a 1.234; b 1234"}})
	testRefusals(t, format.DecimalPoint, []refusal{
		{"a comma against decimal-point", column(";", "2,5"), 2, "a", `machine "m": "2,5" is not a number with the decimal mark "."`},
	})
	testRefusals(t, format.DecimalComma, []refusal{
		{"a point against decimal-comma", column(";", "2.5"), 2, "a", `machine "m": "2.5" is not a number with the decimal mark ","`},
	})
}
