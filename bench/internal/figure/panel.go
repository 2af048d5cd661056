// Package figure draws the figures of section 5 of the paper from an experiment,
// and the shortfall over time from a race on the field.
package figure

import (
	"bytes"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Format is the extension of a figure's file.
type Format string

// Formats lists the formats.
var Formats = []Format{"png", "svg", "pdf"}

const (
	panelWidth, panelHeight = 3.4 * vg.Inch, 2.8 * vg.Inch
	panelsAcross            = 3
)

// palette starts with the colours of Okabe and Ito, which stay apart for colour-blind readers.
var palette = []color.NRGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0xe6, 0x9f, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x56, 0xb4, 0xe9, 0xff},
	{0xcc, 0x79, 0xa7, 0xff}, {0x88, 0x22, 0x55, 0xff}, {0x88, 0x88, 0x88, 0xff}, {0x00, 0x00, 0x00, 0xff},
}

func colour(i int) color.NRGBA { return palette[i%len(palette)] }

// A scale places the values of an axis. The zero scale is linear.
type scale struct {
	place func(float64) float64
	ticks []float64
}

var (
	logarithmic = scale{math.Log10, []float64{1e-4, 1e-3, 0.01, 0.1, 1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9}}
	// ratios is logarithmic in ε + 0.003, so that ε = 0 has a place too.
	ratios = scale{func(r float64) float64 { return math.Log10(r - 0.997) }, []float64{1, 1.01, 1.1, 2, 11, 101, 1001, 10001}}
)

func (s scale) at(v float64) float64 {
	if s.place == nil {
		return v
	}
	return s.place(v)
}

// mark labels an axis, and widens it to the ticks around its data.
func (s scale) mark(axis *plot.Axis) {
	if s.place == nil {
		return
	}
	var ticks plot.ConstantTicks
	low, high := axis.Min, axis.Max
	for i, v := range s.ticks {
		ticks = append(ticks, plot.Tick{Value: s.at(v), Label: strconv.FormatFloat(v, 'f', -1, 64)})
		if s.at(v) <= low {
			axis.Min = s.at(v)
		}
		if s.at(v) >= high && (i == 0 || s.at(s.ticks[i-1]) < high) {
			axis.Max = s.at(v)
		}
	}
	axis.Tick.Marker = ticks
}

// A panel is one plot of a figure.
type panel struct {
	*plot.Plot
	x, y scale
}

func newPanel(title, xLabel string, x, y scale) panel {
	p := plot.New()
	p.Title.Text, p.X.Label.Text = title, xLabel
	p.Legend.TextStyle.Font.Size = 10
	p.Legend.Top = true
	return panel{p, x, y}
}

// placed leaves out the points that have no place, such as undefined ratios.
func (p panel) placed(points plotter.XYs) plotter.XYs {
	var kept plotter.XYs
	for _, point := range points {
		if x, y := p.x.at(point.X), p.y.at(point.Y); plotter.CheckFloats(x, y) == nil {
			kept = append(kept, plotter.XY{X: x, Y: y})
		}
	}
	return kept
}

// lineOf returns an empty line in the style of the setting at an index.
func lineOf(index int) *plotter.Line {
	style := draw.LineStyle{Color: colour(index), Width: 1.3, Dashes: [][]vg.Length{nil, {5, 2}, {2, 2}}[index%3]}
	return &plotter.Line{LineStyle: style}
}

// line draws a curve with a dot at its end, so that a single point shows too.
func (p panel) line(index int, points plotter.XYs, steps plotter.StepKind) {
	l := lineOf(index)
	l.XYs = p.placed(points)
	l.StepStyle = steps
	if len(l.XYs) > 0 {
		dot := draw.GlyphStyle{Color: l.Color, Radius: 1.8, Shape: draw.CircleGlyph{}}
		p.Add(l, &plotter.Scatter{XYs: l.XYs[len(l.XYs)-1:], GlyphStyle: dot})
	}
}

// render lays out panels in rows, and returns the file's content.
func render(panels []panel, format Format) ([]byte, error) {
	across := min(len(panels), panelsAcross)
	if len(panels) == 4 {
		across = 2
	}
	tiles := draw.Tiles{Cols: across, Rows: (len(panels) + across - 1) / across, PadX: 14, PadY: 14, PadTop: 6, PadBottom: 6, PadLeft: 6, PadRight: 10}
	canvas, err := draw.NewFormattedCanvas(vg.Length(tiles.Cols)*panelWidth, vg.Length(tiles.Rows)*panelHeight, string(format))
	if err != nil {
		return nil, err
	}
	whole := draw.New(canvas)
	whole.FillPolygon(color.White, []vg.Point{whole.Min, {X: whole.Max.X}, whole.Max, {Y: whole.Max.Y}})
	for i, p := range panels {
		if p.X.Min > p.X.Max { // there are no data
			p.HideAxes()
			p.X.Label.Text = ""
		} else {
			p.x.mark(&p.X)
			p.y.mark(&p.Y)
		}
		p.Draw(tiles.At(whole, i%across, i/across))
	}
	var content bytes.Buffer
	_, err = canvas.WriteTo(&content)
	return content.Bytes(), err
}
