package tiering

import "minijit/internal/engine/parallel"

// A team is the compilers that share a batch of jobs. It grows as there is work for more.
type team []*compiler

// compile does the jobs, and waits for them.
func (t *team) compile(jobs []job) []outcome {
	const jobsPerCompiler = 8 // it takes so many to repay setting up one more compiler
	for len(*t) < parallel.Cores(len(jobs)/jobsPerCompiler) {
		*t = append(*t, &compiler{manager: (*t)[0].manager})
	}
	outcomes := make([]outcome, len(jobs))
	parallel.Do(len(jobs), len(*t), func(worker, i int) {
		outcomes[i].code, outcomes[i].err = (*t)[worker].compile(jobs[i])
	})
	return outcomes
}
