package verify

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

const (
	optimumUnchecked  = "that no solution is lexicographically better"
	listingsUnchecked = ", and that no solution is missing from a point without more_solutions"
)

// objectiveBounds checks that the points keep the bounds of the query.
func (c *checker) objectiveBounds() {
	r := c.result
	for _, b := range r.ObjectiveBounds {
		k := slices.IndexFunc(r.Objectives, func(o mobo.Objective) bool { return o.Name == b.Objective })
		if k < 0 {
			c.fault("the query has the bound %s, but the model has no such objective", b)
			continue
		}
		// The values may be rounded, and one that misses the bound by no more than that meets it.
		slack := c.model.Objectives()[k].Slack.Rat()
		for i, p := range c.all {
			miss := new(big.Rat).Sub(p.Values[k].Rat(), b.Value.Rat())
			if b.Relation == mobo.AtLeast {
				miss.Neg(miss)
			}
			if miss.Cmp(slack) > 0 {
				c.fault("%s breaks the query's bound %s", c.pointName(i), b)
			}
		}
	}
	if len(r.ObjectiveBounds) > 0 && len(r.Points) > 0 {
		c.confirm("every point keeps the query's bounds %v, and all claims are about the model with them", r.ObjectiveBounds)
	}
}

// tolerances checks that those of the query are ones that a solve can have had.
func (c *checker) tolerances() {
	for _, t := range c.result.Tolerances {
		switch {
		case !slices.ContainsFunc(c.result.Objectives, func(o mobo.Objective) bool { return o.Name == t.Objective }):
			c.fault("the query has the tolerance %s, but the model has no such objective", t)
		case t.Value.Rat().Sign() < 0:
			c.fault("the query's tolerance %s is negative", t)
		}
	}
}

// listings applies if all solutions were asked for. It checks that each point lists
// none twice, and that their number agrees with the limit and with MoreSolutions.
func (c *checker) listings() {
	r := c.result
	if r.MaxSolutions == 0 || len(r.Points) == 0 {
		return
	}
	for i, p := range r.Points {
		switch n := len(p.Solutions) + p.OmittedSolutions; {
		case n > r.MaxSolutions:
			c.fault("%s has %d solutions, but the query allows %d", c.pointName(i), n, r.MaxSolutions)
		case !p.MoreSolutions && r.Status != mobo.StatusExact:
			c.fault("%s claims to have all its solutions, but the status is %s", c.pointName(i), r.Status)
		case p.MoreSolutions && n < r.MaxSolutions && r.StoppedBy == "":
			c.fault("%s has more solutions, but neither the limit nor a stop cut them off", c.pointName(i))
		}
		if len(p.Solutions) < 2 {
			continue
		}
		seen := make(map[string]int, len(p.Solutions))
		for j, s := range p.Solutions {
			key := keyOf(s)
			if earlier, repeated := seen[key]; repeated {
				c.fault("solutions %d and %d of %s are the same", earlier+1, j+1, c.pointName(i))
			}
			seen[key] = j
		}
	}
	c.confirm("no solution is listed twice")
}

// keyOf identifies a solution among those of one result, which all give their
// variables in the same order.
func keyOf(s mobo.Solution) string {
	var key []byte
	for name, value := range model.Solution(s).NonZero() {
		key = append(binary.AppendVarint(append(value.Append(key), ' '), int64(len(name))), name...)
	}
	return string(key)
}

// lexicographic checks the claims of a lexicographic result that has a point.
func (c *checker) lexicographic() {
	switch r := c.result; {
	case len(r.Points) > 1:
		c.fault("a lexicographic result has one point, not %d", len(r.Points))
	case len(r.Bounds) > 0 || r.Ratio.Defined():
		c.fault("a lexicographic result has no bound set and no ratio")
	case r.Gap != nil:
		c.fault("a lexicographic result has no gap")
	case r.Status == mobo.StatusApproximate:
		c.fault("a lexicographic result cannot be approximate")
	case r.Status == mobo.StatusExact:
		c.Unchecked = optimumUnchecked
		if r.FileTolerances || len(r.Tolerances) > 0 {
			c.Unchecked += ", once earlier objectives may give up the query's tolerances"
		}
	default:
		c.confirm("it claims only that its point is feasible")
	}
}
