package format

import (
	"errors"
	"fmt"

	"github.com/arbor/arbor/model"
)

// Limits on a file, beside those of [model] on an instance.
const (
	maxFile   = 1 << 30
	maxRow    = 1 << 20  // bounds the memory that encoding/csv spends on one row
	maxString = 64 << 10 // bytes in a token as it is written
	maxTitle  = 50       // lines above a header, other than empty ones and comments

	maxDigits   = 64 // as in [model.ParseAmount]
	maxExponent = 64
)

var (
	errLimit      = errors.New("past the limit")
	errFileSize   = fmt.Errorf("%w of 1 GiB for a file", errLimit)
	errRowSize    = fmt.Errorf("%w of 1 MiB for a row; is a closing quote missing?", errLimit)
	errStringSize = fmt.Errorf("%w of 64 KiB for a string", errLimit)
	errNumberSize = fmt.Errorf("%w of %d digits for a number", errLimit, maxDigits)
	errJobs       = fmt.Errorf("%w of %d jobs", errLimit, model.MaxJobs)
	errMachines   = fmt.Errorf("%w of %d machines", errLimit, model.MaxMachines)
	errPairs      = fmt.Errorf("%w of %d job-machine pairs", errLimit, model.MaxPairs)
)
