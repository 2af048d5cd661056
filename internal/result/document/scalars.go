package document

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"unicode"
	"unicode/utf16"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

// number is an exact decimal.
type number decimal.Number

// MarshalJSON writes all digits.
func (n number) MarshalJSON() ([]byte, error) { return []byte(decimal.Number(n).String()), nil }

// UnmarshalJSON reads the value from its digits, not through a float.
func (n *number) UnmarshalJSON(data []byte) error {
	value, err := parseDecimal(string(data))
	*n = number(value)
	return err
}

func parseDecimal(text string) (decimal.Number, error) {
	n, err := decimal.Parse(text)
	if err != nil {
		return decimal.Number{}, fmt.Errorf("%q: %w", text, err)
	}
	return n, nil
}

// vector is a list of exact decimals.
type vector []decimal.Number

func (v vector) appendTo(buf []byte) []byte {
	buf = append(buf, '[')
	for k, value := range v {
		if k > 0 {
			buf = append(buf, ',')
		}
		buf = append(buf, value.String()...)
	}
	return append(buf, ']')
}

// MarshalJSON writes all digits of each value.
func (v vector) MarshalJSON() ([]byte, error) { return v.appendTo(nil), nil }

// UnmarshalJSON reads each value from its digits, not through a float.
func (v *vector) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		return errors.New("expected a list of numbers")
	}
	*v = nil
	inner := bytes.TrimSpace(data[1 : len(data)-1])
	if len(inner) == 0 {
		return nil
	}
	for word := range bytes.SplitSeq(inner, []byte(",")) {
		value, err := parseDecimal(string(bytes.TrimSpace(word)))
		if err != nil {
			return err
		}
		*v = append(*v, value)
	}
	return nil
}

// ratio is null in a file where it is undefined.
type ratio float64

// MarshalJSON writes the ratio without an exponent.
func (r ratio) MarshalJSON() ([]byte, error) {
	if math.IsInf(float64(r), 1) {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, float64(r), 'f', -1, 64), nil
}

// UnmarshalJSON reads null or a number from 1 up.
func (r *ratio) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		*r = ratio(math.Inf(1))
		return nil
	}
	if json.Unmarshal(data, (*float64)(r)) != nil || *r < 1 {
		return errors.New("expected null or a number of at least 1")
	}
	return nil
}

// text is a string from a model. JSON lets some control characters stand, but
// a text has all that are not printable escaped, so a terminal can show it.
type text string

// MarshalJSON writes the quoted text.
func (t text) MarshalJSON() ([]byte, error) { return t.appendTo(nil), nil }

func (t text) appendTo(buf []byte) []byte {
	plain := 0
	for plain < len(t) && ' ' <= t[plain] && t[plain] <= '~' && t[plain] != '"' && t[plain] != '\\' {
		plain++
	}
	buf = append(append(buf, '"'), t[:plain]...)
	for _, r := range t[plain:] {
		switch {
		case r == '"' || r == '\\':
			buf = append(buf, '\\', byte(r))
		case unicode.IsPrint(r):
			buf = append(buf, string(r)...)
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				buf = fmt.Appendf(buf, `\u%04x`, unit)
			}
		}
	}
	return append(buf, '"')
}
