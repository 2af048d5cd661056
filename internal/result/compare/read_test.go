package compare

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/resultfile"
)

// packedForms returns text in gzip, in Zstandard and in xz with many blocks.
func packedForms(t *testing.T, text string) (forms [][]byte) {
	t.Helper()
	write := func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
	for _, c := range resultfile.Compressions() {
		var packed bytes.Buffer
		if err := c.Pack(&packed, write); err != nil {
			t.Fatal(err)
		}
		forms = append(forms, packed.Bytes())
	}
	var packed bytes.Buffer
	w, err := xz.WriterConfig{BlockSize: int64(max(4, len(text)/8)), DictCap: 4096}.NewWriter(&packed)
	if err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(write(w), w.Close()); err != nil {
		t.Fatal(err)
	}
	return append(forms, packed.Bytes())
}

func TestPackedFilesAreReadWholeOrRefused(t *testing.T) {
	bzip2, err := hex.DecodeString("425a6839314159265359e06c9dd60000035800001040003f002000221ea18843022734e3801e2ee48a70a121c0d93bac") // of the first text
	if err != nil {
		t.Fatal(err)
	}
	for _, packed := range append(append(packedForms(t, "1 2\n3 4\n5 6\n"), packedForms(t, "a,b\n1,2\n3,4\n5,6\n")...), bzip2) {
		sets, err := read(bytes.NewReader(packed))
		if err != nil || fmt.Sprint(pointsOf(sets)) != "[[1 2] [3 4] [5 6]]" {
			t.Errorf("%q: got %v, %v", packed, sets, err)
		}
		for size := range packed {
			if sets, err := read(bytes.NewReader(packed[:size])); err == nil {
				t.Errorf("%q is cut after %d bytes, and gives %v", packed, size, sets)
			}
		}
	}
}

func TestPackedResults(t *testing.T) {
	p := mobo.NewProblem("")
	p.Maximize("gain", mobo.Sum{p.Bool("x").Times(7)})
	result, err := mobo.Solve(t.Context(), p, mobo.Options{Threads: 1})
	var text strings.Builder
	if err == nil {
		err = resultfile.Write(&text, result)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, packed := range packedForms(t, text.String()) {
		sets, err := read(bytes.NewReader(packed))
		if err != nil || fmt.Sprint(sets[0].Points, sets[0].Names, sets[0].Senses) != "[[7]] [gain] [max]" {
			t.Errorf("%.6q: got %v, %v", packed, sets, err)
		}
	}
}

func TestUTF16(t *testing.T) {
	sets, err := read(strings.NewReader("\xff\xfea\x00\t\x00b\x00\r\x00\n\x001\x00\t\x002\x00"))
	csvCase{"UTF-16", "[[1 2]]"}.check(t, sets, err)
}
