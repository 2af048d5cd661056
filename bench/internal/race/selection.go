package race

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// Selection picks rows of the suite by their names and recorded times.
type Selection struct {
	name    *regexp.Regexp
	filters []filter
}

// A filter passes the rows whose column has a time from least to most seconds,
// or, if negated, all other rows.
type filter struct {
	column      string
	least, most float64
	negated     bool
}

var filterSyntax = regexp.MustCompile(`^\s*(!?)\s*(\w+)\s*(?:(<=|>=)\s*(\S+)\s*)?$`)

// ParseSelection reads a regular expression for the names, and filters of the
// form COLUMN, COLUMN<=SECONDS or COLUMN>=SECONDS, which a leading ! negates.
// COLUMN is one of columns.
func ParseSelection(pattern string, filters, columns []string) (Selection, error) {
	name, err := regexp.Compile(pattern)
	if err != nil {
		return Selection{}, err
	}
	s := Selection{name: name}
	for _, text := range filters {
		f, err := parseFilter(text, columns)
		if err != nil {
			return Selection{}, fmt.Errorf("filter %q: %w", text, err)
		}
		s.filters = append(s.filters, f)
	}
	return s, nil
}

func parseFilter(text string, columns []string) (filter, error) {
	parts := filterSyntax.FindStringSubmatch(text)
	if parts == nil || !slices.Contains(columns, parts[2]) {
		return filter{}, fmt.Errorf("want COLUMN, !COLUMN, COLUMN<=SECONDS or COLUMN>=SECONDS, with a column of %s",
			strings.Join(columns, ", "))
	}
	f := filter{column: parts[2], most: math.Inf(1), negated: parts[1] == "!"}
	operator, number := parts[3], parts[4]
	if operator == "" {
		return f, nil
	}
	limit, err := strconv.ParseFloat(number, 64)
	switch {
	case err != nil || math.IsNaN(limit):
		return filter{}, fmt.Errorf("%q is not a number of seconds", number)
	case operator == "<=":
		f.most = limit
	default:
		f.least = limit
	}
	return f, nil
}

func (f filter) passes(in corpus.Instance) bool {
	seconds, timed := in.Seconds[f.column]
	return (timed && f.least <= seconds && seconds <= f.most) != f.negated
}

// Of returns the rows that match and pass every filter, in the suite's order.
func (s Selection) Of(suite []corpus.Instance) []corpus.Instance {
	return slices.DeleteFunc(slices.Clone(suite), func(in corpus.Instance) bool {
		return !s.name.MatchString(in.Name) || slices.ContainsFunc(s.filters, func(f filter) bool { return !f.passes(in) })
	})
}
