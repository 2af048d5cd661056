package report

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// appendName appends a name as one word. It is quoted and escaped if it could
// act on a terminal, or pass for several words or for a negated literal.
func appendName(buf []byte, name string) []byte {
	if name == "" || name[0] == '-' {
		return strconv.AppendQuote(buf, name)
	}
	for _, r := range name {
		if r <= ' ' || r == '"' || r > '~' && (r == utf8.RuneError || !unicode.IsPrint(r)) {
			return strconv.AppendQuote(buf, name)
		}
	}
	return append(buf, name...)
}

// Inert returns a message with all that is not printable written as an
// escape, line ends included.
func Inert(message string) string {
	var inert strings.Builder
	for _, r := range message {
		if unicode.IsPrint(r) {
			inert.WriteRune(r)
		} else {
			inert.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return inert.String()
}

// displayWidth estimates the columns that printable text takes on a terminal.
func displayWidth(text string) int {
	width := 0
	for _, r := range text {
		switch {
		case r < utf8.RuneSelf:
			width++
		case unicode.In(r, unicode.Mn, unicode.Me):
			// An accent sits on the letter before it.
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			width += 2
		default:
			width++
		}
	}
	return width
}
