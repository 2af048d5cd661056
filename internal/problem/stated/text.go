package stated

import (
	"fmt"
	"strings"
)

// shownTerms is the most terms of a sum that a text spells out.
const shownTerms = 12

// Wording puts a sum into words, as in "x - 2 y + 3". The zero Wording is the empty sum.
type Wording struct {
	text  strings.Builder
	terms int
}

// Add appends a term. A constant has no name.
func (w *Wording) Add(coef, name string) {
	w.terms++
	if w.terms > shownTerms {
		return
	}
	size, negative := strings.CutPrefix(coef, "-")
	switch {
	case negative && w.terms == 1:
		w.text.WriteString("-")
	case negative:
		w.text.WriteString(" - ")
	case w.terms > 1:
		w.text.WriteString(" + ")
	}
	if size == "1" && name != "" {
		size = ""
	}
	w.text.WriteString(strings.TrimSpace(size + " " + name))
}

// String returns the sum. A long one is cut short, and says so.
func (w *Wording) String() string {
	switch {
	case w.terms == 0:
		return "0"
	case w.terms > shownTerms:
		return fmt.Sprintf("%s + ... (%d terms)", w.text.String(), w.terms)
	}
	return w.text.String()
}

// Sign returns the relation in which a sum stands to its end on side s.
func (s Side) Sign() string { return [2]string{">=", "<="}[s] }
