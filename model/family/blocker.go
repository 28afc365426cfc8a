package family

import (
	"fmt"

	"github.com/arbor/arbor/model"
)

// Blocker returns the family against Step 3 of Algorithm 2 read as a priority list. It has two
// machines and children + 2 jobs. A long job takes 10^9 on machine 0. A trigger takes 1 on
// machine 1, and each of its children takes 1 on machine 0. All other times are 10^15. S2
// interrupts the long job for the children; a priority list starts it at 0 and keeps them waiting.
func Blocker(children int) (*model.Instance, error) {
	if children < 1 || children > model.MaxJobs-2 {
		return nil, fmt.Errorf("the blocker needs from 1 to %d children, not %d", model.MaxJobs-2, children)
	}
	return build(children+2, 2, func(j int, job *model.Job) {
		job.Times[0], job.Times[1] = model.Int(1e15), model.Int(1e15)
		switch j {
		case 0:
			job.ID, job.Times[0] = "long", model.Int(1e9)
		case 1:
			job.ID, job.Times[1] = "trigger", model.Int(1)
		default:
			job.ID, job.Times[0] = name("child", j-1), model.Int(1)
			job.Parents = []string{"trigger"}
		}
	})
}
