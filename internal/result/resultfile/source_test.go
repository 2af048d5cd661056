package resultfile

import (
	"github.com/mobo-solver/mobo/internal/result/document"
	"io"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
)

var names = map[string]string{".gz": "gzip", ".zst": "Zstandard"}

func packed(t testing.TB, c Compression, text string) string {
	t.Helper()
	var file strings.Builder
	err := c.Pack(&file, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestPackedFilesAreReadByTheirFirstBytes(t *testing.T) {
	text := sample(t)
	for _, c := range Compressions() {
		for _, file := range []string{packed(t, c, text), packed(t, c, "\ufeff"+text[:99]) + packed(t, c, text[99:])} {
			r, err := Read(iotest.OneByteReader(strings.NewReader(file)), "r.json")
			if err != nil || mustWrite(t, r) != text {
				t.Errorf("%s: got %+v, %v", names[c.Extension], r, err)
			}
		}
		_, err := Read(strings.NewReader(packed(t, c, strings.Replace(text, "partial", "great", 1))), "r.json")
		wantPlaced(t, err, "r.json:3: status")
	}
}

func TestDamagedPackingIsRefused(t *testing.T) {
	for _, c := range Compressions() {
		file := packed(t, c, sample(t))
		const longestMagic = 4
		for n := longestMagic; n < len(file); n++ {
			_, err := Read(strings.NewReader(file[:n]), "r.json")
			wantPlaced(t, err, "cut short")
		}
		wrongSum := []byte(file)
		wrongSum[len(file)-1] ^= 1
		_, err := Read(strings.NewReader(string(wrongSum)), "r.json")
		wantPlaced(t, err, "the "+names[c.Extension]+" data cannot be unpacked")
	}
}

var smallLimits = document.Limits{SolutionBytes: 1 << 20, FreeBytes: 2 << 20, BytesPerPacked: 100}

func TestASmallFileCannotTakeMuchMemory(t *testing.T) {
	const n = 1 << 20
	named, compact := sample(t), version2(t, "compact.json")
	for _, c := range []struct{ file, old, filler string }{
		{named, `"status"`, "\n"},
		{named, `partial"`, "a"},
		{named, `4,9007`, "0,"},
		{named, `[3,9007199254740993]`, "[],"},
		{named, `{}]`, "{},"},
		{named, `"pump":1`, `"pump":2,`},
		{compact, `{"base":0`, "{},"},
	} {
		text := strings.Replace(c.file, c.old, strings.Repeat(c.filler, n)+c.old, 1)
		for _, compression := range Compressions() {
			_, err := read(strings.NewReader(packed(t, compression, text)), "r.json", smallLimits)
			wantPlaced(t, err, "unpack it first")
		}
	}

	var names, set strings.Builder
	for v := range 1000 {
		names.WriteString(`"v` + strings.Repeat("i", v) + `",`)
		set.WriteString("[" + strconv.Itoa(v) + ",5],")
	}
	wide := strings.Replace(compact, `"small"`, names.String()+`"small"`, 1)
	for _, differences := range []string{
		strings.Repeat("{},", 10_000),
		`{"set":[` + set.String() + `[0,5]]},` + strings.Repeat(`{"base":0},`, 100),
	} {
		text := strings.Replace(wide, `"differences":[`, `"differences":[`+differences, 1)
		for _, variant := range []string{text, sortedFields(t, text)} {
			_, err := read(strings.NewReader(variant), "r.json", smallLimits)
			wantPlaced(t, err, "variables would take over 1 MiB")
		}
	}
}

// Named solutions repeat each other, so a true result may pack to next to nothing.
func TestLongSolutionsDoNotCountAsMemory(t *testing.T) {
	text := mustWrite(t, diagonal(300, 3000))
	file := packed(t, Compressions()[1], text)
	if allowed := smallLimits.FreeBytes + smallLimits.BytesPerPacked*int64(len(file)); int64(len(text))*document.BytesPerText < 2*allowed {
		t.Fatalf("%d bytes pack to %d, which does not test the limit", len(text), len(file))
	}
	if r, err := read(strings.NewReader(file), "r.json", smallLimits); err != nil || len(r.Points) != 300 {
		t.Errorf("got %v", err)
	}
}
