// Command release builds mobo's static archives, its Python wheels and their checksums. Run it
// from the repository's root; docs/release.md is its manual.
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
)

const checksumFile = "SHA256SUMS"

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	dir := flag.String("o", "dist", "write into this `folder`")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "Usage: go run ./release [-o FOLDER] [OS/ARCH...]")
		flag.PrintDefaults()
	}
	flag.Parse()
	targets, err := chooseTargets(flag.Args())
	if err == nil {
		err = release(*dir, targets)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// release writes nothing until every target is built, so that a failure cannot
// leave a folder that looks whole.
func release(dir string, targets []target) error {
	documents, err := readDocuments(os.DirFS("."))
	if err != nil {
		return fmt.Errorf("%w; run this from the repository's root", err)
	}
	python, err := readPythonPackage(os.DirFS("."))
	if err != nil {
		return err
	}
	var archives []file
	for _, t := range targets {
		log.Printf("building %s", t)
		packed, err := t.archives(documents, python)
		if err != nil {
			return fmt.Errorf("%s: %w", t, err)
		}
		archives = append(archives, packed...)
	}
	return publish(dir, archives)
}

// publish writes the archives, and last their checksums as sha256sum reads them.
func publish(dir string, archives []file) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	if err := os.Remove(filepath.Join(dir, checksumFile)); err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	var sums strings.Builder
	for _, a := range archives {
		if err := os.WriteFile(filepath.Join(dir, a.name), a.data, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(a.data), a.name)
		log.Printf("wrote %s", filepath.Join(dir, a.name))
	}
	return os.WriteFile(filepath.Join(dir, checksumFile), []byte(sums.String()), 0o666)
}
