package sat

import (
	"unsafe"

	"github.com/mobo-solver/mobo/internal/logic"
	"github.com/mobo-solver/mobo/internal/work"
)

// What the steps of propagation cost.
const (
	ticksPerLiteral = 14
	ticksPerWatch   = 3
	ticksPerClause  = 14
)

// at indexes without a bounds check. Propagation takes most of the time, and
// its indices are literals and clause offsets that the solver made itself.
func at[T any, I ~int | ~int32 | ~uint32](first *T, i I) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(first), uintptr(i)*unsafe.Sizeof(*first)))
}

// propagate assigns all that is forced. It returns false on a conflict.
// Clauses go first, as they are cheaper than sums and give shorter reasons.
func (s *Solver) propagate() bool {
	for s.head < len(s.trail) {
		counted := s.head
		if !s.propagateClauses() || len(s.sums.all) > 0 && !s.propagateSums(s.trail[counted:]) {
			return false
		}
	}
	return true
}

// propagateClauses uses two watched literals with blockers, and resumes the
// search for a new watch where it last ended (Gent, JAIR 2013).
func (s *Solver) propagateClauses() bool {
	values, arena := &s.values[0], &s.clauses.arena[0]
	first, watches, visits := s.head, 0, 0
	ok := true
	for ok && s.head < len(s.trail) {
		falsified := s.trail[s.head].Not()
		s.head++
		list := s.watches[falsified]
		if len(list) == 0 {
			continue
		}
		watches += len(list)
		ws, kept, i := &list[0], 0, 0
		for i < len(list) {
			w := *at(ws, i)
			*at(ws, kept) = w
			i++
			kept++
			value := *at(values, w.blocker)
			if value == yes {
				continue
			}
			if w.clause == binary {
				if value == no {
					s.conflict, s.conflictLit, ok = binaryReason(falsified), w.blocker, false
					break
				}
				s.imply(w.blocker, binaryReason(falsified))
				continue
			}
			visits++
			header := at(arena, w.clause)
			lits := at(header, headerWords)
			other := *lits ^ *at(lits, 1) ^ falsified
			value = *at(values, other)
			if value == yes {
				at(ws, kept-1).blocker = other
				continue
			}
			size, resume := *at(header, sizeWord), *at(header, resumeWord)
			k := resume
			for k < size && *at(values, *at(lits, k)) == no {
				k++
			}
			if k == size {
				for k = 2; k < resume && *at(values, *at(lits, k)) == no; {
					k++
				}
				if k == resume {
					if value == no {
						s.conflict, ok = clauseReason(w.clause), false
						break
					}
					s.imply(other, clauseReason(w.clause))
					continue
				}
			}
			*at(header, resumeWord) = k
			found := *at(lits, k)
			if *at(values, found) == yes {
				at(ws, kept-1).blocker = found
				continue
			}
			*lits, *at(lits, 1), *at(lits, k) = other, found, falsified
			kept--
			target := &s.watches[found]
			if len(*target) == cap(*target) {
				s.enlarge(target)
			}
			*target = (*target)[:len(*target)+1]
			(*target)[len(*target)-1] = watch{other, w.clause}
		}
		if kept < i {
			kept += copy(list[kept:], list[i:])
			s.watches[falsified] = s.watches[falsified][:kept]
		}
	}
	s.ticks += work.Ticks(ticksPerLiteral*(s.head-first) + ticksPerWatch*watches + ticksPerClause*visits)
	return ok
}

// imply is assign for the inner loop. The trail has room for every variable.
func (s *Solver) imply(l logic.Lit, why reason) {
	n := len(s.trail)
	s.values[l], s.values[l^1] = yes, no
	s.origins[l>>1] = origin{level: level(len(s.frames) - 1), reason: why, place: int32(n)}
	s.trail = s.trail[:n+1]
	s.trail[n] = l
}
