package document

// The compact form lists the variables once, and holds each solution as its
// difference from an earlier one, its base. With the variables a, b, c, d,
//
//	{"flip":[0,2]}                       is a=1, c=1
//	{"base":0,"flip":[2],"set":[[3,7]]}  is a=1, d=7
//
// The positions in flip are gaps: each counts from the one before.

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/bits"
	"slices"
	"strconv"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// compactWriter writes solutions in the order in which a reader numbers them.
type compactWriter struct {
	unifier model.Unifier
	bases   *baseFinder
	flipped logic.Assignment // scratch
}

// addVariables collects the variables of the points. It must see all points before any is written.
func (w *compactWriter) addVariables(points []Point) {
	for _, p := range points {
		for _, s := range p.Solutions {
			w.unifier.Add(s)
		}
	}
}

func (w *compactWriter) appendNames(buf []byte) []byte {
	buf = append(buf, '[')
	for _, name := range w.unifier.Names() {
		buf = append(text(name).appendTo(buf), ',')
	}
	return closeWith(buf, ']')
}

// closeWith ends a list or object whose every item is followed by a comma.
func closeWith(buf []byte, bracket byte) []byte {
	return append(bytes.TrimSuffix(buf, []byte(",")), bracket)
}

func (w *compactWriter) appendSolution(buf []byte, s model.Solution) []byte {
	if w.bases == nil {
		w.bases = newBaseFinder(len(w.unifier.Names()))
	}
	row := w.unifier.Row(s)
	base, number := w.bases.next(row)
	buf = append(buf, '{')
	if number != noBase {
		buf = append(strconv.AppendInt(append(buf, `"base":`...), int64(number), 10), ',')
	}
	w.flipped = append(w.flipped[:0], row.NonZero...)
	for i, word := range base.NonZero {
		w.flipped[i] ^= word
	}
	set := slices.Collect(changedOthers(base, row))
	for _, e := range set {
		w.flipped.Set(e.Var.Neg())
	}
	return closeWith(appendSet(appendFlip(buf, w.flipped), set), '}')
}

// changedOthers yields, in order and with their values in row, the variables
// that differ from base and are other than 0 and 1 in one of the two.
func changedOthers(base, row model.Row) iter.Seq[model.Entry] {
	return func(yield func(model.Entry) bool) {
		before, after := base.Others, row.Others
		for len(before) > 0 || len(after) > 0 {
			var e model.Entry
			changed := true
			switch {
			case len(after) == 0 || len(before) > 0 && before[0].Var < after[0].Var:
				e.Var, before = before[0].Var, before[1:]
				if row.NonZero.Holds(e.Var.Pos()) {
					e.Value = model.One
				}
			case len(before) > 0 && before[0].Var == after[0].Var:
				changed = before[0] != after[0]
				e, before, after = after[0], before[1:], after[1:]
			default:
				e, after = after[0], after[1:]
			}
			if changed && !yield(e) {
				return
			}
		}
	}
}

func appendFlip(buf []byte, flipped logic.Assignment) []byte {
	if !slices.ContainsFunc(flipped, func(word uint64) bool { return word != 0 }) {
		return buf
	}
	buf = append(buf, `"flip":[`...)
	var last logic.Var
	for v := range flipped.True() {
		buf = append(strconv.AppendInt(buf, int64(v-last), 10), ',')
		last = v
	}
	return append(closeWith(buf, ']'), ',')
}

func appendSet(buf []byte, set []model.Entry) []byte {
	if len(set) == 0 {
		return buf
	}
	buf = append(buf, `"set":[`...)
	for _, e := range set {
		buf = strconv.AppendInt(append(buf, '['), int64(e.Var), 10)
		buf = e.Value.Append(append(buf, ','))
		buf = append(buf, "],"...)
	}
	return append(closeWith(buf, ']'), ',')
}

func (d *decoder) variables() error {
	t := &d.solutions
	t.declared = true
	return d.list(func() error {
		var name string
		if err := d.decode(&name); err != nil {
			return err
		}
		if name == "" {
			return errNoName
		}
		known := len(t.variables.names)
		v := t.variables.variable([]byte(name))
		if int(v) < known {
			return fmt.Errorf("two variables are named %q", name)
		}
		return t.fit(known + 1)
	})
}

// maxVariables is the most variables whose literals a logic.Lit can hold.
const maxVariables = math.MaxInt32 / 2

func noVariable(position int64, variables int) error {
	return fmt.Errorf("there is no variable %d among %d", position, variables)
}

// difference reads one solution of the compact form.
func (d *decoder) difference() (draft, error) {
	t := &d.solutions
	variables, start := maxVariables, d.json.InputOffset()
	if t.declared {
		variables = len(t.variables.names)
	}
	fields := &struct {
		Base *int32            `json:"base"`
		Flip gapList           `json:"flip"`
		Set  [][]variableValue `json:"set"`
	}{Flip: gapList{variables: variables}}
	if err := d.decode(&fields); err != nil {
		return draft{}, err
	}
	if fields == nil {
		return draft{}, errors.New("a difference must be an object")
	}
	s := draft{bits: fields.Flip.bits}
	if fields.Base != nil {
		if *fields.Base < 0 {
			return s, fmt.Errorf("the base %d is negative", *fields.Base)
		}
		s.base = int(*fields.Base) + 1
	}
	for _, pair := range fields.Set {
		e, err := entryOf(pair, variables)
		if err != nil {
			return s, err
		}
		s.set = append(s.set, e)
	}
	d.in.release(int(d.json.InputOffset()-start) - len(s.set)*entryText)
	return s, t.count(s.lastFlipped() + 1)
}

var errNoPair = errors.New("set must list pairs of numbers: a variable's position and its value")

// variableValue is a number in set.
type variableValue struct{ model.Value }

// UnmarshalJSON reads the value from its digits, not through a float.
func (v *variableValue) UnmarshalJSON(data []byte) error {
	var ok bool
	v.Value, ok = parseValue(data)
	if !ok {
		return errNoPair
	}
	return nil
}

func entryOf(pair []variableValue, variables int) (model.Entry, error) {
	if len(pair) != 2 {
		return model.Entry{}, errNoPair
	}
	position, whole := pair[0].Int64()
	if !whole {
		return model.Entry{}, errNoPair
	}
	if position < 0 || position >= int64(variables) {
		return model.Entry{}, noVariable(position, variables)
	}
	return model.Entry{Var: logic.Var(position), Value: pair[1].Value}, nil
}

// gapList reads the positions of flip into bits.
type gapList struct {
	variables int // that no position may reach
	bits      logic.Assignment
}

// UnmarshalJSON reads the list.
func (g *gapList) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		return errors.New("flip must be a list")
	}
	rest := bytes.TrimSpace(data[1 : len(data)-1])
	for position, least := int64(0), int64(0); len(rest) > 0; least = 1 {
		gap, after, ok := cutGap(rest)
		if !ok || gap < least || gap > maxVariables {
			return errors.New("flip must list a position and then gaps, which are whole numbers above 0")
		}
		position, rest = position+gap, after
		if position >= int64(g.variables) {
			return noVariable(position, g.variables)
		}
		g.bits = widen(g.bits, int(position)+1)
		g.bits.Set(logic.Var(position).Pos())
	}
	return nil
}

// cutGap splits off the whole number that starts a list. Most are a few plain digits.
func cutGap(list []byte) (gap int64, rest []byte, ok bool) {
	const plainDigits = 9
	for i, c := range list[:min(len(list), plainDigits)] {
		if c == ',' {
			return gap, list[i+1:], true
		}
		if c < '0' || c > '9' {
			break
		}
		gap = 10*gap + int64(c-'0')
	}
	word, rest, _ := bytes.Cut(list, []byte(","))
	gap, ok = wholeNumber(bytes.TrimSpace(word))
	return gap, rest, ok
}

// lastFlipped returns the highest position in bits, or -1.
func (s *draft) lastFlipped() int {
	for i, word := range slices.Backward(s.bits) {
		if word != 0 {
			return 64*i + bits.Len64(word) - 1
		}
	}
	return -1
}

// lastPosition returns the highest position that s speaks of, or -1. Its set must be sorted.
func (s *draft) lastPosition() int {
	if len(s.set) == 0 {
		return s.lastFlipped()
	}
	return max(s.lastFlipped(), int(s.set[len(s.set)-1].Var))
}
