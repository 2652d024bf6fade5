package palette

import (
	"cmp"
	"image/color"
	"math"
	"slices"
)

const (
	// maxRounds bounds k-means, which ends sooner once a round gains less than 1/leastGain of the error.
	maxRounds = 24
	leastGain = 1000
	// maxMoves bounds the tries of relocate, which pays only in a palette of up to maxMoved entries.
	maxMoves = 4
	maxMoved = 32
	// bins is how many places along a channel are tried for a cut.
	bins = 256
)

// A sample is a histogram's cell, with its mean and the entry that it belongs to.
type sample struct {
	point
	*mass
	entry int
}

// quantize returns up to most colours that leave h the least squared error: it
// cuts up the colours by variance, and then moves the means by k-means.
func quantize(h *Histogram, most int, channels [3]int) []color.NRGBA {
	cells := slices.SortedFunc(slices.Values(h.cells), func(a, b cell) int { return cmp.Compare(a.key, b.key) })
	samples := make([]sample, len(cells))
	for i := range cells {
		samples[i] = sample{point: cells[i].mean(), mass: &cells[i].mass}
	}
	// What is wholly transparent stays so, or a faint box would show around the picture.
	var fixed []color.NRGBA
	if h.clear > 0 && most > 1 {
		fixed = []color.NRGBA{{}}
	}
	colors := fixed
	for _, b := range cut(samples, most-len(fixed)) {
		for i := range b.samples {
			b.samples[i].entry = len(colors)
		}
		colors = append(colors, b.entry(channels))
	}
	least := refine(colors, len(fixed), samples, channels)
	for move := 0; move < maxMoves && len(colors) <= maxMoved; move++ {
		moved := relocate(colors, len(fixed), samples, channels)
		if moved == nil {
			break
		}
		total := refine(moved, len(fixed), samples, channels)
		if total >= least {
			break
		}
		colors, least = moved, total
	}
	return colors
}

// relocate gets k-means out of a local minimum: it merges the two entries that
// lose least by it, and cuts another in two. It returns nil if there are too few.
func relocate(colors []color.NRGBA, fixed int, samples []sample, channels [3]int) []color.NRGBA {
	boxes := make([]box, len(colors))
	for _, s := range samples {
		boxes[s.entry].samples = append(boxes[s.entry].samples, s)
	}
	best := fixed
	for i := fixed; i < len(boxes); i++ {
		boxes[i] = newBox(boxes[i].samples)
		if boxes[i].gain > boxes[best].gain {
			best = i
		}
	}
	var moved []color.NRGBA
	halves, least := cut(boxes[best].samples, 2), math.Inf(1)
	for a := fixed; a < len(boxes) && len(halves) == 2; a++ {
		for b := fixed; b < a; b++ {
			if a == best || b == best || boxes[a].count == 0 || boxes[b].count == 0 {
				continue
			}
			both := boxes[a].mass
			both.add(&boxes[b].mass)
			if loss := both.gainOf(&boxes[a].mass); loss < least {
				least, moved = loss, append(moved[:0], colors...)
				moved[a], moved[b], moved[best] = both.entry(channels), halves[0].entry(channels), halves[1].entry(channels)
			}
		}
	}
	return moved
}

// entry returns the colour that stands for m. One that serves mostly opaque pixels is opaque.
func (m *mass) entry(channels [3]int) color.NRGBA {
	p := m.mean()
	if 2*m.opaque > m.count {
		p[3] = full
	}
	return p.color(channels)
}

// A box is some samples, and the best way to cut them in two.
type box struct {
	samples []sample
	mass
	// gain is the squared error that is saved by cutting channel after bin.
	gain         float64
	channel, bin int
}

// cut keeps cutting the box that gains most by it.
func cut(samples []sample, most int) []box {
	boxes := []box{newBox(samples)}
	for len(boxes) < most {
		best := 0
		for i := range boxes {
			if boxes[i].gain > boxes[best].gain {
				best = i
			}
		}
		b, low := boxes[best], 0
		if b.gain == 0 {
			break
		}
		for i, s := range b.samples {
			if int(s.point[b.channel]/step) <= b.bin {
				b.samples[i], b.samples[low] = b.samples[low], s
				low++
			}
		}
		boxes[best] = newBox(b.samples[:low])
		boxes = append(boxes, newBox(b.samples[low:]))
	}
	return boxes
}

func newBox(samples []sample) box {
	b := box{samples: samples}
	for _, s := range samples {
		b.add(s.mass)
	}
	for channel := range len(point{}) {
		var slabs [bins]mass
		for _, s := range samples {
			slabs[s.point[channel]/step].add(s.mass)
		}
		var low mass
		for bin := range slabs {
			if slabs[bin].count == 0 {
				continue
			}
			low.add(&slabs[bin])
			if low.count == b.count {
				break
			}
			if gain := b.gainOf(&low); gain > b.gain {
				b.gain, b.channel, b.bin = gain, channel, bin
			}
		}
	}
	return b
}

// gainOf returns the squared error that is saved by giving a part of m a mean of its own.
func (m *mass) gainOf(part *mass) float64 {
	n, rest := float64(part.count), float64(m.count-part.count)
	var distance float64
	for c := range m.sum {
		d := float64(part.sum[c])/n - float64(m.sum[c]-part.sum[c])/rest
		distance += float64(d * d) // the conversion keeps any CPU from fusing the two
	}
	return distance * n * rest / float64(m.count)
}

// refine is k-means. The first colours are fixed. The means are rounded in every
// round to what the palette can hold, so the others make up for that. It returns the squared error.
func refine(colors []color.NRGBA, fixed int, samples []sample, channels [3]int) int64 {
	var before int64
	for round := range maxRounds {
		f, masses := newFinder(pointsOf(colors)), make([]mass, len(colors))
		// worst holds the sample that each entry serves worst, and its error.
		worst, errs := make([]*sample, len(colors)), make([]int64, len(colors))
		var total int64
		for i := range samples {
			s := &samples[i]
			entry, distance := f.nearest(&s.point, s.entry)
			s.entry = entry
			masses[entry].add(s.mass)
			err := int64(distance) * s.count
			total += err
			if err > errs[entry] {
				worst[entry], errs[entry] = s, err
			}
		}
		for i := fixed; i < len(colors); i++ {
			if masses[i].count > 0 {
				colors[i] = masses[i].entry(channels)
			} else if needy := slices.Index(errs, slices.Max(errs)); errs[needy] > 0 {
				colors[i], errs[needy] = worst[needy].mass.entry(channels), 0
			}
		}
		if round > 0 && before-total <= total/leastGain {
			return total
		}
		before = total
	}
	return before
}

func pointsOf(colors []color.NRGBA) []point {
	points := make([]point, len(colors))
	for i, c := range colors {
		points[i] = pointOf(c)
	}
	return points
}
