package textbook

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// Write writes the half's models into dir, and returns them as the rows
// FAMILY/nSIZE of a suite that knows no fronts.
func (h Half) Write(dir string, seed uint64) ([]corpus.Instance, error) {
	var suite []corpus.Instance
	for _, f := range families {
		if f.half != h {
			continue
		}
		for _, size := range f.sizes {
			m := f.generate(size, seed)
			in := corpus.Instance{
				Name:       fmt.Sprintf("%s/n%d", f.name, size),
				Objectives: len(m.objectives),
				Points:     corpus.UnknownPoints,
				ModelPath:  filepath.Join(dir, fmt.Sprintf("%s-%d.lp", f.name, size)),
			}
			if err := os.WriteFile(in.ModelPath, m.lp(), 0o666); err != nil {
				return nil, err
			}
			suite = append(suite, in)
		}
	}
	return suite, nil
}
