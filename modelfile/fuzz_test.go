package modelfile

import (
	"encoding/binary"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/linear"
	"github.com/mobo-solver/mobo/internal/model"
)

// checkRead demands a located error, or a model that can be put to use.
func checkRead(t *testing.T, name, text string) *model.Model {
	m, err := readText(t, name, text)
	if err != nil {
		if e, ok := errors.AsType[*Error](err); !ok || e.File != name || e.Line < 1 {
			t.Fatalf("the error %q is not located", err)
		}
		return nil
	}
	names := slices.Sorted(slices.Values(m.Names()[:m.NumNamedVars()]))
	if slices.Contains(names, "") || len(slices.Compact(names)) != m.NumNamedVars() {
		t.Fatalf("bad names %q", m.Names())
	}
	if p, err := linear.FromModel(t.Context(), m); err != nil || len(p.Objectives) == 0 {
		t.Fatalf("no normal form with an objective: %v", err)
	}
	return m
}

// fuzzText also demands that tabs mean the same as spaces. Tabs avoid the
// short cuts for plain terms, so this checks those against the general code.
func fuzzText(f *testing.F, names ...string) {
	for _, c := range slices.Concat(opbCases, dimacsCases) {
		f.Add(c.text)
	}
	for _, c := range slices.Concat(opbErrors, dimacsErrors) {
		f.Add(c.text[:min(len(c.text), 100)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = "\n\n" + text // keeps it from starting as compressed data
		for _, name := range names {
			m, tabbed := checkRead(t, name, text), checkRead(t, name, strings.ReplaceAll(text, " ", "\t"))
			if (m == nil) != (tabbed == nil) || m != nil && m.Fingerprint() != tabbed.Fingerprint() {
				t.Fatalf("%s reads differently with tabs", name)
			}
		}
	})
}

func FuzzOPB(f *testing.F) { fuzzText(f, "a.opb") }

func FuzzDIMACS(f *testing.F) { fuzzText(f, "a.mcnf", "a.wcnf", "a.cnf") }

// FuzzDetection covers compression, encodings and the choice by content.
func FuzzDetection(f *testing.F) {
	for _, packed := range packedTiny(f) {
		f.Add(packed)
	}
	for _, c := range dimacsCases {
		f.Add("\ufeff" + c.text)
		f.Add(encodeUTF16(c.text, binary.LittleEndian))
	}
	f.Fuzz(func(t *testing.T, data string) { checkRead(t, "-", data) })
}
