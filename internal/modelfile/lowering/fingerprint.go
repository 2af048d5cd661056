package lowering

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash"
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/continuous"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// The fingerprint of a model from the general lowering is that of the program with
// its numbers as they were read. It leaves out the steps that keep the front, so
// that a release with a better bound or encoding still takes earlier results.
// What is hashed here must never change.

// digest is a hash of a program that is being written.
type digest struct {
	hash hash.Hash
	text *bufio.Writer // which cannot fail, as the hash does not
}

// newDigest takes in q, fresh from floats.Convert, the logic of p, and the user's steps.
func newDigest(p *program.Program, q *mip.Problem, steps continuous.Steps) digest {
	d := digest{hash: sha256.New()}
	d.text = bufio.NewWriter(d.hash)
	for i, c := range q.Columns[:len(p.Columns)] {
		d.printf("column %q %t %t", c.Name, c.Integer, p.Columns[i].Semi)
		if product := p.Columns[i].Product; product != nil {
			d.printf("product %d %d %t", product.First, product.Second, product.Halved)
		}
		d.interval(c.Range)
	}
	for _, r := range q.Rows {
		d.printf("row %t", r.Error != 0)
		d.terms(r.Terms)
		d.interval(r.Range)
	}
	for _, o := range q.Objectives {
		d.printf("objective %q %t %v", o.Name, o.Maximize, o.Constant)
		d.terms(o.Terms)
		if r := o.Rank; r != nil {
			d.printf("rank %d %v %v %v", r.Priority, r.Weight, r.AbsTol, r.RelTol)
		}
	}
	d.logic(p)
	d.printf("step %v", steps.Others)
	for _, name := range slices.Sorted(maps.Keys(steps.ByName)) {
		d.printf("step %q %v", name, steps.ByName[name])
	}
	return d
}

func (d digest) logic(p *program.Program) {
	for i, r := range p.Rows {
		if when := r.Indicator; when != nil {
			d.printf("indicator %d %d %t %t", i, when.Column, when.Value, when.Equivalent)
		}
	}
	for _, set := range p.Sets {
		d.printf("set %d", set.Width)
		for _, member := range set.Members {
			d.printf("member %d %v", member.Column, member.Weight.Rational())
		}
	}
	for _, g := range p.Generals {
		d.printf("general %d %d %v", g.Result, g.Function, g.Operands)
		for _, constant := range g.Constants {
			d.printf("constant %v", constant.Rational())
		}
	}
}

// finish adds the units of the objectives, in which results hold their bounds.
func (d digest) finish(m *model.Model) []byte {
	for _, o := range m.Objectives() {
		d.printf("places %d", o.Places)
	}
	_ = d.text.Flush()
	return d.hash.Sum(nil)
}

func (d digest) printf(format string, args ...any) { _, _ = fmt.Fprintf(d.text, format+";", args...) }

func (d digest) whole(n int64) {
	_, _ = d.text.Write(binary.AppendVarint(d.text.AvailableBuffer(), n))
}

func (d digest) number(x rational.Number) {
	if n, isWhole := x.Int64(); isWhole {
		_ = d.text.WriteByte('w')
		d.whole(n)
		return
	}
	_, _ = d.text.WriteString("f" + x.String() + ";")
}

func (d digest) terms(terms []mip.Term) {
	d.whole(int64(len(terms)))
	for _, t := range terms {
		d.whole(int64(t.Column))
		d.number(t.Coef)
		if t.Error != 0 {
			_ = d.text.WriteByte('~')
		}
		_ = d.text.WriteByte(';')
	}
}

func (d digest) interval(in mip.Interval) {
	for _, end := range []mip.Limit{in.Lower, in.Upper} {
		if end.Finite {
			d.number(end.Value)
		}
		_ = d.text.WriteByte(';')
	}
}
