package presolve

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/stats"
)

// This file records what each step removed, for --stats.

// Stats returns how the problem shrank, in all and by step. Probing and nested
// partitions state what they find as short clauses. They count as adding those,
// and the steps that use them, such as unit propagation, as removing the variables.
func (r *Reduced) Stats() *stats.Presolve {
	s := &stats.Presolve{Before: r.before, After: r.after}
	for _, removal := range r.removals {
		i := slices.IndexFunc(s.Steps, func(known stats.Step) bool { return known.Name == removal.Name })
		if i < 0 {
			s.Steps = append(s.Steps, removal)
			continue
		}
		sum := &s.Steps[i].Removed
		sum.Variables += removal.Removed.Variables
		sum.Constraints += removal.Removed.Constraints
		sum.Terms += removal.Removed.Terms
	}
	return s
}

// credit records that the named step has brought the problem to the given size.
func (r *Reduced) credit(name string, size stats.Size) {
	r.removals = append(r.removals, stats.Step{Name: name, Removed: r.after.Minus(size)})
	r.after = size
}

func sizeOf(p *linear.Problem) stats.Size {
	return stats.Size{Variables: p.NumColumns(), Constraints: p.Clauses.Len() + len(p.Rows) + len(p.Mixed), Terms: p.NumTerms()}
}

// sizeWithoutPure returns the size that the problem would have if only the forced
// literals were fixed. Unit propagation and pure literals share one pass, and this lets
// each be credited with its own part.
func (u *propagator) sizeWithoutPure() stats.Size {
	forced := newReduction(u.problem)
	size := stats.Size{Variables: u.problem.NumColumns()}
	for _, l := range u.trail {
		if !u.pure[l.Var()] {
			forced.set(l, always)
			size.Variables--
		}
	}
clauses:
	for clause := range u.problem.Clauses.All() {
		free := 0
		for _, l := range clause {
			to := forced.of(l)
			if to == always {
				continue clauses
			}
			if to != never {
				free++
			}
		}
		size.Constraints++
		size.Terms += free
	}
	var free []logic.Term
	for _, row := range u.problem.Rows {
		var constant int64
		free, constant = forced.appendTerms(free[:0], row.Terms)
		if len(free) > 0 && (row.Equal || constant < row.Degree) {
			size.Constraints++
			size.Terms += len(free)
		}
	}
	b := linear.NewBuilder(u.problem.NumVars)
	b.Problem.Spans = u.problem.Spans
	for _, row := range u.problem.Mixed {
		forced.addMixed(b, row)
	}
	size.Constraints += sizeOf(b.Problem).Constraints
	size.Terms += b.Problem.NumTerms()
	for _, o := range u.problem.Objectives {
		free, _ = forced.appendTerms(free[:0], o.Terms)
		size.Terms += len(free)
	}
	return size
}
