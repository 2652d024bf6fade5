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

// ANSI escape sequences for text styles.
const (
	bold  = "\x1b[1m"
	faint = "\x1b[2m"
	reset = "\x1b[0m"
)

// An rgb has channels from 0 to 255.
type rgb struct{ r, g, b int }

// luma returns the brightness from 0 to 255, with the weights of Rec. 601.
func (c rgb) luma() int { return (299*c.r + 587*c.g + 114*c.b) / 1000 }

// halfBlocks draws img at the given size, which must not be larger than img.
// Each line of the result shows two rows of pixels.
func halfBlocks(img image.Image, size image.Point, screen gen.Screen, colors Colors) []string {
	colorAt := pixelColors(img, screen, colors)
	_, isBitmap := img.(*codec.Bitmap)
	useShades := !isBitmap && screen != gen.Video
	var lines []string
	for y := 0; y < size.Y; y += 2 {
		top := shrunkRow(colorAt, img.Bounds(), size, y)
		var bottom []rgb
		if y+1 < size.Y {
			bottom = shrunkRow(colorAt, img.Bounds(), size, y+1)
		}
		if colors == NoColors {
			lines = append(lines, plainLine(top, bottom, useShades))
		} else {
			lines = append(lines, colorLine(top, bottom, colors))
		}
	}
	return lines
}

// pixelColors returns a function that gives the colour of a pixel of img as the screen would show it.
func pixelColors(img image.Image, screen gen.Screen, colors Colors) func(x, y int) rgb {
	lit, dark := rgb{255, 255, 255}, rgb{}
	if colors != NoColors && screen == gen.LEDs {
		lit, dark = rgb{255, 70, 50}, rgb{28, 28, 28} // a red LED, on and off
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
		back := backdrop(x, y, screen, colors)
		// Source-over compositing. The front channel has 16 bits, and is premultiplied by alpha.
		over := func(front uint32, back int) int { return int(front>>8) + back*int(0xffff-a)/0xffff }
		return rgb{over(r, back.r), over(g, back.g), over(b, back.b)}
	}
}

// backdrop returns the colour behind a transparent pixel: sky blue for video, and otherwise a grey
// checkerboard. Black and white pixels stand out against both.
func backdrop(x, y int, screen gen.Screen, colors Colors) rgb {
	const squareSize = 4
	switch {
	case colors == NoColors:
		return rgb{}
	case screen == gen.Video:
		return rgb{95, 135, 175}
	case (x/squareSize+y/squareSize)%2 == 0:
		return rgb{88, 88, 88}
	}
	return rgb{118, 118, 118}
}

// shrunkRow returns row y of a picture that is scaled down from the source rectangle to size.
// It uses a box filter: each pixel is the mean of the area that it covers, so dithered areas keep their tone.
//
// The arithmetic is exact. Horizontally, a source pixel is size.X units wide and an output pixel is
// source.Dx() units wide, and likewise vertically.
func shrunkRow(colorAt func(x, y int) rgb, source image.Rectangle, size image.Point, y int) []rgb {
	w, h := source.Dx(), source.Dy()
	sums := make([][3]int64, size.X)
	for sy := y * h / size.Y; sy*size.Y < (y+1)*h; sy++ {
		sharedHeight := overlap(sy, size.Y, y, h)
		for x := range sums {
			for sx := x * w / size.X; sx*size.X < (x+1)*w; sx++ {
				c := colorAt(source.Min.X+sx, source.Min.Y+sy)
				sharedArea := sharedHeight * overlap(sx, size.X, x, w)
				for i, channel := range [...]int{c.r, c.g, c.b} {
					sums[x][i] += sharedArea * int64(channel)
				}
			}
		}
	}
	row := make([]rgb, size.X)
	area := int64(w * h)
	for x, sum := range sums {
		row[x] = rgb{int(sum[0] / area), int(sum[1] / area), int(sum[2] / area)}
	}
	return row
}

// overlap returns the length that the intervals [i*m, (i+1)*m) and [j*n, (j+1)*n) have in common.
func overlap(i, m, j, n int) int64 { return int64(min((i+1)*m, (j+1)*n) - max(i*m, j*n)) }

// plainLine draws two rows without escape sequences. bottom is nil for the last row of an odd height.
// With useShades, two pixels of similar brightness become one shade character.
func plainLine(top, bottom []rgb, useShades bool) string {
	const (
		levels  = 256
		midGrey = levels / 2
	)
	halves := []rune(" ▀▄█") // Bit 0 of the index is the upper pixel, and bit 1 is the lower pixel.
	shades := []rune(" ░▒▓█")
	line := make([]rune, len(top))
	for x := range top {
		upper, lower := top[x].luma(), 0
		if bottom != nil {
			lower = bottom[x].luma()
		}
		similar := bottom != nil && max(upper-lower, lower-upper) < midGrey
		if useShades && similar {
			line[x] = shades[(upper+lower)*len(shades)/(2*levels)]
		} else {
			line[x] = halves[upper/midGrey+lower/midGrey*2]
		}
	}
	return string(line)
}

// colorLine draws two rows with upper half blocks. The foreground colour shows the upper pixel,
// and the background colour shows the lower pixel.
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

// code returns the parameters of an escape sequence that select the colour c.
func (colors Colors) code(c rgb) string {
	if colors == TrueColors {
		return fmt.Sprintf("2;%d;%d;%d", c.r, c.g, c.b)
	}
	return fmt.Sprintf("5;%d", xterm(c))
}

// xterm returns the index of the nearest colour in xterm's 256-colour palette. It chooses between:
//
//   - 16 to 231, a 6x6x6 cube whose channels have the levels 0, 95, 135, 175, 215 and 255
//   - 232 to 255, a ramp of 24 greys from 8 to 238, in steps of 10
func xterm(c rgb) int {
	const (
		firstCubeIndex = 16
		firstGreyIndex = 232
		greyCount      = 24
	)
	ri, r := nearestCubeLevel(c.r)
	gi, g := nearestCubeLevel(c.g)
	bi, b := nearestCubeLevel(c.b)

	mean := (c.r + c.g + c.b) / 3
	greyStep := (mean - 3) / 10 // (mean - 8) / 10, rounded to the nearest step
	greyStep = min(max(greyStep, 0), greyCount-1)
	grey := 8 + 10*greyStep

	if c.squaredDistance(rgb{grey, grey, grey}) < c.squaredDistance(rgb{r, g, b}) {
		return firstGreyIndex + greyStep
	}
	return firstCubeIndex + 36*ri + 6*gi + bi
}

// nearestCubeLevel rounds a channel to a level of xterm's colour cube. Above index 0, the levels are 55 + 40*index.
func nearestCubeLevel(channel int) (index, level int) {
	if channel < 48 { // nearer to 0 than to 95
		return 0, 0
	}
	index = max(1, (channel-35)/40) // (channel - 55) / 40, rounded to the nearest index
	return index, 55 + 40*index
}

func (c rgb) squaredDistance(other rgb) int {
	r, g, b := c.r-other.r, c.g-other.g, c.b-other.b
	return r*r + g*g + b*b
}
