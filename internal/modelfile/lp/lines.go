package lp

import (
	"bytes"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// line is a line without its indentation and its comment. Its text is empty only
// after the end of the input.
type line struct {
	text   []byte
	number int
	indent int
}

// window holds the current line and the next, since what a word means can depend on what follows it.
type window struct {
	in      *input.Lines
	line    line
	next    line
	waiting []byte // the lines that readAhead has taken from the input, whole and each with its line end
	fetched int    // the number of the last line before those

	// GLPK cannot write the constant of an objective, and puts it in a comment.
	commentedConstant program.Number
}

// shift makes the next line the current one. The text of the line before is overwritten.
func (w *window) shift() {
	spare := w.line.text[:0]
	w.line = w.next
	w.next = line{}
	for len(w.next.text) == 0 {
		indented, ok := w.fetch()
		if !ok {
			w.next = line{number: w.in.Number}
			return
		}
		text := input.SkipSpace(indented)
		indent := len(indented) - len(text)
		text, comment, _ := bytes.Cut(text, []byte(`\`))
		if value, found := bytes.CutPrefix(comment, []byte("* constant term = ")); found {
			w.recordConstant(value)
		}
		w.next = line{append(spare, text...), w.fetched, indent}
	}
}

func (w *window) recordConstant(text []byte) {
	word, _ := input.CutWord(text)
	if constant, err := program.ParseCoefficient(word); err == nil {
		w.commentedConstant = constant
	}
}

// fetch returns the line after w.next, with its indentation.
func (w *window) fetch() (indented []byte, ok bool) {
	if len(w.waiting) > 0 {
		indented, w.waiting, _ = bytes.Cut(w.waiting, []byte("\n"))
		w.fetched++
		return indented, true
	}
	_, ok = w.in.Next()
	w.fetched = w.in.Number
	return w.in.Indented, ok
}

// maxAhead limits the memory, in bytes, that readAhead may take.
const maxAhead = 64 << 20

// readAhead shows visit the current line and those that follow, without passing
// them. It stops early in a very large file, and may be called only once.
func (w *window) readAhead(visit func(text []byte)) {
	visit(w.line.text)
	visit(w.next.text)
	for last := w.fetched; len(w.waiting) < maxAhead; last = w.in.Number {
		text, ok := w.in.Next()
		if !ok {
			return
		}
		for range w.in.Number - last - 1 {
			w.waiting = append(w.waiting, '\n') // blank lines keep the numbering
		}
		w.waiting = append(append(w.waiting, w.in.Indented...), '\n')
		text, _, _ = bytes.Cut(text, []byte(`\`))
		visit(text)
	}
}

// atLastLine reports whether only comments follow the current line.
func (w *window) atLastLine() bool { return len(w.next.text) == 0 }
