package tone

import (
	"image"
	"image/color"
)

// flatten calls use with each row of img, composited over the paper and with gamma applied.
// A row has four bytes for each pixel, and the fourth byte has no meaning.
func (t *Tone) flatten(img *image.RGBA, use func(y int, row []uint8)) {
	row := make([]uint8, 4*img.Rect.Dx())
	// A premultiplied colour is already composited over black.
	onBlack := t.paper == color.RGBA{A: 0xff}
	unchanged := onBlack && !t.silhouette && !t.cutout && t.gamma == nil
	for y := range img.Rect.Dy() {
		if unchanged {
			use(y, img.Pix[y*img.Stride:][:len(row)])
			continue
		}
		copy(row, img.Pix[y*img.Stride:])
		if t.silhouette {
			t.drawSilhouette(row)
		}
		if t.cutout {
			cutOut(row)
		}
		if !onBlack {
			addPaper(row, t.paper)
		}
		if t.gamma != nil {
			plane{pix: row}.applyTable(t.gamma)
		}
		use(y, row)
	}
}

// addPaper composites a row of premultiplied pixels over the paper.
func addPaper(row []uint8, paper color.RGBA) {
	for p := row; len(p) >= 4; p = p[4:] {
		if transparency := 0xff - uint32(p[3]); transparency != 0 {
			p[0] += uint8((uint32(paper.R)*transparency + 0x7f) / 0xff)
			p[1] += uint8((uint32(paper.G)*transparency + 0x7f) / 0xff)
			p[2] += uint8((uint32(paper.B)*transparency + 0x7f) / 0xff)
		}
	}
}

// drawSilhouette makes every pixel black on light paper, or white on dark paper, and keeps its alpha.
func (t *Tone) drawSilhouette(row []uint8) {
	var ink uint8 // ANDed with alpha, it gives premultiplied black or white
	if !t.hasLightPaper() {
		ink = 0xff
	}
	for p := row; len(p) >= 4; p = p[4:] {
		p[0], p[1], p[2] = p[3]&ink, p[3]&ink, p[3]&ink
	}
}

// cutOut makes each pixel fully transparent or fully opaque, as [Mask] does,
// so that the paper does not show at the edge of the mask.
func cutOut(row []uint8) {
	for p := row; len(p) >= 4; p = p[4:] {
		switch a := uint32(p[3]); {
		case a < middle:
			clear(p[:4])
		case a < 0xff:
			for c := range 4 {
				p[c] = uint8(min((uint32(p[c])*0xff+a/2)/a, 0xff))
			}
		}
	}
}
