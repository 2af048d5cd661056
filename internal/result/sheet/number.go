package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// notation is a way to write numbers: 1,234.5 or 1.234,5.
type notation struct {
	grouping string         // the characters that may group thousands
	grouped  *regexp.Regexp // matches a number whose thousands are grouped
	toPlain  *strings.Replacer
}

var (
	withPoint = notation{
		", '", regexp.MustCompile(`^[+-]?[1-9]\d{0,2}((,\d{3})+|( \d{3})+|('\d{3})+)(\.\d*)?$`),
		strings.NewReplacer(",", "", " ", "", "'", ""),
	}
	withComma = notation{
		". '", regexp.MustCompile(`^[+-]?[1-9]\d{0,2}((\.\d{3})+|( \d{3})+|('\d{3})+)(,\d*)?$`),
		strings.NewReplacer(".", "", " ", "", "'", "", ",", "."),
	}
	plainSigns = strings.NewReplacer("−", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'")
)

// PlainSigns replaces the typographic minus, spaces and apostrophe by those of ASCII.
func PlainSigns(cell string) string { return plainSigns.Replace(cell) }

// ParseNumber reads a cell as a finite number, with a decimal comma or else a decimal point.
func ParseNumber(cell string, decimalComma bool) (value float64, ok bool) {
	n := withPoint
	if decimalComma {
		n = withComma
	}
	cell = PlainSigns(cell)
	if strings.ContainsAny(cell, n.grouping) && !n.grouped.MatchString(cell) {
		return 0, false
	}
	return parsePlain(n.toPlain.Replace(cell))
}

func parsePlain(word string) (value float64, ok bool) {
	value, err := strconv.ParseFloat(word, 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}

func isPlainNumber(word string) bool {
	_, ok := parsePlain(word)
	return ok
}
