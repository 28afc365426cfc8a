package guaranteed_test

import (
	"context"
	"fmt"
	"log"

	"github.com/arbor/arbor/algo/guaranteed"
	"github.com/arbor/arbor/model/family"
)

// On this cascade Algorithm 2's total is 25 times the optimum.
func ExampleSolve() {
	ctx := context.Background()
	in, _ := family.Cascade(50)
	r, err := guaranteed.Solve(ctx, in, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("total", r.Total)

	// Whoever is handed the schedule and the prices can verify the guarantee without the search.
	bound, err := guaranteed.Check(ctx, in, r.Schedule, r.Prices)
	fmt.Println("bound", bound, err)
	// Output:
	// total 1000025041
	// bound 1000024550 <nil>
}
