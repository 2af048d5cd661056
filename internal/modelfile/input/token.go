package input

import "bytes"

// The functions named Cut take a token off the front of a text and return the
// rest. None allocates for an ordinary token.

// IsSpace reports whether c is ASCII white space.
func IsSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return c-'0' <= 9 }

// IsLetter reports whether c is an ASCII letter or "_".
func IsLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' }

// StartsWith reports whether the first byte of text is c.
func StartsWith(text []byte, c byte) bool { return len(text) > 0 && text[0] == c }

// SkipSpace returns text without its leading white space.
func SkipSpace(text []byte) []byte {
	i := 0
	for i < len(text) && IsSpace(text[i]) {
		i++
	}
	return text[i:]
}

// CutWord cuts off all that precedes the first white space. The rest starts after
// that space.
func CutWord(text []byte) (word, rest []byte) {
	i := 0
	for i < len(text) && !IsSpace(text[i]) {
		i++
	}
	return text[:i], SkipSpace(text[i:])
}

// CutLetters cuts off ASCII letters.
func CutLetters(text []byte) (letters, rest []byte) {
	i := 0
	for i < len(text) && IsLetter(text[i]) {
		i++
	}
	return text[:i], text[i:]
}

// AppendLower appends a word with its ASCII letters in lower case.
func AppendLower(buf, word []byte) []byte {
	for _, c := range word {
		if c-'A' < 26 {
			c |= 0x20
		}
		buf = append(buf, c)
	}
	return buf
}

// EqualFold reports whether word is the ASCII keyword, in any letter case.
func EqualFold(word []byte, keyword string) bool {
	return len(word) == len(keyword) && bytes.EqualFold(word, []byte(keyword))
}
