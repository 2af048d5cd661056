package lp

import (
	"regexp"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/output"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

var (
	// portableName has the characters that all solvers allow, and GLPK's limit on the length.
	portableName = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_(){},.#@!$%&?|~']{0,254}$`)
	// numberLike starts a name that a solver may take for a number or an exponent.
	// HiGHS reads "information" as "inf" and "ormation".
	numberLike = regexp.MustCompile(`^(inf|nan|e$|e[0-9])`)
	// foreignKeyword is a keyword of another solver, or the first word of one.
	foreignKeyword = regexp.MustCompile(`^(free|int|subject|such|lazy|user|sos[12]|s[12])$`)
)

// isName reports whether mobo, HiGHS, SCIP and GLPK all take name for a name.
func isName(name string) bool {
	lower := strings.ToLower(name)
	return portableName.MatchString(name) && keywords[lower] == noSection &&
		!numberLike.MatchString(lower) && !foreignKeyword.MatchString(lower)
}

type writer struct {
	*output.Writer
	*output.Matrix
}

// Write writes a model as LP.
func Write(base *output.Writer) error {
	base.CommentMarker = `\`
	// Every solver that reads several objectives also reads a constant.
	matrix, err := base.Matrix(output.Dialect{IsName: isName, InlineConstants: len(base.Objectives()) > 1, AlwaysRanked: true})
	if err != nil {
		return err
	}
	w := writer{base, matrix}
	w.objectives()
	w.WriteString("Subject To\n")
	for _, r := range w.Rows {
		if err := w.Poll(); err != nil {
			return err
		}
		w.Printf(" %s:", r.Name)
		w.sum(r.Entries, len(r.Name))
		w.Printf(" %s %v\n", output.RelationSymbols[r.Relation], r.Bound)
	}
	w.bounds()
	w.declare("Binaries", output.Binary)
	w.declare("Generals", output.Integer)
	w.WriteString("End\n")
	return nil
}

func (w writer) objectives() {
	w.WriteString(map[bool]string{false: "Minimize", true: "Maximize"}[w.Maximize])
	if len(w.Matrix.Objectives) > 1 {
		w.WriteString(" multi-objectives")
	}
	for _, o := range w.Matrix.Objectives {
		w.Printf("\n %s:", o.Name)
		filled := len(o.Name)
		if r := o.Rank; r != nil {
			w.Printf(" Priority=%d Weight=%v AbsTol=%v RelTol=%v\n ", r.Priority, r.Weight, r.AbsTol, r.RelTol)
			filled = 0
		}
		w.sum(o.Entries, filled)
		if o.Constant.Units() != 0 {
			w.WriteString(signed(o.Constant))
		}
	}
	w.WriteByte('\n')
}

// sum writes terms, on a line that already has so many bytes.
func (w writer) sum(entries []output.Entry, filled int) {
	const width = 72 // some solvers limit the length of a line
	for _, e := range entries {
		if filled >= width {
			w.WriteString("\n ")
			filled = 0
		}
		length, _ := w.WriteString(signed(e.Coef) + " " + w.Columns[e.Column].Name)
		filled += length
	}
}

func signed(n decimal.Number) string {
	if n.Units() < 0 {
		return " - " + n.Neg().String()
	}
	return " + " + n.String()
}

func (w writer) bounds() {
	w.WriteString("Bounds\n")
	for _, c := range w.Columns {
		switch c.Kind {
		case output.Integer:
			w.Printf(" %d <= %s <= %d\n", c.Lower, c.Name, c.Upper)
		case output.Free:
			w.Printf(" %s free\n", c.Name)
		case output.One:
			w.Printf(" %s = 1\n", c.Name)
		}
	}
}

// declare writes a section that lists the columns of a kind.
func (w writer) declare(section string, kind output.Kind) {
	w.Printf("%s\n", section)
	for _, c := range w.Columns {
		if c.Kind == kind {
			w.Printf(" %s\n", c.Name)
		}
	}
}
