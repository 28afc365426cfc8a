package format_test

import (
	"os"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model/format"
)

func TestTheManualsExamples(t *testing.T) {
	page, err := os.ReadFile("../../docs/formats.md")
	require.NoError(t, err)
	var got []string
	for _, block := range regexp.MustCompile("```(?:json|csv|shop)([^`]*)```").FindAllStringSubmatch(string(page), -1) {
		file, err := read(block[1], format.Auto)
		require.NoError(t, err)
		require.Empty(t, doubtsOf(t, block[1], format.Auto))
		got = append(got, describe(file.Instance))
	}
	require.Equal(t, []string{
		"cpu gpu; parse 4 2.5; left<parse*2 3 -",
		"cpu gpu; parse 4 2.5; left<parse*2 3 -",
		"0 1 2; J1.1 25 37 -; J1.2<J1.1 - - 32; J2.1 - 45 -",
		"0 1; J1.1 5 -; J1.2<J1.1 - 7; J2.1 - 4; J2.2<J2.1 9 -",
		"1 2; J1.1 5 -; J1.2<J1.1 - 7; J2.1 - 4; J2.2<J2.1 9 -",
		"0 1; J1 7 3; J2 2 6; J3 5 5",
	}, got)
}
