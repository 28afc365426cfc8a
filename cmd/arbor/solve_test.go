package main

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo/guaranteed"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
)

func TestThePrintedCertificateCanBeChecked(t *testing.T) {
	var printed struct {
		LowerBound    decimal.Decimal `json:"lower_bound"`
		FirstDeadline decimal.Decimal `json:"first_deadline"`
		Prices        [][]decimal.Decimal
		Jobs          []struct {
			Machine    int `json:",string"`
			Start, End decimal.Decimal
		}
	}
	output := mustRun(t, "arbor gen skewed --jobs 200 --machines 3 --seed 4 | arbor solve - --algorithm guaranteed --json")
	require.NoError(t, json.Unmarshal([]byte(output), &printed))
	var schedule model.UnitSchedule
	for _, job := range printed.Jobs {
		schedule = append(schedule, model.Slot(job))
	}
	in, err := family.Skewed(200, 3, 4)
	require.NoError(t, err)
	bound, err := guaranteed.Check(t.Context(), in, schedule, guaranteed.Prices{First: printed.FirstDeadline, Y: printed.Prices})
	require.NoError(t, err)
	require.Equal(t, printed.LowerBound.String(), bound.String())
}

func TestSearchTime(t *testing.T) {
	for jobs, want := range map[int]time.Duration{1: 2 * time.Second, 100_000: 15 * time.Second, model.MaxJobs: time.Minute} {
		require.Equal(t, want, (&solver{algorithm: "best"}).searchTime(jobs))
		require.Equal(t, time.Minute, (&solver{algorithm: "optimal"}).searchTime(jobs))
		require.Equal(t, time.Second, (&solver{algorithm: "best", limit: time.Second}).searchTime(jobs))
	}
}
