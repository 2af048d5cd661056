package lp

import "unicode"

// layout records how the file has set its headers and other lines so far. It
// decides only what the grammar leaves open.
type layout struct {
	headers     int // how many there have been
	headerLine  int // the number of the last one's line
	indent      int // of the last header
	margin      int // the least indentation of any header
	letterCase  letterCase
	irregular   bool // headers differ in their indentation
	hasColons   bool // the first header has a colon
	seen        [endOfInput]bool
	isEmpty     bool // the section has nothing but its header so far
	someDeeper  bool // a line other than a header was indented more than its header
	someFlush   bool // one was not
	afterDeeper bool // the line before was indented more than its header
	// semicolon says that a line ended with ";", as statements do in the format of lp_solve.
	semicolon bool
	// underBoundsLabel says that a constraint was labelled "Bounds:" in the way of a header.
	underBoundsLabel bool
}

// letterCase tells "bounds", "Bounds" and "BOUNDS" apart, by which of the first two letters are capitals.
type letterCase [2]bool

func caseOf(keyword []byte) letterCase {
	return letterCase{unicode.IsUpper(rune(keyword[0])), unicode.IsUpper(rune(keyword[1]))}
}

// enterSection records a header, which stands in the given line.
func (l *layout) enterSection(section sectionKind, keyword []byte, at line) {
	if l.headers == 0 {
		l.hasColons = keyword[len(keyword)-1] == ':' && section.isObjective()
		l.margin = at.indent
	}
	l.margin = min(l.margin, at.indent)
	l.irregular = l.irregular || l.headers > 0 && at.indent != l.indent
	l.headers++
	l.headerLine = at.number
	l.indent = at.indent
	l.letterCase = caseOf(keyword)
	l.seen[section] = true
	l.isEmpty = true
	l.afterDeeper = false
	l.underBoundsLabel = false
}

// leaveLine records a line that has been read.
func (l *layout) leaveLine(at line) {
	for i := len(at.text) - 1; i >= 0 && !l.semicolon; i-- {
		l.semicolon = at.text[i] == ';'
		if at.text[i] > ' ' {
			break
		}
	}
	if at.number == l.headerLine {
		return
	}
	l.afterDeeper = l.isDeeper(at)
	l.someDeeper = l.someDeeper || l.afterDeeper
	l.someFlush = l.someFlush || !l.afterDeeper
}

// isDeeper reports whether a line is indented more than the last header.
func (l *layout) isDeeper(at line) bool { return at.indent > l.indent }

// isOffMargin reports whether a line is indented more than some header.
func (l *layout) isOffMargin(at line) bool { return at.indent > l.margin }

// indentsAll reports whether the file indents all lines but its headers.
func (l *layout) indentsAll() bool { return l.someDeeper && !l.someFlush }

// isOutdented reports whether a line is not indented, unlike those before it.
func (l *layout) isOutdented(at line) bool {
	return !l.isDeeper(at) && (l.afterDeeper || l.indentsAll())
}

// isRegular reports whether several headers have shown where headers stand.
func (l *layout) isRegular() bool { return l.headers > 1 && !l.irregular }

// differsInCase reports whether a keyword is capitalised in another way than the last header.
func (l *layout) differsInCase(keyword []byte) bool { return caseOf(keyword) != l.letterCase }
