package lp

import "bytes"

// startsComment reports whether line starts with a comment in the style of C, as a file of lp_solve may.
func startsComment(line []byte) bool {
	return bytes.HasPrefix(line, []byte("/*")) || bytes.HasPrefix(line, []byte("//"))
}

// Starts reports whether line can be the first of an LP file: a comment, or a
// keyword for objectives or constraints. "min:" and "max:" are left to OPB.
func Starts(line []byte) bool {
	line, _, _ = bytes.Cut(line, []byte(`\`))
	section, _ := cutKeyword(line)
	if word, _, _ := bytes.Cut(line, []byte(":")); section == noSection && len(bytes.TrimSpace(word)) > len("max") {
		section, _ = cutKeywordAndColon(line)
	}
	return len(line) == 0 || section.isObjective() || section == sectionConstraints
}
