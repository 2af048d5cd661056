package document

import (
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/state"
)

// A file has the least format version whose readers cannot mistake it.
const (
	firstVersion  = 1
	secondVersion = 2 // adds the forms compact and none, fractions in solutions, and tolerances
)

// versionOf returns the version for r, whose state has the given content or none.
func versionOf(r *Result, known *state.Content[Point]) int {
	switch {
	case r.SolutionForm == SolutionsCompact || r.SolutionForm == SolutionsNone || r.FileTolerances || len(r.Tolerances) > 0:
		return secondVersion
	case slices.ContainsFunc(r.Points, hasFraction) || known != nil && slices.ContainsFunc(known.Spare, hasFraction):
		return secondVersion
	}
	return firstVersion
}

func hasFraction(p Point) bool {
	return slices.ContainsFunc(p.Solutions, func(s model.Solution) bool { return !s.Whole() })
}

func (d *decoder) formatVersion() error {
	if err := d.decode(&d.version); err != nil {
		return err
	}
	if d.version != firstVersion && d.version != secondVersion {
		return fmt.Errorf("this mobo reads versions %d and %d, not %d", firstVersion, secondVersion, d.version)
	}
	return nil
}

// needSecondVersion fails in a file of the first version, which cannot have the thing
// described. If the version is yet to come, it leaves the error for checkForm.
func (d *decoder) needSecondVersion(format string, args ...any) error {
	if d.tooNew == nil {
		d.tooNew = fmt.Errorf("%s needs format_version %d", fmt.Sprintf(format, args...), secondVersion)
	}
	if d.version == firstVersion {
		return d.tooNew
	}
	return nil
}

// ofForms returns a field that came with the forms of solutions. In a file of
// the version before, its name means nothing.
func (d *decoder) ofForms(name string, read func() error) member {
	return member{name, func() error {
		if d.version == firstVersion {
			return d.skip()
		}
		return read()
	}}
}
