package shortlist

import (
	"fmt"
	"math"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/scaling"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

// vectorsOf returns the values of the points of r, and then its bounds.
func vectorsOf(r *mobo.Result) [][]mobo.Decimal {
	vectors := make([][]mobo.Decimal, 0, len(r.Points)+len(r.Bounds))
	for _, p := range r.Points {
		vectors = append(vectors, p.Values)
	}
	return append(vectors, r.Bounds...)
}

// scalingOf returns a scaling that makes all values of r whole. Scaling an objective changes no ratio and no gap.
func scalingOf(r *mobo.Result) scaling.Scaling {
	scale := scaling.Scaling{Places: make([]decimal.Places, len(r.Objectives))}
	vectors := vectorsOf(r)
	for k, o := range r.Objectives {
		scale.Objectives = append(scale.Objectives, scaling.Objective{Name: o.Name, Maximize: o.Sense == mobo.Max})
		for _, v := range vectors {
			scale.Places[k] = max(scale.Places[k], decimal.Number(v[k]).Places())
		}
	}
	return scale
}

// minimised returns the points and bounds of r as integers of which less is better.
func minimised(r *mobo.Result, scale scaling.Scaling) (points, bounds []pareto.Point, err error) {
	vectors := vectorsOf(r)
	scaled := make([]pareto.Point, len(vectors))
	for i, v := range vectors {
		scaled[i] = make(pareto.Point, len(r.Objectives))
		for k, o := range scale.Objectives {
			units, ok := decimal.Number(v[k]).Scaled(scale.Places[k])
			if !ok || units == math.MinInt64 {
				return nil, nil, fmt.Errorf("the value %s of objective %q does not fit in 64 bits with %d decimal places", v[k], o.Name, scale.Places[k])
			}
			scaled[i][k] = units
			if o.Maximize {
				scaled[i][k] = -units
			}
		}
	}
	return scaled[:len(r.Points)], scaled[len(r.Points):], nil
}

// publicGap states a gap in the result's units and senses. A nil gap stays nil.
func publicGap(g *approx.Gap, scale scaling.Scaling) *mobo.Gap {
	if g == nil {
		return nil
	}
	converted := &mobo.Gap{Value: g.RoundedUp()}
	for k := range g.Low {
		low, high := scale.Range(g.Low, g.High, k)
		converted.Ranges = append(converted.Ranges, mobo.Range{Low: mobo.Decimal(low), High: mobo.Decimal(high)})
	}
	return converted
}
