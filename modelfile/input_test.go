package modelfile_test

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

// pack compresses text as a file with the given extension would be.
func pack(t testing.TB, extension, text string) string {
	t.Helper()
	var packed bytes.Buffer
	var w io.WriteCloser
	var err error
	switch extension {
	case ".gz":
		w = gzip.NewWriter(&packed)
	case ".xz":
		w, err = xz.WriterConfig{DictCap: 1 << 16}.NewWriter(&packed)
	case ".zst":
		w, err = zstd.NewWriter(&packed)
	}
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	if err == nil {
		err = w.Close()
	}
	if err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func TestUTF16(t *testing.T) {
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		for _, mark := range []string{"", "\ufeff"} {
			m := filetest.MustRead(t, "-", filetest.EncodeUTF16(mark+"* note\r\nmin: 1 größe 2 𝑥;\r\n", order))
			if got, want := filetest.Describe(m), "min 1 größe 2 𝑥"; got != want {
				t.Errorf("%v with the mark %q: got %q, want %q", order, mark, got, want)
			}
		}
	}
}

func packedTiny(t testing.TB) map[string]string {
	bzip2, err := hex.DecodeString(tinyBzip2Hex)
	if err != nil {
		t.Fatal(err)
	}
	return map[string]string{
		"gzip": pack(t, ".gz", tiny), "bzip2": string(bzip2), "xz": pack(t, ".xz", tiny), "Zstandard": pack(t, ".zst", tiny),
	}
}

func TestCompression(t *testing.T) {
	for name, packed := range packedTiny(t) {
		if got := filetest.Describe(filetest.MustRead(t, "misnamed.opb.gz", packed)); got != tinyDescribed {
			t.Errorf("%s: got %q", name, got)
		}
		if m := filetest.MustRead(t, "-", packed+packed); len(m.Objectives()) != 2 || m.NumConstraints() != 2 {
			t.Errorf("%s: two streams gave %q", name, filetest.Describe(m))
		}
	}
}

func TestPaddedXZ(t *testing.T) {
	packed := pack(t, ".xz", tiny) + strings.Repeat("\x00", 8192)
	for _, r := range []io.Reader{strings.NewReader(packed), iotest.OneByteReader(strings.NewReader(packed))} {
		if p, err := modelfile.Read(t.Context(), r, "-", ""); err != nil || filetest.Describe((*model.Model)(p)) != tinyDescribed {
			t.Errorf("got the error %v, or another model", err)
		}
	}
}

func TestDamagedCompressionIsRefused(t *testing.T) {
	for name, packed := range packedTiny(t) {
		const longestMagic = 6 // shorter data is not known to be compressed
		for size := longestMagic; size < len(packed); size++ {
			if _, err := filetest.Read(t, "a.opb", packed[:size]); err == nil || !strings.Contains(err.Error(), name+" data") {
				t.Errorf("%s cut to %d of %d bytes: got %v", name, size, len(packed), err)
			}
		}
		for i := range len(packed) {
			damaged := []byte(packed)
			damaged[i] ^= 1
			if m, err := filetest.Read(t, "a.opb", string(damaged)); err == nil && filetest.Describe(m) != tinyDescribed {
				t.Errorf("%s with byte %d damaged was read as %q", name, i, filetest.Describe(m))
			}
		}
	}
}
