package bounds

import (
	"fmt"
	"strings"
	"testing"
)

// family is a kind of problem of any size. In its repeated statements, # stands for a number and @ for the next.
// Its objective and its long row, if it has one, repeat a term.
type family struct{ name, objective, repeated, long, rest string }

var families = []family{
	{name: "chain", objective: "- x#", repeated: "x# - x@ <= 1", long: "+ x#", rest: ">= 3; x0 + xlast <= 5"},
	{name: "covering", objective: "+ x#", repeated: "3 x# + 5 x@ >= 17", long: "+ x#", rest: ">= 99"},
	{name: "schedule", objective: "+ x#", repeated: "x@ - x# + 1e9 b# >= 3; x# - x@ - 1e9 b# >= -999999996"},
	{name: "lots", objective: "+ x# + i@ + 9 b#", repeated: "i# + x# - i@ = 7; x# - 1e20 b# <= 0", rest: "i0 = 0"},
	{name: "maxima", objective: "- x#", repeated: "sel#a -> x# - x@ <= 0; sel#b -> x# <= 7; sel#a + sel#b >= 1", rest: "xlast <= 9"},
	{name: "ring", objective: "- x#", repeated: "3 x# - 2 x@ <= 6", rest: "3 xlast - 2 x0 <= 6"},
	{name: "creeping", objective: "- x#", repeated: "x# in 0 400000; x# - x@ <= -1", rest: "xlast - x0 <= 0"},
}

func (f family) text(n int) string {
	repeat := func(pattern, separator string) string {
		parts := make([]string, n)
		for i := range parts {
			parts[i] = strings.ReplaceAll(strings.ReplaceAll(pattern, "#", fmt.Sprint(i)), "@", fmt.Sprint(i+1))
		}
		return strings.Join(parts, separator)
	}
	rest := strings.ReplaceAll(f.rest, "last", fmt.Sprint(n))
	return fmt.Sprintf("min %s; %s; %s %s", repeat(f.objective, " "), repeat(f.repeated, ";"), repeat(f.long, " "), rest)
}

// BenchmarkComplete shows that the time for each term does not grow with the size.
func BenchmarkComplete(b *testing.B) {
	for _, family := range families {
		for _, n := range []int{500, 5000, 50_000} {
			b.Run(fmt.Sprint(family.name, "/", n), func(b *testing.B) {
				text, terms, refused := family.text(n), 0, 0
				for b.Loop() {
					b.StopTimer()
					p := parse(text)
					terms += p.NumTerms()
					b.StartTimer()
					if Complete(p) != nil {
						refused = 1
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(terms), "ns/term")
				b.ReportMetric(float64(refused), "refused")
			})
		}
	}
}
