package document

import (
	"encoding/json"
	"errors"
	"strconv"
)

// gapValue is a gap without its ranges. It is null in a file where there is no gap.
type gapValue struct {
	value  float64
	stated bool
}

func gapValueOf(g *Gap) gapValue {
	if g == nil {
		return gapValue{}
	}
	return gapValue{g.Value, true}
}

// MarshalJSON writes the gap without an exponent.
func (g gapValue) MarshalJSON() ([]byte, error) {
	if !g.stated {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, g.value, 'f', -1, 64), nil
}

// UnmarshalJSON reads null or a number from 0 to 1.
func (g *gapValue) UnmarshalJSON(data []byte) error {
	*g = gapValue{stated: string(data) != "null"}
	if json.Unmarshal(data, &g.value) != nil || g.value < 0 || g.value > 1 {
		return errors.New("expected null or a number from 0 to 1")
	}
	return nil
}

// gap writes the gap and its ranges. A result of an earlier release has bounds
// and no gap, and is written without these fields, as it was read.
func (e *encoder) gap(r *Result) {
	if r.Gap == nil && len(r.Bounds) > 0 {
		return
	}
	ranges := []vector{}
	if r.Gap != nil {
		for _, span := range r.Gap.Ranges {
			ranges = append(ranges, vector{span.Low, span.High})
		}
	}
	e.field("gap", gapValueOf(r.Gap))
	e.field("gap_ranges", ranges)
}

func (d *decoder) gapRange() error {
	var ends vector
	if err := d.decode(&ends); err != nil {
		return err
	}
	if len(ends) != 2 {
		return errors.New("expected the two ends of a range")
	}
	d.gapRanges = append(d.gapRanges, Range{Low: ends[0], High: ends[1]})
	return nil
}

// joinGap gives the result its gap, once both fields may have been read.
func (d *decoder) joinGap() error {
	switch {
	case d.gap.stated && len(d.gapRanges) != len(d.result.Objectives):
		return errors.New(`the field "gap_ranges" must have a range for each objective`)
	case d.gap.stated:
		d.result.Gap = &Gap{Value: d.gap.value, Ranges: d.gapRanges}
	}
	return nil
}
