package opb

import (
	"unicode"
	"unicode/utf8"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// cutName cuts off an identifier: a letter or "_", then any of these, digits
// and the marks of an index, as in "x[1,2]". The name is empty if there is none.
func cutName(text []byte) (name, rest []byte) {
	i := 0
	indexed := false // a "[" has been seen, so a comma belongs to the name
	for i < len(text) {
		c := text[i]
		if input.IsLetter(c) || i > 0 && (input.IsDigit(c) || c == '[' || c == ']' || c == '{' || c == '}' || c == '^') || c == ',' && indexed {
			indexed = indexed || c == '['
			i++
			continue
		}
		if c < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRune(text[i:])
		if !unicode.IsLetter(r) && (i == 0 || !unicode.IsMark(r)) {
			break
		}
		i += size
	}
	return text[:i], text[i:]
}
