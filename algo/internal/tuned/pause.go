package tuned

// Pauses hold, for each interrupted job of a machine, the F by which it ends at F/speed once it
// runs again. That form keeps enclosures narrow.
type pauses[T number[T]] []pause[T]

type pause[T any] struct {
	job        int
	base, gain T // F when it was interrupted, and what was added while it was on top
}

// maxPauses bounds the stack, since a proof about F visits all that happened during the pause.
const maxPauses = 8

func (ps *pauses[T]) push(job int, f T) {
	if len(*ps) == maxPauses {
		*ps = (*ps)[1:]
	}
	*ps = append(*ps, pause[T]{job: job, base: f})
}

// add adds x to the F of each job. The jobs below the top get it when the top leaves.
func (ps pauses[T]) add(x T) {
	if top := len(ps) - 1; top >= 0 {
		ps[top].gain = ps[top].gain.Add(x)
	}
}

// resume removes the job and returns its F, if it is on top.
func (ps *pauses[T]) resume(job int) (f T, ok bool) {
	top := len(*ps) - 1
	if top < 0 || (*ps)[top].job != job {
		return f, false
	}
	p := (*ps)[top]
	*ps = (*ps)[:top]
	ps.add(p.gain)
	return p.base.Add(p.gain), true
}
