package document

import (
	"errors"
	"fmt"
	"math"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/result/state"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// This file writes and reads the cubes of a state. Literals are numbered as in DIMACS: from 1, and negative if negated.

type storedCube struct {
	Encoding cube.Encoding `json:"encoding"`
	Literals []int64       `json:"literals"`
}

type storedProof struct {
	storedCube
	Bounds  []coordinates `json:"bounds"`
	Corners []coordinates `json:"corners"`
}

func storeCube(c cube.Cube) storedCube {
	stored := storedCube{c.Encoding, make([]int64, len(c.Literals))}
	for i, l := range c.Literals {
		stored.Literals[i] = int64(l.Var()) + 1
		if l.Negated() {
			stored.Literals[i] *= -1
		}
	}
	return stored
}

func storePoints(points []pareto.Point) []coordinates {
	stored := make([]coordinates, len(points))
	for i, y := range points {
		stored[i] = coordinates(y)
	}
	return stored
}

func (e *encoder) cubes(c *state.Cubes) {
	e.key("cubes")
	outer := e.indent
	e.separator, e.indent = "{", outer+"  "
	e.field("checksum", c.Checksum)
	e.field("coarse", c.Coarse)
	e.list("share", len(c.Share), func(buf []byte, i int) []byte { return e.appendJSON(buf, storeCube(c.Share[i])) })
	e.list("proofs", len(c.Proofs), func(buf []byte, i int) []byte {
		p := c.Proofs[i]
		return e.appendJSON(buf, storedProof{storeCube(p.Cube), storePoints(p.Bounds), storePoints(p.Corners)})
	})
	e.indent = outer
	e.write([]byte("\n" + outer + "}"))
}

func (d *decoder) cubes(c *state.Cubes) error {
	_, err := d.object([]member{
		{"checksum", func() error { return d.decode(&c.Checksum) }},
		{"coarse", func() error { return d.decode(&c.Coarse) }},
		{"share", func() error { return appendEach(d, &c.Share, d.cube) }},
		{"proofs", func() error { return appendEach(d, &c.Proofs, d.proof) }},
	})
	return err
}

func (d *decoder) cube() (cube.Cube, error) {
	p, err := d.cubeWith(func(*cube.Proof) []member { return nil })
	return p.Cube, err
}

func (d *decoder) proof() (cube.Proof, error) {
	return d.cubeWith(func(p *cube.Proof) []member {
		return []member{
			{"bounds", func() error { return appendEach(d, &p.Bounds, d.coordinates) }},
			{"corners", func() error { return appendEach(d, &p.Corners, d.coordinates) }},
		}
	})
}

// cubeWith reads a cube with further fields. All are required, as a proof without its literals or bounds would claim more.
func (d *decoder) cubeWith(further func(*cube.Proof) []member) (cube.Proof, error) {
	var p cube.Proof
	members := append([]member{
		{"encoding", func() error { return d.decode(&p.Encoding) }},
		{"literals", func() error { return appendEach(d, &p.Literals, d.literal) }},
	}, further(&p)...)
	seen, err := d.object(members)
	for i, m := range members {
		if err == nil && !seen.has(i) {
			err = missing(m.name)
		}
	}
	return p, err
}

func (d *decoder) literal() (logic.Lit, error) {
	const mostVariables = math.MaxInt32 / 2
	var number int64
	if err := d.decode(&number); err != nil {
		return logic.NoLit, err
	}
	if number == 0 {
		return logic.NoLit, errors.New("variables are numbered from 1")
	}
	if number < -mostVariables || number > mostVariables {
		return logic.NoLit, fmt.Errorf("there is no literal %d", number)
	}
	return logic.Var(max(number, -number) - 1).Is(number > 0), nil
}
