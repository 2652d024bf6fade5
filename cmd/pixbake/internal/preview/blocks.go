package preview

import (
	"fmt"
	"image"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen"
)

// Colors says which colour escapes a terminal understands.
type Colors int

// The kinds of terminal.
const (
	NoColors Colors = iota // no escapes at all
	Colors256
	TrueColors
)

const (
	bold  = "\x1b[1m"
	faint = "\x1b[2m"
	reset = "\x1b[0m"
)

// An rgb has channels from 0 to 255.
type rgb struct{ r, g, b int }

// luma is that of Rec. 601.
func (c rgb) luma() int { return (299*c.r + 587*c.g + 114*c.b) / 1000 }

// halfBlocks draws img at a size no larger than its own, a line for two rows.
func halfBlocks(img image.Image, size image.Point, s gen.Screen, colors Colors) []string {
	at := pixels(img, s, colors)
	var lines []string
	var rows [2][]rgb
	for y := 0; y < size.Y; y += 2 {
		rows[0], rows[1] = shrunkRow(at, img.Bounds(), size, y), nil
		if y+1 < size.Y {
			rows[1] = shrunkRow(at, img.Bounds(), size, y+1)
		}
		if colors == NoColors {
			_, mono := img.(*codec.Bitmap)
			lines = append(lines, plainLine(rows[0], rows[1], !mono && s != gen.Video))
		} else {
			lines = append(lines, colorLine(rows[0], rows[1], colors))
		}
	}
	return lines
}

// pixels returns the function that gives the colour of each pixel of img on a screen.
func pixels(img image.Image, s gen.Screen, colors Colors) func(x, y int) rgb {
	lit, dark := rgb{255, 255, 255}, rgb{}
	if colors != NoColors && s == gen.LEDs {
		lit, dark = rgb{255, 70, 50}, rgb{28, 28, 28}
	}
	if b, ok := img.(*codec.Bitmap); ok {
		return func(x, y int) rgb {
			if b.Lit(x, y) {
				return lit
			}
			return dark
		}
	}
	return func(x, y int) rgb {
		r, g, b, a := img.At(x, y).RGBA()
		back := behind(x, y, s, colors)
		over := func(front uint32, back int) int { return int(front>>8) + back*int(0xffff-a)/0xffff }
		return rgb{over(r, back.r), over(g, back.g), over(b, back.b)}
	}
}

// behind returns what shows through a transparent pixel. Black and white both stand out from it.
func behind(x, y int, s gen.Screen, colors Colors) rgb {
	const square = 4
	switch {
	case colors == NoColors:
		return rgb{}
	case s == gen.Video:
		return rgb{95, 135, 175} // a sky
	case (x/square+y/square)%2 == 0:
		return rgb{88, 88, 88}
	}
	return rgb{118, 118, 118}
}

// shrunkRow returns row y of a picture at a smaller size. Each pixel is the
// mean of the area that it covers, so a dither keeps its tone.
func shrunkRow(at func(x, y int) rgb, from image.Rectangle, size image.Point, y int) []rgb {
	w, h := from.Dx(), from.Dy()
	sums := make([][3]int64, size.X)
	for sy := y * h / size.Y; sy*size.Y < (y+1)*h; sy++ {
		tall := overlap(sy, size.Y, y, h)
		for x := range sums {
			for sx := x * w / size.X; sx*size.X < (x+1)*w; sx++ {
				c, area := at(from.Min.X+sx, from.Min.Y+sy), tall*overlap(sx, size.X, x, w)
				for i, channel := range [...]int{c.r, c.g, c.b} {
					sums[x][i] += area * int64(channel)
				}
			}
		}
	}
	row, area := make([]rgb, size.X), int64(w*h)
	for x, sum := range sums {
		row[x] = rgb{int(sum[0] / area), int(sum[1] / area), int(sum[2] / area)}
	}
	return row
}

// overlap returns the length that step i of length m shares with step j of length n.
func overlap(i, m, j, n int) int64 { return int64(min((i+1)*m, (j+1)*n) - max(i*m, j*n)) }

// plainLine draws two rows without escapes; bottom is nil below an odd height.
// With tones, two pixels that are alike become a shade.
func plainLine(top, bottom []rgb, tones bool) string {
	halves, shades := []rune(" ▀▄█"), []rune(" ░▒▓█")
	line := make([]rune, len(top))
	for x := range top {
		upper, lower := top[x].luma(), 0
		if bottom != nil {
			lower = bottom[x].luma()
		}
		if tones && bottom != nil && max(upper-lower, lower-upper) < 128 {
			line[x] = shades[(upper+lower)*len(shades)/512]
		} else {
			line[x] = halves[upper/128+lower/128*2]
		}
	}
	return string(line)
}

// colorLine draws each upper pixel as a half block on a background of the lower.
func colorLine(top, bottom []rgb, colors Colors) string {
	const foreground, background = "\x1b[38;", "\x1b[48;"
	var line strings.Builder
	for x := range top {
		if x == 0 || top[x] != top[x-1] {
			line.WriteString(foreground + colors.code(top[x]) + "m")
		}
		if bottom != nil && (x == 0 || bottom[x] != bottom[x-1]) {
			line.WriteString(background + colors.code(bottom[x]) + "m")
		}
		line.WriteRune('▀')
	}
	return line.String() + reset
}

// code returns the part of an escape that names a colour.
func (colors Colors) code(c rgb) string {
	if colors == TrueColors {
		return fmt.Sprintf("2;%d;%d;%d", c.r, c.g, c.b)
	}
	return fmt.Sprintf("5;%d", xterm(c))
}

// xterm returns the nearest of xterm's colours 16 to 255: a cube whose levels
// are 0, 95, 135, 175, 215 and 255, then 24 greys from 8 to 238.
func xterm(c rgb) int {
	step := func(v int) (index, level int) {
		if v < 48 {
			return 0, 0
		}
		index = max(1, (v-35)/40)
		return index, 55 + 40*index
	}
	distance := func(r, g, b int) int { return (r-c.r)*(r-c.r) + (g-c.g)*(g-c.g) + (b-c.b)*(b-c.b) }
	ri, r := step(c.r)
	gi, g := step(c.g)
	bi, b := step(c.b)
	greyIndex := min(23, max(0, ((c.r+c.g+c.b)/3-3)/10))
	if grey := 8 + 10*greyIndex; distance(grey, grey, grey) < distance(r, g, b) {
		return 232 + greyIndex
	}
	return 16 + 36*ri + 6*gi + bi
}
