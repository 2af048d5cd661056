// Package output is what the writers of all formats share: buffered text, the list
// of what a format could not hold, and replacements for names. For LP and MPS it
// also turns the model into a matrix.
package output

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Writer holds a model and the text that it is written to. Errors of output wait
// for Flush.
type Writer struct {
	*model.Model
	*bufio.Writer
	input.Poller
	CommentMarker string   // starts a comment; the format's writer sets it
	Changes       []string // a sentence for each thing that the format could not hold
	// CommentWidth, unless it is 0, is the most bytes of a comment on one line.
	CommentWidth int
}

// New returns a writer of m to w, whose work stops when ctx ends.
func New(ctx context.Context, w io.Writer, m *model.Model) *Writer {
	return &Writer{Model: m, Writer: bufio.NewWriterSize(w, 1<<16), Poller: input.Poller{Ctx: ctx}}
}

// Printf writes formatted text.
func (w *Writer) Printf(format string, args ...any) { fmt.Fprintf(w.Writer, format, args...) }

// Comment writes a comment, on several lines if it is too long for one. A control
// character could end the comment early, and becomes a space.
func (w *Writer) Comment(format string, args ...any) {
	text := strings.Map(func(c rune) rune {
		if unicode.IsControl(c) {
			return ' '
		}
		return c
	}, fmt.Sprintf(format, args...))
	for w.CommentWidth > 0 && len(text) > w.CommentWidth {
		end := w.CommentWidth
		for !utf8.RuneStart(text[end]) {
			end--
		}
		w.Printf("%s %s\n", w.CommentMarker, text[:end])
		text = text[end:]
	}
	w.Printf("%s %s\n", w.CommentMarker, text)
}

// Change adds a sentence to w.Changes.
func (w *Writer) Change(format string, args ...any) {
	w.Changes = append(w.Changes, fmt.Sprintf(format, args...))
}

// ListChanges writes each of the details as a comment, and reports the first.
func (w *Writer) ListChanges(what string, details []string) {
	for _, detail := range details {
		w.Comment("%s", detail)
	}
	if len(details) == 1 {
		w.Change("%s: %s", what, details[0])
	} else if len(details) > 1 {
		w.Change("%s: %s, and %d more in the file's comments", what, details[0], len(details)-1)
	}
}

// DropObjectiveLabels reports the loss of the objectives' names and ranks.
func (w *Writer) DropObjectiveLabels() {
	var renamed []string
	for k, o := range w.Objectives() {
		if name := fmt.Sprint("f", k+1); o.Name != name {
			renamed = append(renamed, fmt.Sprintf("%q is %s", o.Name, name))
		}
	}
	w.ListChanges("objectives lose their names", renamed)
	if slices.ContainsFunc(w.Objectives(), func(o model.Objective) bool { return o.Rank != nil }) {
		w.Change("objectives lose their priorities, weights and tolerances, so a lexicographic solve goes by their order")
	}
}

// BinaryExpansion says how an integer follows from its bits, as in `"n" is -1 + 1
// x3 + 2 x4`. The function bit gives their names.
func (w *Writer) BinaryExpansion(n model.Integer, bit func(logic.Var) string) string {
	text := fmt.Sprintf("%q is %d", w.Names()[n.First], n.Lower)
	for i := range n.Bits() {
		text += fmt.Sprintf(" + %d %s", int64(1)<<i, bit(n.Bit(i).Var()))
	}
	return text
}

// RelationSymbols spells each relation as OPB and LP do.
var RelationSymbols = map[model.Relation]string{model.AtLeast: ">=", model.AtMost: "<=", model.Equal: "=", model.NotEqual: "!="}
