package startfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/mobo-solver/mobo/internal/display/report"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/sheet"
)

// namer finds the variables that cells name.
type namer struct {
	encoder    model.Encoder
	variables  []string
	objectives map[string]bool // their names, as loose makes them
	// byLoose gives a variable by its loose name, or "" if several share that.
	byLoose func() map[string]string
}

func newNamer(m *model.Model, encoder model.Encoder) namer {
	n := namer{encoder: encoder, variables: slices.Clone(m.Names()), objectives: map[string]bool{}}
	for _, d := range m.Derived() {
		n.variables = append(n.variables, d.Name)
	}
	n.variables = slices.DeleteFunc(n.variables, func(name string) bool { return name == "" })
	for _, o := range m.Objectives() {
		n.objectives[loose(o.Name)] = true
	}
	n.byLoose = sync.OnceValue(func() map[string]string {
		index := make(map[string]string, len(n.variables))
		for _, name := range n.variables {
			key := loose(name)
			if _, shared := index[key]; shared {
				name = ""
			}
			index[key] = name
		}
		return index
	})
	return n
}

// loose drops what spreadsheets and people change in a name: its case, spaces for underscores
// or after commas, and the escapes and apostrophes with which mobo's own CSV keeps it from being a formula.
func loose(name string) string {
	words := strings.Fields(strings.ReplaceAll(report.Printable(name), "'", ""))
	return strings.ToLower(strings.ReplaceAll(strings.Join(words, "_"), ",_", ","))
}

// of returns the variable that a cell names. If there is none it returns the cell, or "" for an objective.
func (n namer) of(cell string) (name string, isVariable bool) {
	if n.encoder.Knows(cell) {
		return cell, true
	}
	key := loose(cell)
	if key == "" || n.objectives[key] && !strings.HasPrefix(cell, "'") {
		return "", false
	}
	if name := n.byLoose()[key]; name != "" {
		return name, true
	}
	if n.objectives[key] {
		return "", false
	}
	return cell, false
}

func (n namer) isVariable(cell string) bool {
	_, is := n.of(cell)
	return is
}

// example names a variable, as a phrase to append, or is "".
func (n namer) example() string {
	if len(n.variables) == 0 {
		return ""
	}
	return fmt.Sprintf(", such as %.40q", n.variables[0])
}

// rejoined puts together names such as x[1,2] that lacked quotes, and were split at their commas.
func (n namer) rejoined(cells []string) []string {
	const mostIndices = 10
	var joined []string
	for i := 0; i < len(cells); i++ {
		name := cells[i]
		for end := i + 1; end < min(len(cells), i+mostIndices) && isUnclosed(name); end++ {
			name += "," + cells[end]
			if !isUnclosed(name) && !n.isVariable(cells[i]) {
				cells, i = slices.Replace(cells, end, end+1, name), end
			}
		}
		joined = append(joined, cells[i])
	}
	return joined
}

func isUnclosed(name string) bool {
	return strings.Count(name, "[")+strings.Count(name, "(") > strings.Count(name, "]")+strings.Count(name, ")")
}

// repeatEnding is what mobo and pandas add to a heading that repeats an earlier one.
var repeatEnding = regexp.MustCompile(`\.[1-9]\d*$`)

// ofHeader returns the name of each column, which is "" for an objective. Where a variable and
// an objective share a name, the later column is the variable, as in mobo's own CSV.
func (n namer) ofHeader(header sheet.Row) ([]string, error) {
	names := make([]string, len(header.Cells))
	columnOf, written := map[string]int{}, map[string]bool{}
	for _, cell := range header.Cells {
		written[cell] = true
	}
	for i, cell := range header.Cells {
		name, isVariable := n.of(cell)
		if isVariable && name != cell && written[name] { // the variable has a column under its own name
			name, isVariable = cell, false
		}
		if !isVariable {
			stem, isRepeat := n.of(repeatEnding.ReplaceAllString(cell, ""))
			if _, seen := columnOf[stem]; seen && isRepeat && n.objectives[loose(stem)] {
				name, isVariable = stem, true
			}
		}
		names[i] = name
		if !isVariable {
			continue
		}
		if earlier, seen := columnOf[name]; seen {
			if !n.objectives[loose(name)] {
				return nil, header.Errorf("the variable %.40q has two columns, %d and %d", name, earlier+1, i+1)
			}
			names[earlier] = ""
		}
		columnOf[name] = i
	}
	return names, nil
}
