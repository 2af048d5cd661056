package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"strings"
	"testing"
)

func TestEachTargetGetsAWheelWithTheProgram(t *testing.T) {
	python, err := readPythonPackage(os.DirFS(".."))
	must(t, err)
	python.project["version"] = "1.2.3"
	seen := map[string]bool{}
	for _, target := range allTargets {
		wheel, err := python.wheel(target, "v1.2.3", file{"mobo", []byte("abc"), true}, []file{{name: "licenses/go/LICENSE"}})
		must(t, err)
		if !strings.HasPrefix(wheel.name, "mobo_solver-1.2.3-py3-none-") || len(platformTags[target]) == 0 || seen[wheel.name] {
			t.Errorf("%s gets %s", target, wheel.name)
		}
		seen[wheel.name] = true
		archive, err := zip.NewReader(bytes.NewReader(wheel.data), int64(len(wheel.data)))
		must(t, err)
		program, err := fs.Stat(archive, "mobo_solver-1.2.3.data/scripts/mobo")
		must(t, err)
		if program.Mode()&0o111 == 0 {
			t.Error("the program is not executable")
		}
		listed, err := fs.ReadFile(archive, "mobo_solver-1.2.3.dist-info/RECORD")
		must(t, err)
		for _, want := range []string{"mobo/__init__.py,", "/licenses/go/LICENSE,", "/mobo,sha256=ungWv48Bz-pBQUDeXa4iI7ADYaOWF3qctBD_YfIAFa0,3\n"} {
			if !bytes.Contains(listed, []byte(want)) || bytes.Count(listed, []byte("\n")) != len(archive.File) {
				t.Errorf("RECORD lacks %q or a file:\n%s", want, listed)
			}
		}
	}
}

func TestTheWheelsVersion(t *testing.T) {
	python := pythonPackage{project: map[string]string{"version": "1.2.0"}}
	for ofCommand, want := range map[string]string{
		"v1.2.0":       "1.2.0",
		"v1.3.0":       "", // refused
		"v1.2.0+dirty": "1.2.0+v1.2.0.dirty",
		"devel":        "1.2.0+devel",
	} {
		if got, err := python.version(ofCommand); got != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %q, %v", ofCommand, got, err)
		}
	}
}

func TestATableThatIsNotJSONIsRefused(t *testing.T) {
	if table, err := readTable[string]("[project]\nname = 'x'\n", "project"); err == nil {
		t.Errorf("got %v", table)
	}
}
