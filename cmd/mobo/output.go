package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/figure"
	"github.com/mobo-solver/mobo/internal/display/page"
	"github.com/mobo-solver/mobo/internal/display/report"
	"github.com/mobo-solver/mobo/internal/replace"
	"github.com/mobo-solver/mobo/internal/result/resultfile"
)

// resultWriter writes a result in one form.
type resultWriter func(io.Writer, *mobo.Result) error

// fileForm is what -o writes to a file with the extension.
type fileForm struct {
	extension   string
	write       resultWriter
	isJSON      bool
	compression *resultfile.Compression // or nil
}

func fileForms() []fileForm {
	forms := []fileForm{
		{extension: ".html", write: page.Write}, {extension: ".svg", write: figure.WriteSVG},
		{extension: ".png", write: figure.WritePNG}, {extension: ".pdf", write: figure.WritePDF},
	}
	for _, format := range report.Formats() {
		plain := fileForm{extension: format.Extension(), write: format.Write, isJSON: format == report.JSON}
		forms = append(forms, plain)
		if plain.isJSON {
			for _, c := range resultfile.Compressions() {
				forms = append(forms, fileForm{plain.extension + c.Extension, plain.write, true, &c})
			}
		}
	}
	return forms
}

// writeTo writes the content of the file.
func (f fileForm) writeTo(w io.Writer, result *mobo.Result) error {
	if f.compression == nil {
		return f.write(w, result)
	}
	return f.compression.Pack(w, func(text io.Writer) error { return f.write(text, result) })
}

func outputExtensions() []string {
	var extensions []string
	for _, form := range fileForms() {
		extensions = append(extensions, form.extension)
	}
	return extensions
}

// outputFile is where -o puts the result.
type outputFile struct {
	path string
	form fileForm
}

func newOutputFile(path string) (*outputFile, error) {
	name := strings.ToLower(path)
	for _, form := range fileForms() {
		if strings.HasSuffix(name, form.extension) {
			return &outputFile{path, form}, nil
		}
	}
	extension := filepath.Ext(name)
	return nil, suggest(fmt.Errorf("the name must end in %s", listed(outputExtensions())), similar(extension, outputExtensions()))
}

// is reports whether path leads to the same existing file.
func (o *outputFile) is(path string) bool {
	own, ownErr := os.Stat(o.path)
	other, otherErr := os.Stat(path)
	return ownErr == nil && otherErr == nil && os.SameFile(own, other)
}

// sameTarget reports whether path leads to the same file, which need not exist yet.
func (o *outputFile) sameTarget(path string) bool {
	own, ownErr := filepath.Abs(replace.FollowLinks(o.path))
	other, otherErr := filepath.Abs(replace.FollowLinks(path))
	return o.is(path) || ownErr == nil && otherErr == nil && own == other
}

// probe fails if write would, short of a full disk. It changes nothing.
func (o *outputFile) probe() error {
	return o.explain(replace.Probe(o.path))
}

// replaceFile is replace.File, with a panic in write as an internal error.
func replaceFile(path string, write func(io.Writer) error) error {
	return replace.File(path, func(w io.Writer) error {
		return guarded(func() error { return write(w) })
	})
}

func (o *outputFile) write(result *mobo.Result) error {
	return o.explain(replaceFile(o.path, func(w io.Writer) error { return o.form.writeTo(w, result) }))
}

// explain names the user's file in place of the temporary one.
func (o *outputFile) explain(err error) error {
	switch e := err.(type) { //nolint:errorlint // the os package returns these bare
	case nil:
		return nil
	case *os.PathError:
		err = e.Err
	case *os.LinkError:
		err = e.Err
	}
	return fmt.Errorf("cannot write %s: %w", o.path, err)
}
