package main

import (
	"bytes"
	"debug/buildinfo"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const command = "./cmd/mobo"

// target is a platform that gets an archive and a wheel.
type target struct{ os, arch string }

var allTargets = []target{
	{"linux", "amd64"}, {"linux", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

func (t target) String() string { return t.os + "/" + t.arch }

// chooseTargets returns the named targets, or all if there is no name.
func chooseTargets(names []string) ([]target, error) {
	if len(names) == 0 {
		return allTargets, nil
	}
	var chosen []target
	for _, name := range names {
		i := slices.IndexFunc(allTargets, func(t target) bool { return t.String() == name })
		if i < 0 {
			return nil, fmt.Errorf("%q is none of the targets %v", name, allTargets)
		}
		chosen = append(chosen, allTargets[i])
	}
	return chosen, nil
}

// archives builds mobo, and packs it with the licences twice: in an archive with
// the documents, and in a wheel with the Python package.
func (t target) archives(documents []file, python pythonPackage) ([]file, error) {
	binary, err := t.build()
	if err != nil {
		return nil, err
	}
	info, err := buildinfo.Read(bytes.NewReader(binary))
	if err != nil {
		return nil, err
	}
	licences, err := t.licences()
	if err != nil {
		return nil, err
	}
	program, extension, pack := file{"mobo", binary, true}, ".tar.gz", packTar
	if t.os == "windows" {
		program.name, extension, pack = "mobo.exe", ".zip", packZip
	}
	version := strings.Trim(info.Main.Version, "()") // "(devel)" outside a clone
	folder := fmt.Sprintf("mobo-%s-%s-%s", version, t.os, t.arch)
	data, err := pack(folder, slices.Concat([]file{program}, documents, licences))
	if err != nil {
		return nil, err
	}
	wheel, err := python.wheel(t, version, program, licences)
	return []file{{name: folder + extension, data: data}, wheel}, err
}

// build returns a binary that holds no path of this machine.
func (t target) build() ([]byte, error) {
	dir, err := os.MkdirTemp("", "mobo-release-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // a leftover in the temporary folder harms nothing
	path := filepath.Join(dir, "mobo")
	if _, err := t.goCommand("build", "-trimpath", "-buildvcs=auto", "-ldflags=-s -w", "-o", path, command); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// goCommand runs go for the oldest processors of the target, whatever the
// caller's environment prefers, and returns its output.
func (t target) goCommand(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS="+t.os, "GOARCH="+t.arch, "CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0", "GOWORK=off")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}
