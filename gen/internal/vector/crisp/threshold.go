package crisp

import "image"

// halfCoverage is the least coverage, out of 255, that lights a pixel. Pixels that are exactly half
// covered are common. The value is a little under half so that they all light, despite rounding errors.
const halfCoverage = 124

// Threshold changes each pixel of an anti-aliased picture to 0 or 255.
// Thin lines and thin gaps survive, and a symmetric design stays symmetric.
//
// clip is where the shapes were drawn. A pixel within clip and outside coverage is empty. Nothing is known of the rest.
func (g *Grid) Threshold(coverage *image.Alpha, clip image.Rectangle) {
	var symmetric [numAxes]bool
	for a := range numAxes {
		symmetric[a] = g.mirrored[a] && g.isNearlySymmetric(coverage, clip, a)
	}
	thresholdWithDropoutControl(coverage)
	for a := range numAxes {
		if symmetric[a] {
			g.restoreSymmetry(coverage, clip, a)
		}
	}
}

// thresholdWithDropoutControl lights the pixels that are half covered. A line that is too thin to
// cover half of any pixel still lights its ridge: the pixels that are more covered than those beside them.
// In the same way, a thin gap keeps its least covered pixels dark.
func thresholdWithDropoutControl(coverage *image.Alpha) {
	// These are the least coverage, summed across a line or a gap, for it to be kept.
	const (
		thinnestLine = 100
		thinnestGap  = 150
	)
	// Neighbours are read from a copy with an empty border, because coverage is changed in place.
	w, h := coverage.Rect.Dx(), coverage.Rect.Dy()
	stride := w + 2
	padded := make([]uint8, stride*(h+2))
	for y := range h {
		copy(padded[(y+1)*stride+1:], coverage.Pix[y*coverage.Stride:][:w])
	}
	for y := range h {
		row := coverage.Pix[y*coverage.Stride:][:w]
		for x, v := range row {
			if v == 0 || v == 255 {
				continue
			}
			// plain is the result of a plain threshold: 0 or 255.
			plain := uint8(0)
			thinnest := thinnestLine
			if v >= halfCoverage {
				plain = 255
				thinnest = thinnestGap
			}
			row[x] = plain

			// Around a lit pixel, look at the negative of the picture. A thin gap then looks like a thin line,
			// so one test finds both. XOR with 255 gives the negative, and XOR with 0 changes nothing.
			invert := plain

			// Most pixels lie on an ordinary edge, with a strong neighbour in both directions. They are not ridges.
			i := (y+1)*stride + x + 1
			horizontal := max(padded[i-1]^invert, padded[i+1]^invert)
			vertical := max(padded[i-stride]^invert, padded[i+stride]^invert)
			if min(horizontal, vertical) >= halfCoverage {
				continue
			}
			var around, transposed neighbourhood
			for dy := range 3 {
				for dx := range 3 {
					around[dy][dx] = int(padded[(y+dy)*stride+x+dx] ^ invert)
					transposed[dx][dy] = around[dy][dx]
				}
			}
			if around.isRidge(thinnest) || transposed.isRidge(thinnest) {
				row[x] = ^plain
			}
		}
	}
}

// A neighbourhood is the coverage of a pixel and of the eight pixels around it, by row and then by column.
type neighbourhood [3][3]int

func (n *neighbourhood) rowSum(row int) int { return n[row][0] + n[row][1] + n[row][2] }

// isRidge reports whether the middle pixel is the best pixel of a thin vertical line, or of a small speck.
// A line goes on both above and below the pixel. A speck fades on both sides. The pointed tip of a larger
// shape does neither, because it grows on one side and ends on the other.
//
//	line   .+.     speck  ...     tip  ...
//	       .+.            .+.          .+.
//	       .+.            ...          +#+
func (n *neighbourhood) isRidge(thinnest int) bool {
	const (
		tie         = 6       // coverages that differ by less count as equal
		minContrast = 4 * tie // between a ridge and its weaker neighbour
	)
	left, middle, right := n[1][0], n[1][1], n[1][2]
	neighbourWins := max(left, right) >= min(halfCoverage, middle+tie)
	standsOut := middle > min(left, right)+minContrast
	if neighbourWins || !standsOut || n.rowSum(1) < thinnest {
		return false
	}
	above, below := n.rowSum(0), n.rowSum(2)
	thinnestNearby := thinnest * 3 / 4 // a line may be a little thinner in the next row
	isLine := min(above, below) >= thinnestNearby
	isSpeck := max(above, below) <= n.rowSum(1)+tie
	return isLine || isSpeck
}
