package document

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// Compression is a way to pack a result file.
type Compression struct {
	// Extension follows ".json" in the name of a packed file.
	Extension string

	name   string
	magic  []string // one of them starts a packed file
	pack   func(io.Writer) (io.WriteCloser, error)
	unpack func(io.Reader) (io.ReadCloser, error)
}

const (
	longestMagic = 4
	// maxZstdWindow is the most memory that a Zstandard frame may demand. The
	// zstd program has the same limit.
	maxZstdWindow = 128 << 20
)

// Compressions lists the compressions. They pack at a fast level, as a stopped
// run must not wait for them.
func Compressions() []Compression {
	return []Compression{{
		Extension: ".gz", name: "gzip", magic: []string{"\x1f\x8b"},
		pack:   func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriterLevel(w, gzip.DefaultCompression) },
		unpack: func(r io.Reader) (io.ReadCloser, error) { return gzip.NewReader(r) },
	}, {
		// The second magic is that of a skippable frame, which pzstd writes first.
		Extension: ".zst", name: "Zstandard", magic: []string{"\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"},
		pack:   func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1)) },
		unpack: unpackZstd,
	}}
}

func unpackZstd(r io.Reader) (io.ReadCloser, error) {
	decoder, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
	if err != nil {
		return nil, err
	}
	return decoder.IOReadCloser(), nil
}

// Pack writes to w, packed, what write produces.
func (c Compression) Pack(w io.Writer, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(w, 1<<16)
	packer, err := c.pack(buffered)
	if err != nil {
		return err
	}
	err = write(packer)
	return cmp.Or(err, packer.Close(), buffered.Flush())
}

// compressionOf returns the compression of a file that starts with head.
func compressionOf(head []byte) (Compression, bool) {
	for _, c := range Compressions() {
		for _, magic := range c.magic {
			if bytes.HasPrefix(head, []byte(magic)) {
				return c, true
			}
		}
	}
	return Compression{}, false
}

// explain names the compression in an error of its reader.
func (c Compression) explain(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the %s data is cut short", c.name)
	}
	return fmt.Errorf("the %s data cannot be unpacked: %w", c.name, err)
}
