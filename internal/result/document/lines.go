package document

import (
	"bytes"
	"slices"
)

// lineIndex notes where the lines of a text end.
type lineIndex struct {
	offset    int64   // of the next byte
	forgotten int     // the number of line feeds before ends
	ends      []int64 // the offset of each later line feed
}

// note takes in the next part of the text.
func (l *lineIndex) note(text []byte) {
	for line := range bytes.Lines(text) {
		l.offset += int64(len(line))
		if line[len(line)-1] == '\n' {
			l.ends = append(l.ends, l.offset-1)
		}
	}
}

// forget drops the ends of lines before offset, and keeps just their number.
func (l *lineIndex) forget(offset int64) {
	for len(l.ends) > 0 && l.ends[0] < offset {
		l.forgotten++
		l.ends = l.ends[1:]
	}
}

// at returns the line, counted from 1, of the byte at offset.
func (l *lineIndex) at(offset int64) int {
	before, _ := slices.BinarySearch(l.ends, offset)
	return l.forgotten + before + 1
}
