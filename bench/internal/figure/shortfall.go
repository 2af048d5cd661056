package figure

import (
	"math"

	"gonum.org/v1/plot/plotter"

	"github.com/mobo-solver/mobo/bench/internal/shortfall"
)

// percentages is logarithmic in the value plus 0.3, so that 0 has a place too.
var percentages = scale{func(v float64) float64 { return math.Log10(v + 0.3) }, []float64{0, 0.3, 1, 3, 10, 30, 100}}

// Shortfall draws the solvers' shortfall over time, and returns the file's content.
func Shortfall(curves []shortfall.Curve, format Format) ([]byte, error) {
	p := newPanel("mean shortfall, %", "seconds", logarithmic, percentages)
	p.Legend.Top, p.Legend.Left = false, true
	for i, curve := range curves {
		var points plotter.XYs
		for _, m := range curve.Moments {
			points = append(points, plotter.XY{X: m.Seconds, Y: 100 * m.Shortfall})
		}
		p.line(i, points, plotter.NoStep)
		p.Legend.Add(curve.Solver, lineOf(i))
	}
	p.Y.Min, p.Y.Max = percentages.at(0), percentages.at(100)
	return render([]panel{p}, format)
}
