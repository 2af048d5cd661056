package resultfile

import (
	"bytes"
	"io"
	"slices"
)

// lineIndex notes where lines end in what is read through it.
type lineIndex struct {
	reader io.Reader
	offset int64   // of the next byte
	ends   []int64 // the offset of each line feed
}

func (l *lineIndex) Read(p []byte) (int, error) {
	n, err := l.reader.Read(p)
	for line := range bytes.Lines(p[:n]) {
		if l.offset += int64(len(line)); line[len(line)-1] == '\n' {
			l.ends = append(l.ends, l.offset-1)
		}
	}
	return n, err
}

// at returns the line, counted from 1, of the byte at offset.
func (l *lineIndex) at(offset int64) int {
	before, _ := slices.BinarySearch(l.ends, offset)
	return before + 1
}
