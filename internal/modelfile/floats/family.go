package floats

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// family is a set of numbers that are read together, so that what ties among them
// still ties: those of an objective, of a row, or of rows that continuous variables link.
// Numbers are added, then identified, then given values, and then looked up.
type family struct {
	role       role
	inPuLPFile bool      // so numbers a little shorter than PuLP prints them have lost trailing zeros
	numbers    []*number // by rising size, once they are identified
	byValue    map[program.Number]*number
	sums       [][]term
}

// role says what the numbers of a family are for.
type role uint8

const (
	integerRow role = iota // any common scale will do, since the row is made whole
	linkedRows             // they decide the values of continuous variables
	objective              // its values must be decimals
)

// term is a number in a sum, with the greatest magnitude of what it multiplies.
type term struct {
	*number
	reach float64
}

func newFamily(r role, inPuLPFile bool) *family {
	return &family{role: r, inPuLPFile: inPuLPFile, byValue: map[program.Number]*number{}}
}

func magnitude(n program.Number) (_ program.Number, negative bool) {
	if units, _ := n.Parts(); units < 0 {
		return n.Neg(), true
	}
	return n, false
}

// beginSum starts the sum that add puts its numbers in.
func (f *family) beginSum() { f.sums = append(f.sums, nil) }

// add adds a number to the latest sum.
func (f *family) add(written program.Number, coefficient bool, reach float64) {
	if written.IsZero() {
		return
	}
	written, _ = magnitude(written)
	n := f.byValue[written]
	if n == nil {
		n = newNumber(written)
		f.byValue[written] = n
		f.numbers = append(f.numbers, n)
	}
	n.coefficient = n.coefficient || coefficient
	last := len(f.sums) - 1
	f.sums[last] = append(f.sums[last], term{n, reach})
}

// read returns the reading of a number that was added. A nil family takes each as it is written.
func (f *family) read(written program.Number) reading {
	if f == nil || written.IsZero() {
		return reading{value: written.Rational()}
	}
	written, negative := magnitude(written)
	r := f.byValue[written].reading
	if negative {
		r.value = r.value.Neg()
	}
	return r
}

// familyOf returns the settled family of one number, which is not rounded.
func familyOf(written program.Number, inPuLPFile bool) *family {
	f := newFamily(integerRow, inPuLPFile)
	f.beginSum()
	f.add(written, false, 1)
	f.settle(unrounded)
	return f
}

// settle gives each number its reading.
func (f *family) settle(precision Precision) {
	slices.SortFunc(f.numbers, func(a, b *number) int {
		if a.size != b.size {
			return cmp.Compare(a.size, b.size)
		}
		return a.written.Compare(b.written)
	})
	f.resolveDoubts()
	f.recoverFractions()
	f.findTwins()
	f.findFactors()
	for _, n := range f.ofKind(exact) {
		n.meant = n.written.Rational()
	}
	f.assignValues(precision)
}

// ofKind returns the numbers of a kind, without twins.
func (f *family) ofKind(k kind) []*number {
	var chosen []*number
	for _, n := range f.numbers {
		if n.kind == k && n.twin == nil {
			chosen = append(chosen, n)
		}
	}
	return chosen
}

// resolveDoubts decides which numbers with fewer than fullDigits are approximate.
func (f *family) resolveDoubts() {
	if f.hasFixedPlaces() {
		for _, n := range f.numbers {
			n.kind = exact
		}
		return
	}
	byPuLP := f.inPuLPFile || slices.ContainsFunc(f.numbers, (*number).looksLikePuLP)
	doubts := f.ofKind(doubtful)
	allFractions := !slices.ContainsFunc(doubts, func(n *number) bool { return n.match().chance > certain })
	for _, n := range doubts {
		n.kind = exact
		if byPuLP || allFractions {
			n.kind = unknown
		}
	}
}

// hasFixedPlaces reports whether the numbers were rounded to a number of places and not of
// digits, which their author did on purpose. Small ones then have no more places than large ones.
func (f *family) hasFixedPlaces() bool {
	const witnesses = 4 // a trailing zero makes a false one, by a chance of one in ten
	mostPlaces, mostDigits := 0, 0
	for _, n := range f.numbers {
		if n.places() > 0 {
			mostPlaces, mostDigits = max(mostPlaces, n.places()), max(mostDigits, n.digits)
		}
	}
	shorter := 0
	for _, n := range f.numbers {
		if n.places() == mostPlaces && n.digits < mostDigits {
			shorter++
		}
	}
	return mostDigits < fullDigits && shorter >= witnesses
}

func (n *number) match() match { return bestMatch(n.size, n.tolerance(), n.noise()) }

// recoverFractions takes numbers for fractions where that is unlikely to be chance. If all of
// several have a match, each bears out the others. If not, each number without one shows
// another chance for a false match.
func (f *family) recoverFractions() {
	candidates := f.ofKind(unknown)
	matches := make([]match, len(candidates))
	unmatched, weak := 0, 0
	for i, n := range candidates {
		matches[i] = n.match()
		switch {
		case matches[i].chance > possible:
			unmatched++
		case matches[i].chance > likely:
			weak++
		}
	}
	limit := likely / float64(unmatched+1)
	if unmatched == 0 && weak > 1 {
		limit = possible
	}
	for i, n := range candidates {
		if matches[i].chance <= limit {
			n.kind, n.meant, n.chance = fraction, matches[i].value(), matches[i].chance
		}
	}
}

// findTwins joins numbers that are one real number computed in two ways.
func (f *family) findTwins() {
	const apart = 1e-14 // relative to the number
	var last *number
	for _, n := range f.ofKind(unknown) {
		if n.digits < fullDigits-1 {
			continue
		}
		if last != nil && n.size-last.size <= apart*n.size+max(n.tolerance(), last.tolerance()) {
			n.twin = last
			last.coefficient = last.coefficient || n.coefficient
			continue
		}
		last = n
	}
}
