package document

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
)

// Read reads a result in any form, and unpacks it if its first bytes are those
// of gzip or Zstandard. It checks the file's form, not its claims, and skips
// fields that it does not know. A fault in the text is an *Error in the file
// called name.
//
// The named form lists only the variables that are not 0, so its solutions
// know those alone, in the order of their first mention.
func Read(r io.Reader, name string, l Limits) (*Result, error) {
	in := openSource(r, l)
	defer in.close()
	d := decoder{scanner: scanner{json.NewDecoder(in), in}, solutions: solutionTable{maxBytes: l.SolutionBytes}}
	err := d.file()
	if err != nil {
		line := in.lines.at(d.offsetOf(err))
		if in.err != nil { // it is the cause of whatever else went wrong
			err = in.err
		}
		if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
			return nil, err
		}
		return nil, &Error{name, line, err}
	}
	d.listed.points = d.result.Points
	line, err := d.solutions.attach(d.result.SolutionForm, d.listed, d.spare)
	if err != nil {
		return nil, &Error{name, line, err}
	}
	return &d.result, nil
}

type decoder struct {
	scanner
	result        Result
	version       int    // 0 until it is read
	tooNew        error  // says what the file has that the first version lacks, if anything
	form          string // as the file states it
	solutions     solutionTable
	listed, spare pointList
	gap           gapValue
	gapRanges     []Range
}

// required returns the fields that every file has.
func (d *decoder) required() []member {
	r := &d.result
	return []member{
		{"format_version", d.formatVersion},
		{"status", d.status},
		{"stopped_by", func() error { return d.decode(&r.StoppedBy) }},
		{"ratio", func() error { return d.decode((*ratio)(&r.Ratio)) }},
		{"query", d.query},
		{"objectives", func() error { return d.list(d.objective) }},
		{"points", func() error { return appendEach(d, &r.Points, d.pointReader(&d.listed)) }},
		{"bounds", func() error { return d.list(d.bound) }},
		{"rounds", func() error { return d.list(d.round) }},
		{"model", d.model},
		{"stats", d.stats},
	}
}

func (d *decoder) file() error {
	if err := d.open('{'); err != nil {
		return fmt.Errorf("not a JSON result: %w", err)
	}
	required := d.required()
	members := append(d.required(), member{"shard", d.shard}, member{"state", d.state},
		member{"gap", func() error { return d.decode(&d.gap) }}, member{"gap_ranges", func() error { return d.list(d.gapRange) }},
		d.ofForms("solution_form", d.solutionForm), d.ofForms("variables", d.variables))
	seen, field, err := d.members(members)
	if err != nil && field != "" {
		return fmt.Errorf("%s: %w", field, err)
	}
	if err != nil {
		return err
	}
	for i, m := range required {
		if !seen.has(i) {
			return missing(m.name)
		}
	}
	if err := cmp.Or(d.checkForm(), d.joinGap()); err != nil {
		return err
	}
	_, err = d.json.Token()
	if !errors.Is(err, io.EOF) {
		return errors.New("more text follows the result")
	}
	return nil
}

func missing(field string) error { return fmt.Errorf("the field %q is missing", field) }

func (d *decoder) solutionForm() error {
	if err := d.decode(&d.form); err != nil {
		return err
	}
	switch d.form {
	case SolutionsNamed: // as in the first version, a result leaves this form unsaid
	case SolutionsCompact, SolutionsNone:
		d.result.SolutionForm = d.form
	default:
		return fmt.Errorf("this mobo knows the forms %q, %q and %q, not %q", SolutionsNamed, SolutionsCompact, SolutionsNone, d.form)
	}
	return d.needSecondVersion("the form %q", d.form)
}

// checkForm checks that the fields which the version calls for are there.
func (d *decoder) checkForm() error {
	switch {
	case d.version == secondVersion && d.form == "":
		return missing("solution_form")
	case d.version == firstVersion && d.tooNew != nil:
		return d.tooNew
	case d.form == SolutionsCompact && !d.solutions.declared:
		return missing("variables")
	}
	return nil
}

func (d *decoder) status() error {
	if err := d.decode(&d.result.Status); err != nil {
		return err
	}
	switch d.result.Status {
	case StatusExact, StatusApproximate, StatusPartial, StatusInfeasible, StatusUnknown:
		return nil
	default:
		return fmt.Errorf("%q is not a status", d.result.Status)
	}
}

func (d *decoder) objective() error {
	var o objective
	if err := d.decode(&o); err != nil {
		return err
	}
	if o.Sense != Min && o.Sense != Max {
		return fmt.Errorf("the sense is %q, not min or max", o.Sense)
	}
	d.result.Objectives = append(d.result.Objectives, Objective{Name: string(o.Name), Sense: o.Sense})
	return nil
}

func (d *decoder) bound() error {
	var bound vector
	err := d.decode(&bound)
	d.result.Bounds = append(d.result.Bounds, bound)
	return err
}

func (d *decoder) round() error {
	r := round{Ratio: ratio(math.Inf(1))} // a round without the field proves none
	err := d.decode(&r)
	d.result.Rounds = append(d.result.Rounds, Round{
		Epsilon: r.Epsilon, Elapsed: r.Seconds.duration(), Points: r.Points, Bounds: r.Bounds, Ratio: float64(r.Ratio),
	})
	return err
}
