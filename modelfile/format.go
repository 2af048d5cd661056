package modelfile

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// Format names a file format. The empty Format asks for detection.
type Format string

// The formats that can be read.
const (
	OPB  Format = "opb"  // linear pseudo-Boolean constraints and objectives
	MCNF Format = "mcnf" // hard clauses, and soft clauses in several objectives
	WCNF Format = "wcnf" // hard and soft clauses, with or without a header
	CNF  Format = "cnf"  // hard clauses only
)

// A parser adds all that it finds in the input to the builder. Its errors
// concern the line it read last, unless they come from atLine.
type parser func(in *lines, b *builder) error

// formats declares each format once.
var formats = []struct {
	format     Format
	extensions []string
	parse      parser
}{
	{OPB, []string{"opb", "mopb", "pbmo"}, parseOPB},
	{MCNF, []string{"mcnf", "bicnf"}, parseMCNF},
	{WCNF, []string{"wcnf"}, parseWCNF},
	{CNF, []string{"cnf"}, parseCNF},
}

// ParseFormat returns the format with the given name or extension, such as
// "opb" or "mopb", in any letter case. The empty name gives the empty Format.
func ParseFormat(name string) (Format, error) {
	format, parse := lookUp(name)
	if parse == nil && name != "" {
		return "", fmt.Errorf("unknown input format %q: use %s", name, formatNames())
	}
	return format, nil
}

func lookUp(extension string) (Format, parser) {
	for _, f := range formats {
		if slices.Contains(f.extensions, strings.ToLower(extension)) {
			return f.format, f.parse
		}
	}
	return "", nil
}

func formatNames() string {
	var names []string
	for _, f := range formats {
		names = append(names, string(f.format))
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

// chooseParser goes by the format asked for, else by the file's extension,
// else by its content.
func chooseParser(name string, format Format) (parser, error) {
	if _, err := ParseFormat(string(format)); err != nil {
		return nil, err
	}
	extension := string(format)
	if format == "" {
		extension = strings.TrimPrefix(filepath.Ext(trimCompression(name)), ".")
	}
	if _, parse := lookUp(extension); parse != nil {
		return parse, nil
	}
	return parseByContent, nil
}

// parseByContent chooses a parser by the first line that is not blank.
func parseByContent(in *lines, b *builder) error {
	line, ok := in.next()
	if !ok {
		return errEmpty
	}
	in.unread(line)
	switch {
	case startsDIMACS(line):
		return parseAnyDIMACS(in, b)
	case startsOPB(line):
		return parseOPB(in, b)
	}
	return fmt.Errorf("cannot tell the format from %s: the input must be %s", quote(line), formatNames())
}

func startsOPB(line []byte) bool {
	keyword, _ := cutLabel(line)
	return line[0] == '*' || len(keyword) > 0 || bytes.ContainsAny(line, "<>=≤≥≠")
}

func startsDIMACS(line []byte) bool {
	word, _ := cutWord(line)
	switch line[0] {
	case 'c':
		return true
	case 'p', 'h':
		return len(word) == 1
	case 'o':
		line = line[1:]
	}
	return len(bytes.Trim(line, "0123456789- \t")) == 0
}
