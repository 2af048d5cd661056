package filetest

import (
	"encoding/binary"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

// CheckSavedForms demands the model of each case from its content alone: as it is
// and in each saved form, whether that arrives at once or a byte at a time.
func CheckSavedForms(t *testing.T, cases []Case) {
	t.Helper()
	CheckCases(t, cases, func(Case) string { return "-" })
	for _, c := range cases {
		if !utf8.ValidString(c.Text) {
			continue
		}
		for form, save := range savedForms {
			text := save(c.Text)
			for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
				p, err := modelfile.Read(t.Context(), r, "-", "")
				if err != nil || Describe((*model.Model)(p)) != c.Want {
					t.Errorf("%s with %s: got the error %v, or another model", c.Name, form, err)
				}
			}
		}
	}
}

// CheckLetterCase demands the model of each case in upper and in lower case.
func CheckLetterCase(t *testing.T, cases []Case) {
	t.Helper()
	for _, c := range cases {
		for _, recase := range []func(string) string{strings.ToUpper, strings.ToLower} {
			if got := Describe(MustRead(t, "-", recase(c.Text))); !strings.EqualFold(got, c.Want) {
				t.Errorf("%s: got %q, want %q", recase(c.Text), got, c.Want)
			}
		}
	}
}

// CheckMisleadingExtensions demands the model of each case under the extensions
// of other formats.
func CheckMisleadingExtensions(t *testing.T, cases []Case) {
	t.Helper()
	for _, name := range []string{"a.opb", "a.MCNF", "a.wcnf", "a.LP", "a.mps", "a.mof.json", "a.txt"} {
		CheckCases(t, cases, func(Case) string { return name })
	}
}

// CheckCutFiles demands an error for each proper prefix of each case. For all but
// short ones, it must say that the file is cut short.
func CheckCutFiles(t *testing.T, name string, cases []Case) {
	t.Helper()
	for _, c := range cases {
		text := strings.TrimSpace(c.Text)
		for size := range len(text) {
			_, err := Read(t, name, text[:size])
			if err == nil || size > 100 && !strings.Contains(err.Error(), "cut short") {
				t.Errorf("%s cut after %q: got %v", c.Name, text[max(size-20, 0):size], err)
			}
		}
	}
}

// EncodeUTF16 returns text in UTF-16, and adds no byte order mark.
func EncodeUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

// savedForms are the ways in which editors and systems save one and the same text.
var savedForms = map[string]func(string) string{
	"byte order mark":  func(s string) string { return "\ufeff" + s },
	"UTF-16LE":         func(s string) string { return EncodeUTF16("\ufeff"+s, binary.LittleEndian) },
	"UTF-16BE":         func(s string) string { return EncodeUTF16(s, binary.BigEndian) },
	"CRLF":             strings.NewReplacer("\n", "\r\n").Replace,
	"CR":               strings.NewReplacer("\n", "\r").Replace,
	"blank lines":      func(s string) string { return "\n \n" + strings.ReplaceAll(s, "\n", "\n\t\n\n") + "\n\n" },
	"trailing spaces":  strings.NewReplacer("\n", " \n").Replace,
	"final newline":    func(s string) string { return s + "\n" },
	"no final newline": func(s string) string { return strings.TrimRight(s, "\n") },
	"tabs": func(s string) string {
		if strings.Contains(s, "item 1") || strings.Contains(s, `"a b;"`) { // spaces in names
			return s
		}
		return strings.ReplaceAll(s, " ", "\t")
	},
	"Windows-1252": func(s string) string {
		if encoded, err := charmap.Windows1252.NewEncoder().String(s); err == nil {
			return encoded
		}
		return s
	},
}
