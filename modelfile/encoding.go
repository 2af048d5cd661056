package modelfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

var errWideText = errors.New("the text is UTF-16 or UTF-32: save it as UTF-8")

// decodeText returns the text of r without a byte order mark, and with "\n"
// for each of the line ends "\n", "\r\n" and "\r".
func decodeText(r io.Reader) (io.Reader, error) {
	const mark = "\ufeff"
	buffered := bufio.NewReaderSize(r, len(mark)) // longer reads bypass the buffer
	head, err := buffered.Peek(len(mark))
	switch {
	case errors.Is(err, io.EOF):
		return &unixText{r: bytes.NewReader(head)}, nil
	case err != nil:
		return nil, err
	case string(head) == mark:
		_, err = buffered.Discard(len(mark))
	case isWide(head):
		err = errWideText
	}
	return &unixText{r: buffered}, err
}

// isWide recognises a wide byte order mark, or a wide ASCII character.
func isWide(head []byte) bool {
	first := string(head[:2])
	return first == "\xff\xfe" || first == "\xfe\xff" || (head[0] == 0) != (head[1] == 0) ||
		string(head) == "\x00\x00\xfe"
}

// unixText turns every line end into "\n".
type unixText struct {
	r       io.Reader
	afterCR bool
}

func (u *unixText) Read(p []byte) (int, error) {
	n, err := u.r.Read(p)
	if !u.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	kept := 0
	for _, c := range p[:n] {
		skip := u.afterCR && c == '\n'
		if u.afterCR = c == '\r'; u.afterCR {
			c = '\n'
		}
		if !skip {
			p[kept] = c
			kept++
		}
	}
	return kept, err
}
