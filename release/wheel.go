package main

import (
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// This file packs Python wheels (PEP 427) itself, so that a release needs no Python and
// is the same on any machine. .ci/check-python compares one with what hatchling builds.

const projectFile = "python/pyproject.toml"

// platformTags says on what pip may install each target's wheel. A static binary
// runs with any C library, and macOS 12 is the oldest that Go 1.26 supports.
var platformTags = map[target][]string{
	{"linux", "amd64"}:   {"manylinux_2_17_x86_64", "musllinux_1_1_x86_64"},
	{"linux", "arm64"}:   {"manylinux_2_17_aarch64", "musllinux_1_1_aarch64"},
	{"darwin", "amd64"}:  {"macosx_12_0_x86_64"},
	{"darwin", "arm64"}:  {"macosx_12_0_arm64"},
	{"windows", "amd64"}: {"win_amd64"},
	{"windows", "arm64"}: {"win_arm64"},
}

// pythonPackage is what all wheels take from the repository.
type pythonPackage struct {
	project         map[string]string   // the table "project" of projectFile
	extras          map[string][]string // its optional dependencies
	readme, licence []byte
	sources         []file
}

func readPythonPackage(root fs.FS) (pythonPackage, error) {
	var p pythonPackage
	text, err := fs.ReadFile(root, projectFile)
	if err != nil {
		return p, err
	}
	var projectErr, extrasErr, readmeErr, licenceErr error
	p.project, projectErr = readTable[string](string(text), "project")
	p.extras, extrasErr = readTable[[]string](string(text), "project.optional-dependencies")
	p.readme, readmeErr = fs.ReadFile(root, "python/"+p.project["readme"])
	p.licence, licenceErr = fs.ReadFile(root, "LICENSE")
	if err := cmp.Or(projectErr, extrasErr, readmeErr, licenceErr); err != nil {
		return p, err
	}
	const sourceFolder = "python/src/"
	names, _ := fs.Glob(root, sourceFolder+"mobo/*.py") // the pattern is well formed
	for _, name := range append(names, sourceFolder+"mobo/py.typed") {
		data, err := fs.ReadFile(root, name)
		if err != nil {
			return p, err
		}
		p.sources = append(p.sources, file{name: strings.TrimPrefix(name, sourceFolder), data: data})
	}
	return p, nil
}

// readTable reads a table of projectFile, each of whose lines is KEY = VALUE with a value in JSON.
func readTable[T any](text, name string) (map[string]T, error) {
	table := map[string]T{}
	inside := false
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "[") {
			inside = line == "["+name+"]"
			continue
		}
		if !inside || line == "" || line[0] == '#' {
			continue
		}
		key, written, _ := strings.Cut(line, " = ")
		var value T
		if err := json.Unmarshal([]byte(written), &value); err != nil {
			return nil, fmt.Errorf("%s: cannot read %q: %w", projectFile, line, err)
		}
		table[key] = value
	}
	return table, nil
}

var (
	releaseTag      = regexp.MustCompile(`^v\d+\.\d+\.\d+$`)
	notAlphanumeric = regexp.MustCompile(`[^a-z0-9]+`)
)

// version returns the wheel's version. That of a release must be the package's own.
// Any other build adds the command's version as a local part (PEP 440).
func (p pythonPackage) version(ofCommand string) (string, error) {
	own := p.project["version"]
	switch {
	case ofCommand == "v"+own:
		return own, nil
	case releaseTag.MatchString(ofCommand):
		return "", fmt.Errorf("the tag is %s, but %s has the version %s", ofCommand, projectFile, own)
	}
	return own + "+" + notAlphanumeric.ReplaceAllString(strings.ToLower(ofCommand), "."), nil
}

// wheel packs the package with the program, which pip puts on the path.
func (p pythonPackage) wheel(t target, commandVersion string, program file, licences []file) (file, error) {
	version, err := p.version(commandVersion)
	if err != nil {
		return file{}, err
	}
	stem := strings.ReplaceAll(p.project["name"], "-", "_") + "-" + version
	info := stem + ".dist-info/"
	program.name = stem + ".data/scripts/" + program.name
	files := append(slices.Clone(p.sources), program, file{name: info + "licenses/LICENSE", data: p.licence})
	for _, licence := range licences {
		files = append(files, file{name: info + licence.name, data: licence.data})
	}
	description := []byte("Wheel-Version: 1.0\nGenerator: mobo-release\nRoot-Is-Purelib: false\n")
	for _, tag := range platformTags[t] {
		description = fmt.Appendf(description, "Tag: py3-none-%s\n", tag)
	}
	files = append(files, file{name: info + "METADATA", data: p.metadata(version)}, file{name: info + "WHEEL", data: description})
	data, err := packZip("", append(files, record(info+"RECORD", files)))
	return file{name: stem + "-py3-none-" + strings.Join(platformTags[t], ".") + ".whl", data: data}, err
}

// metadata returns the file METADATA.
func (p pythonPackage) metadata(version string) []byte {
	text := fmt.Appendf(nil, "Metadata-Version: 2.4\nName: %s\nVersion: %s\nSummary: %s\nLicense-Expression: %s\nRequires-Python: %s\n",
		p.project["name"], version, p.project["description"], p.project["license"], p.project["requires-python"])
	for _, extra := range slices.Sorted(maps.Keys(p.extras)) {
		text = fmt.Appendf(text, "Provides-Extra: %s\n", extra)
		for _, requirement := range p.extras[extra] {
			text = fmt.Appendf(text, "Requires-Dist: %s; extra == '%s'\n", requirement, extra)
		}
	}
	return fmt.Appendf(text, "Description-Content-Type: text/markdown\n\n%s", p.readme)
}

// record returns the list of the files with their hashes and sizes, which also names itself.
func record(name string, files []file) file {
	var text []byte
	for _, f := range files {
		hash := sha256.Sum256(f.data)
		text = fmt.Appendf(text, "%s,sha256=%s,%d\n", f.name, base64.RawURLEncoding.EncodeToString(hash[:]), len(f.data))
	}
	return file{name: name, data: fmt.Appendf(text, "%s,,\n", name)}
}
