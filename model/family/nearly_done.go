package family

import (
	"fmt"

	"github.com/arbor/arbor/model"
)

// NearlyDone returns the family against Lemma 4 with any constant. It has two machines and 2·W
// jobs, where W is the given weight. An old job takes 2·W² on machine 0, and a trigger 2·W² − 2·W
// on machine 1. Each has W − 1 children that take 1 on their parent's machine, except that the
// trigger's first child, the new job, takes 1 on machine 0. All other times are 3·W². The new job
// overtakes the old one, which then counts W in λ but 1 in V.
func NearlyDone(weight int) (*model.Instance, error) {
	if weight < 2 || weight > model.MaxJobs/2 {
		return nil, fmt.Errorf("the nearly done job needs a weight from 2 to %d, not %d", model.MaxJobs/2, weight)
	}
	w := int64(weight)
	return build(2*weight, 2, func(j int, job *model.Job) {
		job.Times[0], job.Times[1] = model.Int(3*w*w), model.Int(3*w*w)
		switch {
		case j == 0:
			job.ID, job.Times[0] = "old", model.Int(2*w*w)
		case j == 1:
			job.ID, job.Times[1] = "trigger", model.Int(2*w*w-2*w)
		case j == 2:
			job.ID, job.Times[0] = "new", model.Int(1)
			job.Parents = []string{"trigger"}
		case j <= weight:
			job.ID, job.Times[1] = name("sibling", j-2), model.Int(1)
			job.Parents = []string{"trigger"}
		default:
			job.ID, job.Times[0] = name("child", j-weight), model.Int(1)
			job.Parents = []string{"old"}
		}
	})
}
