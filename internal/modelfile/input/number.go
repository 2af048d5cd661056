package input

import (
	"errors"
	"fmt"
	"math"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
)

// SafeDigits is how many digits always fit in an int64.
const SafeDigits = 18

// LeadingDigits returns the value of the digits that text starts with, and
// their count. The value means nothing if there are more than SafeDigits.
func LeadingDigits(text []byte) (value uint64, count int) {
	for count < len(text) && IsDigit(text[count]) {
		value = value*10 + uint64(text[count]-'0')
		count++
	}
	return value, count
}

// LeadingInteger returns the integer that text starts with, and its length with
// any sign. The length is 0 if there is none, or if it has too many digits.
func LeadingInteger(text []byte) (value int64, length int) {
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		length++
	}
	magnitude, count := LeadingDigits(text[length:])
	switch {
	case count == 0 || count > SafeDigits:
		return 0, 0
	case text[0] == '-':
		return -int64(magnitude), length + count
	}
	return int64(magnitude), length + count
}

// CutNatural cuts off a word of digits and the white space after it. The error
// calls the word what.
func CutNatural(text []byte, what string) (value uint64, rest []byte, err error) {
	value, count := LeadingDigits(text)
	if count == 0 || count < len(text) && !IsSpace(text[count]) {
		return 0, nil, Expected(what, text)
	}
	if count > SafeDigits {
		value = 0
		for _, c := range text[:count] {
			digit := uint64(c - '0')
			if value > (math.MaxUint64-digit)/10 {
				return 0, nil, fmt.Errorf("%s %w", Quote(text), ErrTooLarge)
			}
			value = value*10 + digit
		}
	}
	return value, SkipSpace(text[count:]), nil
}

// ErrTooLarge follows the number that it concerns in an error of CutNatural.
var ErrTooLarge = errors.New("does not fit in 64 bits")

// CutDecimal cuts off a number such as "12", "- 0.5" or "+1e3". Its error is
// decimal.ErrSyntax or ErrTokenTooLong, or else it wraps decimal.ErrRange and
// comes with the rest.
func CutDecimal(text []byte) (n decimal.Number, rest []byte, err error) {
	sign := int64(1)
	negative, text := CutSign(text)
	if negative {
		sign = -1
	}
	units, digits := LeadingDigits(text)
	end := digits
	places := 0
	if StartsWith(text[end:], '.') {
		end++
		for ; end < len(text) && IsDigit(text[end]); end++ {
			units = units*10 + uint64(text[end]-'0')
			places++
		}
		digits += places
	}
	if digits == 0 {
		return n, nil, decimal.ErrSyntax
	}
	exponent := exponentLength(text[end:])
	if digits <= SafeDigits && exponent == 0 {
		return decimal.New(sign*int64(units), decimal.Places(places)), text[end:], nil
	}
	end += exponent
	if end > MaxTokenLength {
		return n, nil, ErrTokenTooLong
	}
	n, err = decimal.Parse(string(text[:end]))
	if err != nil {
		return n, text[end:], fmt.Errorf("%s %w", Quote(text[:end]), err)
	}
	return decimal.New(sign*n.Units(), n.Places()), text[end:], nil
}

// NumberError explains why text does not start with the number that is called
// what. The error of CutDecimal is nil if the fault lies in what follows.
func NumberError(err error, what string, text []byte) error {
	if err == nil || errors.Is(err, decimal.ErrSyntax) {
		return Expected(what, text)
	}
	return err
}

// CutSign cuts off any "+" or "-" and the white space after it.
func CutSign(text []byte) (negative bool, rest []byte) {
	if len(text) == 0 || text[0] != '-' && text[0] != '+' {
		return false, text
	}
	return text[0] == '-', SkipSpace(text[1:])
}

// exponentLength measures an exponent such as "e-3" at the start of text.
func exponentLength(text []byte) int {
	if len(text) < 2 || text[0]|0x20 != 'e' {
		return 0
	}
	start := 1
	if text[1] == '+' || text[1] == '-' {
		start++
	}
	if _, count := LeadingDigits(text[start:]); count > 0 {
		return start + count
	}
	return 0
}
