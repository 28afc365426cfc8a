//go:build unix

package outfile

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// impersonate gives f the owner and mode of old. It fails if f cannot take the place of old.
func impersonate(f *os.File, old fs.FileInfo) error {
	stat := old.Sys().(*syscall.Stat_t)
	if stat.Nlink > 1 {
		return errors.New("it has other names")
	}
	return cmp.Or(f.Chown(int(stat.Uid), int(stat.Gid)), f.Chmod(old.Mode()))
}
