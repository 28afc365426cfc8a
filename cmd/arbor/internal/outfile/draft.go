package outfile

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"sync"
)

// A draft is a temporary file beside its target, with the mode and owner that the target is to have.
type draft struct{ *os.File }

// drafts lists those that exist. Its lock is also held while a file is overwritten.
var drafts = struct {
	sync.Mutex
	open map[*draft]bool
}{open: map[*draft]bool{}}

func newDraft(t target) (*draft, error) {
	mode := fs.FileMode(0o666) // less the umask
	if t.old != nil {
		mode = 0o600
	}
	folder, _ := filepath.Split(t.path)
	drafts.Lock()
	defer drafts.Unlock()
	f, err := os.OpenFile(folder+".arbor-"+strconv.FormatUint(rand.Uint64(), 36), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	d := &draft{f}
	if t.old != nil {
		if err := impersonate(f, t.old); err != nil {
			d.remove()
			return nil, err
		}
	}
	drafts.open[d] = true
	return d, nil
}

func (d *draft) remove() {
	d.Close()
	os.Remove(d.Name())
}

func (d *draft) discard() {
	drafts.Lock()
	defer drafts.Unlock()
	d.remove()
	delete(drafts.open, d)
}

// Abandon is for a process that is about to exit. It leaves each regular file old or whole, removes
// the temporary ones, and blocks whatever would write another.
func Abandon() {
	drafts.Lock()
	for d := range drafts.open {
		d.remove()
	}
}
