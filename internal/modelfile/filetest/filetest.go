// Package filetest holds the checks that the tests of all formats share. They go
// through package modelfile, so they see what a user sees.
package filetest

import (
	"errors"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

// Case is a text with what Describe must say of its model.
type Case struct{ Name, Text, Want string }

// Read reads text as a file of the given name.
func Read(t testing.TB, name, text string) (*model.Model, error) {
	p, err := modelfile.Read(t.Context(), strings.NewReader(text), name, "")
	return (*model.Model)(p), err
}

// MustRead is like Read, but ends the test at an error.
func MustRead(t testing.TB, name, text string) *model.Model {
	t.Helper()
	m, err := Read(t, name, text)
	if err != nil {
		t.Fatalf("%v\nin:\n%.2000s", err, text)
	}
	return m
}

// MustReadFile is like MustRead for the file at path.
func MustReadFile(t testing.TB, path string) *model.Model {
	t.Helper()
	p, err := modelfile.ReadFile(t.Context(), path, "")
	if err != nil {
		t.Fatal(err)
	}
	return (*model.Model)(p)
}

// CheckCases demands the model of each case, when it is read under the file name
// that name gives it.
func CheckCases(t *testing.T, cases []Case, name func(Case) string) {
	t.Helper()
	for _, c := range cases {
		if got := Describe(MustRead(t, name(c), c.Text)); got != c.Want {
			t.Errorf("%s as %s: got %q, want %q\n%s", c.Name, name(c), got, c.Want, c.Text)
		}
	}
}

// CheckErrors demands the error of each case.
func CheckErrors(t *testing.T, cases []ErrorCase) {
	t.Helper()
	for _, c := range cases {
		_ = c.Check(t)
	}
}

// ErrorCase is a file whose error must start with "NAME:" and Want.
type ErrorCase struct{ Name, Text, Want string }

// Check demands the error of c, and returns what it got.
func (c ErrorCase) Check(t *testing.T) error {
	t.Helper()
	m, err := Read(t, c.Name, c.Text)
	if _, ok := errors.AsType[*modelfile.Error](err); !ok || m != nil || !strings.HasPrefix(err.Error(), c.Name+":"+c.Want) {
		t.Errorf("%.60q: got %v, want %s:%s", c.Text, err, c.Name, c.Want)
	}
	return err
}
