package dimacs

import (
	"bytes"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// Marks reports whether line is DIMACS, and no other format starts with such a
// line.
func Marks(line []byte) bool {
	word, _ := input.CutWord(line)
	switch line[0] {
	case 'c', 'C':
		return len(word) == 1 || !input.IsLetter(word[1]) && !input.IsDigit(word[1]) && word[1] != ':'
	case 'p', 'h', 'P', 'H':
		return len(word) == 1
	case 'o', 'O':
		return len(line) > 1 && onlyIntegers(line[1:])
	}
	line = bytes.TrimSpace(line)
	return onlyIntegers(line) && (bytes.HasSuffix(line, []byte(" 0")) || bytes.HasSuffix(line, []byte("\t0")))
}

// MayStart reports whether line can be a comment, or a clause before one.
func MayStart(line []byte) bool {
	clause, _, commented := bytes.Cut(line, []byte("c"))
	return line[0]|0x20 == 'c' || onlyIntegers(clause) && (!commented || Marks(clause))
}

func onlyIntegers(text []byte) bool { return len(bytes.Trim(text, "0123456789+- \t")) == 0 }
