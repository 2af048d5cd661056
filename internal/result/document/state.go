package document

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/result/state"
)

type shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

type box struct {
	From coordinates `json:"from"`
	To   coordinates `json:"to"`
}

// coordinates is a scaled point, as state.Content defines it. A file has null where it is unbounded.
type coordinates pareto.Point

func (c coordinates) appendTo(buf []byte) []byte {
	buf = append(buf, '[')
	for k, v := range c {
		if k > 0 {
			buf = append(buf, ',')
		}
		if v == pareto.Infinity || v == region.Unbounded {
			buf = append(buf, "null"...)
		} else {
			buf = strconv.AppendInt(buf, v, 10)
		}
	}
	return append(buf, ']')
}

// MarshalJSON writes the list.
func (c coordinates) MarshalJSON() ([]byte, error) { return c.appendTo(nil), nil }

// UnmarshalJSON reads the list.
func (c *coordinates) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		return errors.New("expected a list of whole numbers")
	}
	for word := range bytes.SplitSeq(data[1:len(data)-1], []byte(",")) {
		v, ok := int64(pareto.Infinity), true
		word = bytes.TrimSpace(word)
		if string(word) != "null" {
			v, ok = wholeNumber(word)
		}
		if !ok {
			return fmt.Errorf("expected a whole number or null, not %q", word)
		}
		*c = append(*c, v)
	}
	return nil
}

func (e *encoder) state(c *state.Content[Point]) {
	e.separator, e.indent = "{", "    "
	e.field("checksum", c.Checksum)
	e.key("places")
	e.write(bytes.ReplaceAll(fmt.Appendf(nil, "%d", c.Places), []byte(" "), []byte(",")))
	e.list("share", len(c.Share), func(buf []byte, i int) []byte {
		return e.appendJSON(buf, box{coordinates(c.Share[i].From), coordinates(c.Share[i].To)})
	})
	e.points("spare", c.Spare)
	e.list("bound_sets", len(c.BoundSets), func(buf []byte, i int) []byte {
		buf = append(buf, '[')
		for j, l := range c.BoundSets[i] {
			if j > 0 {
				buf = append(buf, ',')
			}
			buf = coordinates(l).appendTo(buf)
		}
		return append(buf, ']')
	})
	e.list("corners", len(c.Corners), func(buf []byte, i int) []byte { return coordinates(c.Corners[i]).appendTo(buf) })
	if c.Cubes != nil {
		e.cubes(c.Cubes)
	}
	e.indent = "  "
	e.write([]byte("\n  }"))
}

func (d *decoder) shard() error {
	var s shard
	if err := d.decode(&s); err != nil {
		return err
	}
	if s.Index < 0 || s.Index >= s.Count {
		return fmt.Errorf("there is no shard %d of %d", s.Index, s.Count)
	}
	d.result.Shard = new(Shard(s))
	return nil
}

func (d *decoder) state() error {
	c := new(state.Content[Point])
	d.result.State = c
	_, err := d.object([]member{
		{"checksum", func() error { return d.decode(&c.Checksum) }},
		{"places", func() error { return appendEach(d, &c.Places, d.places) }},
		{"share", func() error { return appendEach(d, &c.Share, d.box) }},
		{"spare", func() error { return appendEach(d, &c.Spare, d.pointReader(&d.spare)) }},
		{"bound_sets", func() error { return appendEach(d, &c.BoundSets, d.boundSet) }},
		{"corners", func() error { return appendEach(d, &c.Corners, d.coordinates) }},
		{"cubes", func() error { c.Cubes = new(state.Cubes); return d.cubes(c.Cubes) }},
	})
	d.spare.points = c.Spare
	return err
}

func (d *decoder) places() (decimal.Places, error) {
	var places int
	err := d.decode(&places)
	if places < 0 || places > int(decimal.MaxPlaces) {
		return 0, fmt.Errorf("an objective cannot have %d decimal places", places)
	}
	return decimal.Places(places), err
}

func (d *decoder) box() (region.Box, error) {
	var b box
	err := d.decode(&b)
	if err == nil && (b.From == nil || b.To == nil) {
		err = errors.New("a box must have both from and to")
	}
	return b.inRegion(), err
}

func (d *decoder) boundSet() ([]pareto.Point, error) {
	set := []pareto.Point{}
	err := appendEach(d, &set, d.coordinates)
	return set, err
}

func (d *decoder) coordinates() (pareto.Point, error) {
	var c coordinates
	err := d.decode(&c)
	return pareto.Point(c), err
}

// inRegion reads a null in From as no lower end, where in To it is no upper end.
func (b box) inRegion() region.Box {
	for k, v := range b.From {
		if v == pareto.Infinity {
			b.From[k] = region.Unbounded
		}
	}
	return region.Box{From: pareto.Point(b.From), To: pareto.Point(b.To)}
}
