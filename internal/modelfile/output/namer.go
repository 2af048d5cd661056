package output

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
)

// Namer hands out names that differ from each other and from a model's.
type Namer struct {
	Renamed []string // says of each name that was replaced what it is now
	taken   map[string]bool
	isName  func(string) bool
}

// NewNamer returns a namer that avoids the given names. isName reports whether the format
// can hold a name, and must accept "_" followed by ASCII letters, digits and "_".
func NewNamer(names []string, isName func(string) bool) *Namer {
	n := &Namer{isName: isName, taken: make(map[string]bool, len(names))}
	for _, name := range names {
		n.taken[name] = true
	}
	return n
}

var toParentheses = strings.NewReplacer("[", "(", "]", ")")

// Fresh returns a new name like wish that suits the format.
func (n *Namer) Fresh(wish string) string {
	base := toParentheses.Replace(wish)
	const longest = 200 // which leaves room for a suffix
	if len(base) > longest || !n.isName(base) {
		base = strings.Map(func(c rune) rune {
			if c < unicode.MaxASCII && (input.IsLetter(byte(c)) || input.IsDigit(byte(c))) {
				return c
			}
			return '_'
		}, wish)
		base = base[:min(len(base), longest)]
	}
	if !n.isName(base) {
		base = "_" + base
	}
	name := base
	for i := len(n.taken); n.taken[name]; i++ {
		name = base + "_" + strconv.Itoa(i)
	}
	n.taken[name] = true
	return name
}

// Keep returns name if the format can hold it, and otherwise replaces it.
func (n *Namer) Keep(name string) string { return n.KeepIf(n.isName(name), name) }

// KeepIf returns name if it is valid, and otherwise replaces it.
func (n *Namer) KeepIf(valid bool, name string) string {
	if valid {
		return name
	}
	replacement := n.Fresh(name)
	n.Renamed = append(n.Renamed, fmt.Sprintf("%q is %s", name, replacement))
	return replacement
}

// numbered returns a name such as c7. It is for names that are asked for once
// each, and does not record them, as there may be millions.
func (n *Namer) numbered(prefix string, number int) string {
	name := prefix + strconv.Itoa(number)
	if n.taken[name] {
		return n.Fresh(name)
	}
	return name
}
