package modelfile_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/modelfile"
)

// repeating yields its piece for ever.
func repeating(piece string) io.Reader {
	const blockSize = 64 << 10 // fills the largest read
	block := strings.Repeat(piece, 1+blockSize/len(piece))
	at := 0
	return readerFunc(func(p []byte) (int, error) {
		n := copy(p, block[at:])
		at = (at + n) % len(block)
		return n, nil
	})
}

func TestLimits(t *testing.T) {
	long := strings.Repeat("1", input.MaxTokenLength+1)
	for _, c := range []struct {
		start, piece string
		want         error
	}{
		{"", "c " + long + "\n", input.ErrTextTooLarge},
		{"min: ", "1 x1 ", input.ErrLineTooLong},
		{"min: 1 x1\n", "+" + long + " x1\n", input.ErrLineTooLong},
		{`{"a": "`, "a", input.ErrLineTooLong},
		{`{"a": `, "1", input.ErrTokenTooLong},
		{`{"a": `, "[", input.ErrTooDeep},
		{`{"constraints": [{"set": `, `{"set": `, input.ErrTooDeep},
		{`{"variables": [{"name": "` + long + `"`, " ", input.ErrTokenTooLong},
		{"min: 1 y" + long + ";", "\n", input.ErrTokenTooLong},
		{"min: 0." + long + " x1;", "\n", input.ErrTokenTooLong},
		{"Min y" + long, "\n+ x", input.ErrTokenTooLong},
		{"ROWS\n N y" + long, "\n N a", input.ErrTokenTooLong},
		{"Min\n", "a: x\n", input.ErrTooManyObjectives},
	} {
		if _, err := modelfile.Read(t.Context(), io.MultiReader(strings.NewReader(c.start), repeating(c.piece)), "-", ""); !errors.Is(err, c.want) {
			t.Errorf("%.20q and then %.20q for ever: got %v, want %v", c.start, c.piece, err, c.want)
		}
	}
}

func TestEveryReaderCountsTheSizeOfTheModel(t *testing.T) {
	for format, text := range map[modelfile.Format][2]string{
		modelfile.OPB: {"", "1 x1 >= 1;\n"}, modelfile.CNF: {"", "1\n"}, modelfile.MCNF: {"", "h 0\n"}, modelfile.LP: {"Min\n", "+ x\n"}, modelfile.MPS: {"ROWS\n N obj\nCOLUMNS\n", " x obj 1\n"},
		modelfile.MOF: {`{"objective": {"function": {"constants": [`, "0,"},
	} {
		open := func() (io.ReadCloser, error) {
			return io.NopCloser(io.MultiReader(strings.NewReader(text[0]), repeating(text[1]))), nil
		}
		_, parse := modelfile.LookUp(string(format))
		b := builder.New(t.Context())
		b.Items = input.MaxItems - 1000
		if err := parse(input.Open(t.Context(), open), b); !errors.Is(err, input.ErrTooManyItems) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}
