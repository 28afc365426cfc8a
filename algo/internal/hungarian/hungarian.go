// Package hungarian matches jobs to places on machines at the least cost, by the Hungarian method.
package hungarian

// A Number is exact for an optimum, or rounded if the prices only steer. Its zero value is 0.
type Number[T any] interface {
	Add(T) T
	Sub(T) T
	Mul(T) T
	Less(T) bool
}

// A Place is the Rank-th from last on a machine. A job costs its time there times the Factor.
type Place[T any] struct {
	Machine, Rank int
	Factor        T
	Job           int // Empty, or its holder
	Price         T   // its dual value, which is 0 while it is empty
}

// Empty is the job of a place that none holds.
const Empty = -1

// A Matching gives the jobs added so far their cheapest places. A job's dual value and a place's cost
// plus price are equal where they are matched, and nowhere is the first greater. Each machine has one
// empty place; those before it would only cost more.
type Matching[T Number[T]] struct {
	Places []Place[T]
	factor func(rank int) T
	times  func(j int, byMachine []*T)
	row    []*T
	dual   []T
}

// New returns the matching of none of the jobs. The factor must not fall as the rank rises from 1. Times
// fills in a job's time on each machine that it may use, of which there must be one.
func New[T Number[T]](jobs, machines int, factor func(rank int) T, times func(j int, byMachine []*T)) *Matching[T] {
	h := &Matching[T]{factor: factor, times: times, row: make([]*T, machines), dual: make([]T, jobs)}
	for i := range machines {
		h.open(i, 1)
	}
	return h
}

func (h *Matching[T]) open(i, rank int) {
	h.Places = append(h.Places, Place[T]{Machine: i, Rank: rank, Factor: h.factor(rank), Job: Empty})
}

// A label is what Dijkstra's method knows of a place.
type label[T any] struct {
	distance         T
	from             int // a place, or start
	reached, settled bool
}

const start = -1

// Add moves jobs along a shortest path from job j to an empty place. Before each look at all the places
// it asks whether it may go on. If not, it returns false and leaves the matching as it was.
func (h *Matching[T]) Add(j int, goOn func() bool) bool {
	labels := make([]label[T], len(h.Places))
	var distance T
	at := start
	for job := j; job != Empty; job = h.Places[at].Job {
		if !goOn() {
			return false
		}
		at = h.settleNext(labels, at, job, distance.Sub(h.dual[job]))
		distance = labels[at].distance
	}
	h.dual[j] = distance
	for k, l := range labels {
		if l.settled && k != at {
			gain, p := distance.Sub(l.distance), &h.Places[k]
			p.Price, h.dual[p.Job] = p.Price.Add(gain), h.dual[p.Job].Add(gain)
		}
	}
	h.open(h.Places[at].Machine, h.Places[at].Rank+1)
	for ; labels[at].from != start; at = labels[at].from {
		h.Places[at].Job = h.Places[labels[at].from].Job
	}
	h.Places[at].Job = j
	return true
}

// settleNext offers each open place to the job that leaves the place from, and settles the nearest.
func (h *Matching[T]) settleNext(labels []label[T], from, job int, base T) (next int) {
	clear(h.row)
	h.times(job, h.row)
	next = start
	for k := range labels {
		l, to := &labels[k], &h.Places[k]
		if l.settled {
			continue
		}
		if t := h.row[to.Machine]; t != nil {
			if d := base.Add(to.Factor.Mul(*t)).Add(to.Price); !l.reached || d.Less(l.distance) {
				*l = label[T]{distance: d, from: from, reached: true}
			}
		}
		if l.reached && (next == start || !labels[next].distance.Less(l.distance)) {
			next = k
		}
	}
	labels[next].settled = true
	return next
}
