//go:build !unix

package outfile

import (
	"errors"
	"io/fs"
	"os"
)

// impersonate fails, since links and rights cannot be read here. So an old file is overwritten.
func impersonate(*os.File, fs.FileInfo) error { return errors.ErrUnsupported }
