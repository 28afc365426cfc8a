package format_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/arbor/arbor/model/format"
)

// Every form in every encoding with every line end gives the same instance and the same line numbers.
func TestEncodingsAndLineEnds(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"UTF-8":             unicode.UTF8,
		"UTF-8 with mark":   unicode.UTF8BOM,
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE unmarked": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE unmarked": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":          utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":          utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":      charmap.Windows1252,
	}
	for name, enc := range encodings {
		for endName, end := range map[string]string{"LF": "\n", "CRLF": "\r\n", "CR": "\r"} {
			t.Run(name+" "+endName, func(t *testing.T) {
				save := func(text string) string {
					saved, err := enc.NewEncoder().String(strings.ReplaceAll(text, "\n", end))
					require.NoError(t, err)
					return saved
				}
				testReadings(t, format.Auto, []reading{
					{"JSON", save(cleanJSON), clean},
					{"table", save(cleanTable), clean},
					{"flexible", save(cleanFlexible), flexible},
					{"classic", save(cleanClassic), classic},
					{"euro sign", save("id,m\n€,1"), "m; € 1"},
				})
				testRefusals(t, format.Auto, []refusal{
					{"line", save("id,m\n\na,1\n\né,-1\n"), 5, "é", "negative time"},
				})
			})
		}
	}
}

// Many characters, such as 一 (U+4E00), have a zero byte on the side opposite to that of ASCII.
func TestUnmarkedUTF16WithZerosOnBothSides(t *testing.T) {
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		text, err := unicode.UTF16(order, unicode.IgnoreBOM).NewEncoder().String(strings.Repeat("作業", 20) + "\nid,parent,m\n一,,1\n")
		require.NoError(t, err)
		testReadings(t, format.Auto, []reading{{"table", text, "m; 一 1"}})
	}
}

func TestMixedEncodings(t *testing.T) {
	const cause = "the file is partly UTF-8, but this line is not"
	testRefusals(t, format.Auto, []refusal{
		{"a stray byte", "id,m\nété,1\ncaf\xe9,1\nb,1\n", 3, "", cause},
		{"replacement characters", "id,m\r\ufffd\ufffd,1\rcaf\xe9,1\r", 3, "", cause},
		{"as much of each", "id,m\ncafé,1\ncaf\xe9,1\n", 3, "", cause},
		{"after the mark of UTF-8", "\ufeffid,m\ncaf\xe9,1\n", 2, "", cause},
		{"past the first MiB", "id,m\n" + numbered("job%07d,1\n", 100_000) + numbered("é%d,1\n", 1000) + "\xff", 101_002, "", cause},
	})
	testReadings(t, format.Auto, []reading{
		{"Windows-1252 that is UTF-8 by chance", "id,m\n\x91CAF\xc9\x92,1\n", "m; ‘CAFÉ’ 1"},
	})
}

// A decoder would turn each of these into U+FFFD, and so merge two ids.
func TestUndecodableTextIsRefused(t *testing.T) {
	wide := func(text string, width int) string { // little-endian, with ? for the surrogate D800
		var out []byte
		for _, b := range []byte(text) {
			unit := []byte{b, 0, 0, 0}
			if b == '?' {
				unit = []byte{0, 0xd8, 0, 0}
			}
			out = append(out, unit[:width]...)
		}
		return string(out)
	}
	id := func(id string) string { return `{"jobs": [{"id": "` + id + `", "times": [1]}]}` }
	const cause, half = "a character is neither UTF-8 nor valid ", " is half of a surrogate pair"
	late := "id,m\n" + strings.Repeat("\n", 1<<20)
	testRefusals(t, format.Auto, []refusal{
		{"undefined-bytes.csv", "id,parent,m\na\x81,,1\nb,a\x8d,1\n", 2, "", cause + "Windows-1252"},
		{"an undefined byte late", late + "a\x9d,1", 1<<20 + 2, "", cause + "Windows-1252"},
		{"a zero byte late", late + "a\x00,1", 1<<20 + 2, "", "not a text file"},
		{"UTF-16", "\xff\xfe" + wide("id,m\na?,1\n", 2), 2, "", cause + "UTF-16"},
		{"UTF-16 cut short", "\xff\xfe" + wide("m,id\n1,a", 2) + "b", 2, "", cause + "UTF-16"},
		{"UTF-32", "\xff\xfe\x00\x00" + wide("id,m\na?,1\n", 4), 2, "", cause + "UTF-32"},
		{"surrogates.json", `{"jobs": [{"id": "\ud800", "times": [1]}, {"id": "b", "parent": "\udfff", "times": [1]}]}`,
			1, "", `\ud800` + half},
		{"a low surrogate", id(`\ud83d\ude00\uDFFF`), 1, "", `\uDFFF` + half},
		{"two high surrogates", id(`\ud800\ud83d\ude00`), 1, "", `\ud800` + half},
		{"in a machine's name", `{"machines": ["\udc00"]}`, 1, "", `\udc00` + half},
	})
	testReadings(t, format.Auto, []reading{
		{"U+FFFD itself, a pair and a backslash", id(`\ufffd\ud83d\uDE00\\ud800` + "\ufffd"), "0; \ufffd😀\\ud800\ufffd 1"},
	})
}

// The input is examined in chunks, whose ends fall inside characters and between CR and LF.
func TestChunksDoNotShow(t *testing.T) {
	for shift := range 4 {
		title := "#" + strings.Repeat("x", shift)
		testReadings(t, format.Auto, []reading{
			{"UTF-8", title + strings.Repeat("😀", 40_000) + "\n" + cleanTable, clean},
		})
		testRefusals(t, format.Auto, []refusal{
			{"CRLF", title + "\r\nid,m" + strings.Repeat("\r\n", 10_000) + "a,-1", 10_002, "a", "negative time"},
		})
	}
	padding := strings.Repeat(" ", 140_000)
	testReadings(t, format.Auto, []reading{
		{"Windows-1252 late", "id,m\n" + padding + "caf\xe9,1\n", "m; café 1"},
		{"Windows-1252 early", "id,m\ncaf\xe9,1\n" + padding, "m; café 1"},
	})
}
