package output

import (
	"fmt"

	"github.com/mobo-solver/mobo/internal/problem/model"
)

// A model may differ from the file that it was read from. What is written is the
// model, so this file tells the user of those differences.

// ExplainReading repeats the model's adjustments as comments, and reports the
// variables that count steps and the solutions that are left out.
func (w *Writer) ExplainReading() {
	for _, sentence := range w.Adjustments() {
		w.Comment("adjusted: %s", sentence)
	}
	var steps []string
	for _, n := range w.Multiples() {
		steps = append(steps, fmt.Sprintf("%q counts steps of %v", w.Names()[n.First], n.Step))
	}
	w.ListChanges("continuous variables become integers", steps)
	if w.Restricted() {
		const sentence = "some solutions are left out, each of which another matches or beats in every objective"
		w.Comment(sentence)
		w.Change(sentence)
	}
}

// LoseDerived reports derived variables that are not written.
func (w *Writer) LoseDerived(lost []model.Derived) {
	var details []string
	for _, d := range lost {
		if d.Name != "" {
			details = append(details, fmt.Sprintf("%q is left out", d.Name))
		}
	}
	w.ListChanges("variables that others define are lost", details)
}
