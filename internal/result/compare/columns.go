package compare

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
	"github.com/mobo-solver/mobo/internal/result/sheet"
)

// CSV does not say which of its columns are objectives. In mobo's own, the variables
// follow them, and people add labels and row numbers. This file chooses the columns.

const giveColumns = "name the objectives with --columns"

// known is what the flags, the model and the other files say of the objectives.
type known struct {
	count int      // 0 if it is unknown
	names []string // nil if they are unknown
}

// choice is the columns that hold the objectives, counted from 0.
type choice struct {
	columns []int
	labels  []int // columns that were left out because they start with text
	// guessed says that nothing confirms the choice, so some columns may be variables.
	guessed  bool
	warnings []string
}

var (
	// counterName is the header of a column that numbers or names the rows.
	counterName = regexp.MustCompile(`(?i)^(|#|id|idx|index|no\.?|nr\.?|row|point|solution|Unnamed: \d+)$`)
	// runName is the header of a column that says to which set a row belongs.
	runName = regexp.MustCompile(`(?i)^(run|seed|set)$`)
	// quantity is a number with a unit, a currency or brackets, such as $12, 5% or (3).
	quantity = regexp.MustCompile(`^[-+(]?\p{Sc}? ?[-+]?\d[\d., ]*[-)]? ?(%|\p{Sc}|\pL{1,5})?$`)
	// senseSuffix ends a header such as "cost (min)".
	senseSuffix = regexp.MustCompile(`(?i) *\((min|max)\)$`)
)

// nameIn returns the name in a header's cell, without a sense and without the
// apostrophes that keep a spreadsheet from taking it for a formula.
func nameIn(cell string) string {
	if strings.HasSuffix(cell, ")") {
		cell = senseSuffix.ReplaceAllString(cell, "")
	}
	return strings.ReplaceAll(strings.TrimPrefix(cell, "'"), ";'", ";")
}

// find returns the first column with a name, or -1. Letter case matters only if it tells columns apart.
func find(r sheet.Row, name string) int {
	name = nameIn(strings.TrimSpace(report.Printable(name)))
	if i := slices.IndexFunc(r.Cells, func(cell string) bool { return nameIn(cell) == name }); i >= 0 {
		return i
	}
	return slices.IndexFunc(r.Cells, func(cell string) bool { return strings.EqualFold(nameIn(cell), name) })
}

// findAll returns the columns of the names, if each has its own.
func findAll(r sheet.Row, names []string) (columns []int, ok bool) {
	for _, name := range names {
		i := find(r, name)
		if i < 0 || slices.Contains(columns, i) {
			return nil, false
		}
		columns = append(columns, i)
	}
	return columns, len(columns) > 0
}

// adoptHeader takes the first row with a number for the header, if it has text and
// all the names. A variable may be called 7.
func (s *tableStart) adoptHeader(names []string) {
	_, hasNames := findAll(s.first, names)
	if len(s.header.Cells) == 0 && hasNames && slices.ContainsFunc(names, func(name string) bool { return !isNumber(name) }) {
		s.header, s.first = s.first, sheet.Row{}
	}
}

// chooseAsked finds the columns of --columns: by name, or else by position from 1.
func (s *tableStart) chooseAsked(asked []string) (c choice, _ error) {
	at, width := s.first.Line, max(len(s.first.Cells), len(s.header.Cells))
	if len(s.header.Cells) > 0 {
		at = s.header.Line
	}
	for _, word := range asked {
		i := find(s.header, word)
		if position, err := strconv.Atoi(word); i < 0 && err == nil && position <= width {
			i = position - 1
		}
		switch {
		case i < 0 && len(s.header.Cells) == 0:
			return c, at.Errorf("--columns asks for %.40q, but the file has no header: give positions from 1 to %d", word, width)
		case i < 0:
			return c, at.Errorf("--columns asks for %.40q, but the columns are %s", word, s.describe(countTo(width)))
		case slices.Contains(c.columns, i):
			return c, at.Errorf("--columns asks for column %d twice", i+1)
		}
		c.columns = append(c.columns, i)
	}
	if len(s.header.Cells) == 0 && !slices.ContainsFunc(c.columns, func(i int) bool { return isNumber(s.first.Cell(i)) }) {
		s.header, s.first = s.first, sheet.Row{} // it has numbers only as the names of other columns
	}
	return c, nil
}

// choose finds the columns by the names of the objectives, or else among those with numbers.
func (s *tableStart) choose(k known, mostObjectives int) (choice, error) {
	if columns, ok := findAll(s.header, k.names); ok {
		return choice{columns: columns}, nil
	}
	c, err := s.numericColumns()
	hasHeader, numbered := len(s.header.Cells) > 0, s.numberedColumns()
	switch {
	case err != nil:
		return c, err
	case len(c.columns) == 0:
		return c, s.header.Errorf("no column looks like an objective: %s", giveColumns)
	case len(numbered) > 1 && k.count == len(numbered):
		c.columns = numbered
	case len(numbered) > 1 && k.count == 0 && len(numbered) < len(c.columns):
		c.columns = numbered
		c.warn("only %s are taken for objectives; if there are others, %s", s.describe(numbered), giveColumns)
	case k.count > 0 && k.count < len(c.columns) && !hasHeader:
		return c, s.first.Errorf("the file has %d columns of numbers for %d objectives, and no header: %s", len(c.columns), k.count, giveColumns)
	case k.count > 0 && k.count < len(c.columns):
		c.columns = c.columns[:k.count]
		c.warn("the first %d columns of numbers are taken for the objectives (%s); if they are not, %s", k.count, s.describe(c.columns), giveColumns)
	case len(c.columns) > mostObjectives:
		return c, s.first.Errorf("a point may have at most %d values: %s", mostObjectives, giveColumns)
	case k.count == 0 && hasHeader && len(c.columns) > max(2, len(numbered)):
		c.guessed = true
		c.warn("all %d columns of numbers are taken for objectives (%s); if some are variables, %s", len(c.columns), s.describe(c.columns), giveColumns)
	case !hasHeader && countsFromZero(s.first.Cells):
		c.warn("the first row is taken for a point, though pandas writes such a header for columns without names")
	}
	return c, s.checkOrder(c.columns, k.names)
}

func (c *choice) warn(format string, args ...any) {
	c.warnings = append(c.warnings, fmt.Sprintf(format, args...))
}

// numericColumns chooses those that start with a number, unless they count rows or runs.
func (s *tableStart) numericColumns() (c choice, _ error) {
	hasHeader := len(s.header.Cells) > 0
	for i := range max(len(s.first.Cells), len(s.header.Cells)) {
		switch name := s.header.Cell(i); {
		case hasHeader && counterName.MatchString(name) && (name != "" || i == 0): // pandas and R leave the first unnamed
		case runName.MatchString(name):
			c.warn("the column %q is left out, and all rows form one set", name)
		case isNumber(s.first.Cell(i)):
			c.columns = append(c.columns, i)
		case !hasHeader && s.first.Cell(i) != "":
			return c, s.first.Errorf("the first row has both text, %.40q, and numbers, so it may or may not be a header: %s", s.first.Cell(i), giveColumns)
		case quantity.MatchString(s.first.Cell(i)):
			return c, s.first.Errorf("%s has %.40q: write plain numbers, or %s", s.describe([]int{i}), s.first.Cell(i), giveColumns)
		default:
			c.labels = append(c.labels, i)
		}
	}
	// The first column may well name the rows. A later one could be an objective whose numbers are unreadable.
	later := slices.DeleteFunc(slices.Clone(c.labels), func(i int) bool { return i == 0 || s.header.Cell(i) == "" })
	if len(later) > 0 {
		c.warn("columns without numbers are left out: %s", s.describe(later))
	}
	return c, nil
}

// checkOrder refuses columns of which one has the name of another objective than it would stand for.
func (s *tableStart) checkOrder(columns []int, names []string) error {
	for k, name := range names {
		if i := find(s.header, name); i >= 0 && k < len(columns) && i != columns[k] {
			return s.header.Errorf("%q is objective %d elsewhere, but column %d here, and other names differ: %s", name, k+1, i+1, giveColumns)
		}
	}
	return nil
}

// numberedColumns returns those that are called f1, f2, ..., as objectives without names are.
func (s *tableStart) numberedColumns() (columns []int) {
	for len(columns) < maxObjectives {
		i := slices.Index(s.header.Cells, fmt.Sprint("f", len(columns)+1))
		if i < 0 || len(columns) > 0 && i != columns[len(columns)-1]+1 {
			break
		}
		columns = append(columns, i)
	}
	return columns
}

func countTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

func countsFromZero(cells []string) bool {
	return len(cells) > 1 && slices.EqualFunc(cells, countTo(len(cells)), func(cell string, i int) bool { return cell == strconv.Itoa(i) })
}

// describe lists the first few of the columns, by name if they have one.
func (s *tableStart) describe(columns []int) string {
	const most = 8
	text := joined(columns[:min(len(columns), most)], func(i int) string {
		if s.header.Cell(i) == "" {
			return fmt.Sprint("column ", i+1)
		}
		return fmt.Sprintf("%.40q", s.header.Cell(i))
	})
	if len(columns) > most {
		text += ", ..."
	}
	return text
}

// objectives returns the names of the columns, and their senses. Each list is nil unless the header has it in full.
func (s *tableStart) objectives(columns []int) (names []string, senses []mobo.Sense) {
	for _, i := range columns {
		if name := nameIn(s.header.Cell(i)); name != "" {
			names = append(names, name)
		}
		if match := senseSuffix.FindStringSubmatch(s.header.Cell(i)); match != nil {
			senses = append(senses, mobo.Sense(strings.ToLower(match[1])))
		}
	}
	if len(names) < len(columns) {
		names = nil
	}
	if len(senses) < len(columns) {
		senses = nil
	}
	return names, senses
}
