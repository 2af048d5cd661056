package explain

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
	"github.com/mobo-solver/mobo/internal/search/job"
)

// A model that was lowered from a program has a source, which states that program. This file
// states all else: a model that was built in Go or read from OPB or DIMACS, and whatever was added
// after a read. It puts the bits of each integer together again, and takes the big M out of conditions.

// translator adds the constraints of a model to a system.
type translator struct {
	*variables
	system  *stated.System
	ofFile  map[string]stated.ColumnID
	columns map[logic.Var]stated.ColumnID // by the first bit
	byName  map[string]logic.Var          // filled on first use
	defined map[string]bool               // the variables whose bounds only follow from a statement
	count   int                           // of the constraints among the members
	err     error
}

// translate returns the system of m. The lowerer is nil unless m has a source. If ctx ends, the system is incomplete.
func translate(ctx context.Context, m *model.Model, bounds []job.Bound) (*stated.System, model.Lowerer, error) {
	t := &translator{variables: newVariables(m), system: new(stated.System), columns: map[logic.Var]stated.ColumnID{}}
	t.defined = map[string]bool{}
	for _, s := range m.Statements() {
		if s.Meaning != nil && isPlain(s.Meaning) {
			t.defined[s.Meaning.Defines] = true
		}
	}
	source, constraints, objectives := m.Source()
	var lower model.Lowerer
	later := objectiveBounds(m, bounds)
	if source != nil {
		isLater := func(b model.ObjectiveBound) bool { return b.Objective >= objectives }
		t.system, lower = source.System(slices.DeleteFunc(slices.Clone(later), isLater))
		later = slices.DeleteFunc(later, func(b model.ObjectiveBound) bool { return !isLater(b) })
		t.indexFile()
	}
	t.addConstraints(ctx, constraints)
	for _, b := range later {
		t.addObjectiveBound(b)
	}
	return t.system, lower, t.err
}

func (t *translator) indexFile() {
	t.ofFile = make(map[string]stated.ColumnID, len(t.system.Columns))
	for id, c := range t.system.Columns {
		t.ofFile[c.Name] = stated.ColumnID(id)
	}
	delete(t.ofFile, "")
	for _, m := range t.system.Members {
		t.count = max(t.count, m.Position)
	}
}

// addConstraints adds those from the given one on. Each statement becomes a member, as does each constraint outside them.
func (t *translator) addConstraints(ctx context.Context, first int) {
	defining := map[int]bool{}
	for _, c := range t.model.Comparisons() {
		defining[c.First], defining[c.First+1] = true, true
	}
	statements := t.model.Statements()
	for i := first; (i < t.model.NumConstraints() || len(statements) > 0) && ctx.Err() == nil; {
		s := model.Statement{First: i, End: i + 1}
		if len(statements) > 0 && statements[0].First <= i {
			s, statements = statements[0], statements[1:]
		} else if defining[i] {
			i++
			continue
		}
		t.addStatement(s, defining)
		i = s.End
	}
}

func (t *translator) addStatement(s model.Statement, defining map[int]bool) {
	t.count++
	text := s.Text
	if text == nil {
		text = func() string { return t.statementText(s, defining) }
	}
	member := t.system.AddMember(stated.Member{Kind: stated.Constraint, Name: s.Name, Line: t.model.Line(s.First), Position: t.count, Text: text})
	if s.Meaning != nil && t.addMeaning(member, s.Meaning) {
		return
	}
	for i := s.First; i < s.End; i++ {
		if !defining[i] {
			t.addConstraint(member, i)
		}
	}
}

// addConstraint adds the rows of constraint i, and returns the last.
func (t *translator) addConstraint(member stated.MemberID, i int) stated.RowID {
	c, escapes := t.model.Conditional(i)
	terms, constant := t.sum(c.Terms)
	r := stated.Row{Member: member, Terms: terms}
	for _, l := range escapes {
		r.Unless = append(r.Unless, t.literal(l))
	}
	bound := rational.Int(c.Bound).Sub(constant)
	if c.Relation == model.NotEqual {
		above := t.addBinary()
		below := r
		below.Range[stated.Upper] = stated.At(bound.Sub(rational.One))
		below.Unless = append(slices.Clone(r.Unless), stated.Literal{Column: above, Value: true})
		t.system.AddRow(below)
		r.Unless = append(r.Unless, stated.Literal{Column: above, Value: false})
		c.Relation, bound = model.AtLeast, bound.Add(rational.One)
	}
	r.Range = rangeOf(c.Relation, bound)
	return t.system.AddRow(r)
}

// rangeOf returns the numbers that stand in a relation other than NotEqual to a bound.
func rangeOf(relation model.Relation, bound rational.Number) (r stated.Range) {
	if relation != model.AtMost {
		r[stated.Lower] = stated.At(bound)
	}
	if relation != model.AtLeast {
		r[stated.Upper] = stated.At(bound)
	}
	return r
}

// addBinary adds a hidden binary column.
func (t *translator) addBinary() stated.ColumnID {
	return t.system.AddColumn(stated.Column{Step: rational.One, Binary: true, Range: stated.Binary}, nil)
}

func (t *translator) addObjectiveBound(b model.ObjectiveBound) {
	sum, ok := t.objective(b.Objective)
	slack := rational.Number{}
	if !ok {
		sum, slack = t.objectiveOfModel(b.Objective), t.model.Objectives()[b.Objective].Slack
	}
	if b.Side == stated.Lower {
		slack = slack.Neg()
	}
	r := stated.Row{Member: t.system.AddMember(b.Member), Terms: sum.Terms, Loose: sum.Loose}
	r.Range[b.Side] = stated.At(rational.FromDecimal(b.Value).Add(slack).Sub(sum.Constant))
	t.system.AddRow(r)
}

// sum returns terms on literals as terms on columns and a constant.
func (t *translator) sum(terms []logic.Term) (sum []stated.Term, constant rational.Number) {
	for _, term := range terms {
		v, coef := term.Lit.Var(), rational.Int(term.Coef)
		if t.higher[v] {
			continue // the first bit stands for it
		}
		if term.Lit.Negated() {
			constant, coef = constant.Add(coef), coef.Neg()
		}
		constant = constant.Sub(coef.Mul(rational.Int(t.model.IntegerAt(v).Lower)))
		sum = append(sum, stated.Term{Column: t.column(v), Coef: coef.Quo(t.model.StepAt(v))})
	}
	return stated.Combine(sum), constant
}

// literal returns l, which must be of a binary variable.
func (t *translator) literal(l logic.Lit) stated.Literal {
	if t.higher[l.Var()] {
		t.err = errors.New("a condition on a single bit of an integer cannot be explained")
		return stated.Literal{}
	}
	v := l.Var()
	return stated.Literal{Column: t.reaching(t.column(v), t.model.StepAt(v), t.model.IntegerAt(v).Lower+1), Value: !l.Negated()}
}

// reaching returns a binary column that says whether a column has so many steps or more. A condition may be
// on a variable that is not binary by its type, if the reader has found that it takes two values at most.
func (t *translator) reaching(id stated.ColumnID, step rational.Number, steps int64) stated.ColumnID {
	if t.system.Columns[id].Binary && steps == 1 {
		return id
	}
	reaches := t.addBinary()
	t.define(reaches, []stated.Term{{Column: id, Coef: rational.One.Quo(step)}}, rational.Int(steps))
	return reaches
}

// define makes a binary column say whether a sum of whole values reaches a bound.
func (t *translator) define(id stated.ColumnID, terms []stated.Term, least rational.Number) {
	reaches := stated.Row{Member: stated.Always, Terms: terms, Unless: []stated.Literal{{Column: id, Value: false}}}
	misses := stated.Row{Member: stated.Always, Terms: terms, Unless: []stated.Literal{{Column: id, Value: true}}}
	reaches.Range[stated.Lower] = stated.At(least)
	misses.Range[stated.Upper] = stated.At(least.Sub(rational.One))
	t.system.Columns[id].Definition = []stated.RowID{t.system.AddRow(reaches), t.system.AddRow(misses)}
}

// column returns that of the variable whose first bit is v, and adds it on first use.
func (t *translator) column(v logic.Var) stated.ColumnID {
	if id, known := t.columns[v]; known {
		return id
	}
	name := t.model.Names()[v]
	id, ofFile := t.ofFile[name]
	if !ofFile {
		id = t.addColumn(name, t.model.IntegerAt(v))
	}
	t.columns[v] = id
	if factors, isProduct := t.factors[v]; isProduct {
		t.defineProduct(id, factors)
	} else if first, isComparison := t.comparisons[v]; isComparison {
		rows := []stated.RowID{t.addConstraint(stated.Always, first), t.addConstraint(stated.Always, first+1)}
		t.system.Columns[id].Definition = rows
	}
	return id
}

func (t *translator) addColumn(name string, n model.Integer) stated.ColumnID {
	step := t.model.StepAt(n.First)
	c := stated.Column{Name: name, Step: step, Binary: n.Lower == 0 && n.Upper == 1 && step.Equal(rational.One)}
	c.Range = stated.Range{stated.At(step.Mul(rational.Int(n.Lower))), stated.At(step.Mul(rational.Int(n.Upper)))}
	if name == "" {
		return t.system.AddColumn(c, nil)
	}
	if t.defined[name] {
		c.Binary, c.Range = false, stated.Range{}
	}
	return t.system.AddColumn(c, func(side stated.Side) string { return fmt.Sprint(name, " ", side.Sign(), " ", c.Range[side].Value) })
}

// defineProduct makes a column 1 exactly when all factors are true.
func (t *translator) defineProduct(id stated.ColumnID, factors []logic.Lit) {
	var terms []stated.Term
	least := int64(0)
	for _, l := range factors {
		factor := t.literal(l)
		coef := int64(-1)
		if factor.Value {
			coef, least = 1, least+1
		}
		terms = append(terms, stated.Term{Column: factor.Column, Coef: rational.Int(coef)})
	}
	t.define(id, stated.Combine(terms), rational.Int(least))
}

// objectiveBounds converts the bounds of a job.
func objectiveBounds(m *model.Model, bounds []job.Bound) (converted []model.ObjectiveBound) {
	for _, b := range bounds {
		name, side := m.Objectives()[b.Objective].Name, stated.Lower
		if b.AtMost {
			side = stated.Upper
		}
		text := func() string { return name + " " + side.Sign() + " " + b.Value.String() }
		member := stated.Member{Kind: stated.ObjectiveBound, Name: name, Text: text}
		converted = append(converted, model.ObjectiveBound{Objective: b.Objective, Side: side, Value: b.Value, Member: member})
	}
	return converted
}
