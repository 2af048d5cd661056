package filetest

import (
	"errors"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

// Writable lists the formats that modelfile.Write takes.
var Writable = []modelfile.Format{modelfile.OPB, modelfile.MCNF, modelfile.LP, modelfile.MPS}

// CheckRead demands a located error, or a model that can be put to use.
func CheckRead(t *testing.T, format modelfile.Format, text string) *model.Model {
	const name = "-"
	p, err := modelfile.Read(t.Context(), strings.NewReader(text), name, format)
	m := (*model.Model)(p)
	if err != nil {
		if e, ok := errors.AsType[*modelfile.Error](err); !ok || e.File != name || e.Line < 1 {
			t.Fatalf("the error %q is not located", err)
		}
		return nil
	}
	if err := m.Check(); err != nil {
		t.Fatal(err)
	}
	if p, err := linear.FromModel(t.Context(), m); err != nil || len(p.Objectives) == 0 {
		t.Fatalf("no normal form with an objective: %v", err)
	}
	// What is written must read again, unless its numbers have grown too large.
	for _, format := range Writable {
		var text strings.Builder
		_, err := modelfile.Write(t.Context(), &text, (*mobo.Problem)(m), format)
		if err == nil {
			_, err = Read(t, "-", text.String())
		}
		if err != nil && !input.IsOverflow(err) {
			t.Fatalf("as %s: %v\n%s", format, err, &text)
		}
	}
	return m
}

// AddSeeds gives the fuzzer the texts of the cases.
func AddSeeds(f *testing.F, cases []Case, errors []ErrorCase) {
	for _, c := range cases {
		f.Add(c.Text)
	}
	for _, c := range errors {
		f.Add(c.Text[:min(len(c.Text), 500)])
	}
}

// Fuzz runs CheckRead on the fuzzer's texts in each format. With tabs, it also
// demands that tabs mean the same as spaces, outside quotes. Tabs avoid the fast
// paths for plain terms, so this checks those against the general code.
func Fuzz(f *testing.F, tabs bool, formats ...modelfile.Format) {
	f.Fuzz(func(t *testing.T, text string) {
		text = "\n\n" + text // keeps it from starting as compressed data
		for _, format := range formats {
			m := CheckRead(t, format, text)
			if !tabs || strings.Contains(text, `"`) {
				continue
			}
			tabbed := CheckRead(t, format, strings.ReplaceAll(text, " ", "\t"))
			if (m == nil) != (tabbed == nil) || m != nil && m.Fingerprint() != tabbed.Fingerprint() {
				t.Fatalf("%s reads differently with tabs", format)
			}
		}
	})
}
