package modelfile_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
	"github.com/mobo-solver/mobo/internal/textfile"
	"github.com/mobo-solver/mobo/modelfile"
)

// dalLike writes a model shaped like those of the dal family: seven counting
// objectives, and short rows with small coefficients over nearby variables.
// At scale 1 it has the size of a typical one.
func dalLike(scale int) string {
	random := rand.New(rand.NewPCG(1, 1))
	variables, rows := 6000*scale, 20000*scale
	var text strings.Builder
	for range 7 {
		text.WriteString("min:")
		for range variables / 50 {
			fmt.Fprintf(&text, " 1 x%d", 1+random.IntN(variables))
		}
		text.WriteString(";\n")
	}
	for row := range rows {
		for range 2 + random.IntN(2) {
			coef := []int{1, 1, -1, -1, 2, -4}[random.IntN(6)]
			fmt.Fprintf(&text, "%d x%d ", coef, 1+(row*variables/rows+random.IntN(200))%variables)
		}
		fmt.Fprintf(&text, ">= %d;\n", random.IntN(3)-1)
	}
	return text.String()
}

// benchmarkLoad reads data and brings it into normal form. The rate is that of
// the unpacked text, so equal rates at two sizes mean linear time.
func benchmarkLoad(b *testing.B, data string, textSize int) {
	b.SetBytes(int64(textSize))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := linear.FromModel(b.Context(), filetest.MustRead(b, "-", data)); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkLoadDAL(b *testing.B) {
	for _, scale := range []int{1, 10} {
		b.Run(fmt.Sprintf("%dx", scale), func(b *testing.B) {
			text := dalLike(scale)
			benchmarkLoad(b, text, len(text))
		})
	}
}

func BenchmarkLoadHaplotype(b *testing.B) {
	packed, text := corpusFile(b, "haplotype/d1df4390.opb.xz")
	tenth := text[:strings.LastIndexByte(text[:len(text)/10], '\n')]
	b.Run("tenth", func(b *testing.B) { benchmarkLoad(b, tenth, len(tenth)) })
	b.Run("whole", func(b *testing.B) { benchmarkLoad(b, text, len(text)) })
	b.Run("xz", func(b *testing.B) { benchmarkLoad(b, packed, len(text)) })
}

// BenchmarkLoadSmall shows the fixed cost of a read.
func BenchmarkLoadSmall(b *testing.B) {
	packed, text := corpusFile(b, "knapsack/a9a84cdc.opb.xz")
	b.Run("plain", func(b *testing.B) { benchmarkLoad(b, text, len(text)) })
	b.Run("xz", func(b *testing.B) { benchmarkLoad(b, packed, len(text)) })
}

func BenchmarkLoadMCNF(b *testing.B) {
	_, text := corpusFile(b, "scuttle/mushroom_mlic.mcnf")
	benchmarkLoad(b, text, len(text))
}

// BenchmarkRead reads a large model in each format, at two sizes.
func BenchmarkRead(b *testing.B) {
	for _, format := range []modelfile.Format{modelfile.LP, modelfile.MPS, modelfile.MOF, modelfile.OPB, modelfile.MCNF} {
		for _, scale := range []int{1, 10} {
			b.Run(fmt.Sprintf("%s/%dx", format, scale), func(b *testing.B) {
				text := largeModel(b, format, scale)
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					filetest.MustRead(b, "-", text)
				}
				b.ReportMetric(float64(len(text))/1e6, "MB")
			})
		}
	}
}

// largeModel has 5,000 binary variables and 10,000 rows of 8 nearby ones for
// each unit of scale, and three objectives over all variables.
func largeModel(b *testing.B, format modelfile.Format, scale int) string {
	s := spec{Rand: rand.New(rand.NewPCG(1, 1)), objectives: make([]specRow, 3)}
	n := 5000 * scale
	for j := range n {
		s.variables = append(s.variables, specVariable{name: fmt.Sprintf("x[%d]", j), upper: 1, binary: true})
		for k := range s.objectives {
			s.objectives[k].terms = append(s.objectives[k].terms, specTerm{10 + 10*s.Int64N(1000), j})
		}
	}
	for i := range 2 * n {
		r := specRow{lower: 10, upper: absent}
		for range 8 {
			r.terms = append(r.terms, specTerm{10 + 10*s.Int64N(100), (i/2 + s.IntN(200)) % n})
		}
		s.rows = append(s.rows, r)
	}
	if write, ok := specWriters[format]; ok {
		return write(&s)
	}
	text, _ := convert(b, (*mobo.Problem)(filetest.MustRead(b, "-", s.lp())), format)
	return text
}

// corpusFile returns a file of the corpus as it is stored, and unpacked.
func corpusFile(t testing.TB, name string) (stored, text string) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(corpus.Dir(t), name))
	if err != nil {
		t.Fatal(err)
	}
	r, err := textfile.Decompress(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	content, err := io.ReadAll(r)
	if err != nil {
		t.Fatal(err)
	}
	return string(data), string(content)
}
