package figure

import (
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
)

const (
	legendSize = vg.Length(8.5)
	lineHeight = 1.5 * legendSize
)

// entry is a line of text in the legend, with its symbol if it has one.
type entry struct {
	text   string
	symbol draw.GlyphStyle
	at     vg.Point // from the top left
}

// legend is laid out in rows above the plot, where it can hide no point.
type legend []entry

func (f *figure) legend(width vg.Length) legend {
	if len(f.Points) == 0 {
		return nil
	}
	symbol := func(style draw.GlyphStyle) draw.GlyphStyle { style.Radius = 3; return style }
	l := legend{{text: f.pointsText(), symbol: symbol(f.pointStyle())}}
	if f.bounds != nil {
		l = append(l, entry{text: "Bound set", symbol: symbol(f.boundStyle())})
		if len(f.Objectives) <= 2 {
			l = append(l, entry{text: "Undecided", symbol: draw.GlyphStyle{Color: undecidedColor, Radius: 5, Shape: draw.BoxGlyph{}}})
		}
	}
	if len(f.Objectives) == 2 {
		l = append(l, entry{text: "Dominated", symbol: draw.GlyphStyle{Color: dominatedColor, Radius: 5, Shape: draw.BoxGlyph{}}})
	}
	style := textStyle(legendSize)
	if conditions := report.Conditions(f.Result); conditions != "" {
		for line := range strings.Lines(wrapped("All"+conditions, style, width-lineHeight)) {
			l = append(l, entry{text: strings.TrimSpace(line)})
		}
	}
	at := vg.Point{Y: -lineHeight / 2}
	for i := range l {
		needed := lineHeight + style.Width(l[i].text)
		if at.X > 0 && at.X+needed > width {
			at = vg.Point{Y: at.Y - lineHeight}
		}
		l[i].at = at
		at.X += needed + legendSize
	}
	return l
}

// pointsText says what is proven about the points.
func (f *figure) pointsText() string {
	count, exact := report.Count(len(f.Points), "point"), f.Status == mobo.StatusExact
	switch {
	case f.Mode == mobo.ModeLexicographic && exact:
		return "Lexicographic optimum"
	case f.Mode == mobo.ModeLexicographic:
		return "Best point found, not proven"
	case exact && len(f.Objectives) == 1:
		return "Optimum: " + f.Points[0].Values[0].String()
	case exact:
		return "Pareto front (" + count + ")"
	case f.Ratio.Defined():
		return count + " (proven ratio " + report.RatioText(f.Ratio) + ")"
	case f.Gap != nil:
		return count + " (proven gap " + report.GapText(f.Gap) + ")"
	default:
		return count + " (no proven ratio)"
	}
}

func (l legend) height() vg.Length {
	if len(l) == 0 {
		return 0
	}
	return lineHeight - l[len(l)-1].at.Y
}

func (l legend) draw(c draw.Canvas) {
	style := textStyle(legendSize)
	style.YAlign = draw.YCenter
	for _, e := range l {
		at := vg.Point{X: c.Min.X + lineHeight/2, Y: c.Max.Y}.Add(e.at)
		c.DrawGlyph(e.symbol, at)
		c.FillText(style, at.Add(vg.Point{X: 0.6 * lineHeight, Y: 0.15 * legendSize}), e.text)
	}
}
