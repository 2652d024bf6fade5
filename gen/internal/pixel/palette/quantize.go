package palette

import (
	"cmp"
	"image/color"
	"math"
	"slices"
)

const (
	// k-means stops after maxRounds, or when a round reduces the error by less than 1/convergenceRatio.
	maxRounds        = 24
	convergenceRatio = 1000
	// relocate is tried up to maxRelocations times. It pays off only for up to maxRelocateColors entries.
	maxRelocations    = 4
	maxRelocateColors = 32
	// bins is the number of positions along a channel at which a box may be split.
	bins = 256
)

// A sample is a cell of the histogram, with its mean point and the index of its palette entry.
type sample struct {
	point
	*cluster
	entry int
}

// quantize returns up to maxColors colours that approximate h with a small squared error.
func quantize(h *Histogram, maxColors int, channels [3]int) []color.NRGBA {
	// Sorting makes the result independent of the order in which pixels were counted.
	cells := slices.Clone(h.cells)
	slices.SortFunc(cells, func(a, b cell) int { return cmp.Compare(a.packed, b.packed) })
	samples := make([]sample, len(cells))
	for i := range cells {
		samples[i] = sample{point: cells[i].mean(), cluster: &cells[i].cluster}
	}
	// Fully transparent pixels get an entry that never moves. Otherwise a faint box would show around the picture.
	var fixed []color.NRGBA
	if h.transparent > 0 && maxColors > 1 {
		fixed = []color.NRGBA{{}}
	}
	colors := fixed
	for _, b := range splitBoxes(samples, maxColors-len(fixed)) {
		for i := range b.samples {
			b.samples[i].entry = len(colors)
		}
		colors = append(colors, b.color(channels))
	}
	bestError := kMeans(colors, len(fixed), samples, channels)
	for move := 0; move < maxRelocations && len(colors) <= maxRelocateColors; move++ {
		moved := relocate(colors, len(fixed), samples, channels)
		if moved == nil {
			break
		}
		movedError := kMeans(moved, len(fixed), samples, channels)
		if movedError >= bestError {
			break
		}
		colors, bestError = moved, movedError
	}
	return colors
}

// relocate tries to get k-means out of a local minimum. It returns a copy of colors in which the
// entry that gains most is split in two, and the two entries that lose least are merged.
// It returns nil if there are too few entries. The first numFixed entries do not change.
func relocate(colors []color.NRGBA, numFixed int, samples []sample, channels [3]int) []color.NRGBA {
	boxes := make([]box, len(colors))
	for _, s := range samples {
		boxes[s.entry].samples = append(boxes[s.entry].samples, s)
	}
	for i := numFixed; i < len(boxes); i++ {
		boxes[i] = newBox(boxes[i].samples)
	}
	split := numFixed + bestToSplit(boxes[numFixed:])
	halves := splitBoxes(boxes[split].samples, 2)
	if len(halves) < 2 {
		return nil
	}
	var moved []color.NRGBA
	leastLoss := math.Inf(1)
	for a := numFixed; a < len(boxes); a++ {
		for b := numFixed; b < a; b++ {
			if a == split || b == split || boxes[a].count == 0 || boxes[b].count == 0 {
				continue
			}
			merged := boxes[a].cluster
			merged.add(&boxes[b].cluster)
			if loss := merged.splitGain(&boxes[a].cluster); loss < leastLoss {
				leastLoss = loss
				moved = append(moved[:0], colors...)
				moved[a] = merged.color(channels)
				moved[b] = halves[0].color(channels)
				moved[split] = halves[1].color(channels)
			}
		}
	}
	return moved
}

// color returns the palette entry for a cluster. The entry is opaque if most of the pixels are.
func (cl *cluster) color(channels [3]int) color.NRGBA {
	p := cl.mean()
	if 2*cl.opaque > cl.count {
		p[alphaAxis] = full
	}
	return p.color(channels)
}

// A box is a set of samples, with the best way to split them in two.
type box struct {
	samples []sample
	cluster
	// gain is the squared error that is saved by splitting along channel, after bin.
	gain         float64
	channel, bin int
}

// splitBoxes divides samples into up to maxBoxes boxes, always splitting the box that gains most.
// It reorders samples.
func splitBoxes(samples []sample, maxBoxes int) []box {
	boxes := []box{newBox(samples)}
	for len(boxes) < maxBoxes {
		best := bestToSplit(boxes)
		b := boxes[best]
		if b.gain == 0 {
			break
		}
		numLow := 0
		for i, s := range b.samples {
			if int(s.point[b.channel]/step) <= b.bin {
				b.samples[i], b.samples[numLow] = b.samples[numLow], s
				numLow++
			}
		}
		boxes[best] = newBox(b.samples[:numLow])
		boxes = append(boxes, newBox(b.samples[numLow:]))
	}
	return boxes
}

// bestToSplit returns the index of the first box that has the highest gain.
func bestToSplit(boxes []box) int {
	best := 0
	for i := range boxes {
		if boxes[i].gain > boxes[best].gain {
			best = i
		}
	}
	return best
}

func newBox(samples []sample) box {
	b := box{samples: samples}
	for _, s := range samples {
		b.add(s.cluster)
	}
	for channel := range len(point{}) {
		var binned [bins]cluster
		for _, s := range samples {
			binned[s.point[channel]/step].add(s.cluster)
		}
		var low cluster
		for bin := range binned {
			if binned[bin].count == 0 {
				continue
			}
			low.add(&binned[bin])
			if low.count == b.count {
				break
			}
			if gain := b.splitGain(&low); gain > b.gain {
				b.gain, b.channel, b.bin = gain, channel, bin
			}
		}
	}
	return b
}

// splitGain returns the squared error that is saved by giving part its own mean, apart from the rest of cl.
// It is the squared distance between the two means, times n * rest / (n + rest).
func (cl *cluster) splitGain(part *cluster) float64 {
	n, rest := float64(part.count), float64(cl.count-part.count)
	var distance float64
	for c := range cl.sum {
		d := float64(part.sum[c])/n - float64(cl.sum[c]-part.sum[c])/rest
		distance += float64(d * d) // the conversion prevents a fused multiply-add
	}
	return distance * n * rest / float64(cl.count)
}

// kMeans moves each colour to the mean of its samples, round after round, and returns the squared error.
// The first numFixed colours do not move. Every round rounds the means to what the channels
// can hold, so that the other entries can make up for the rounding.
func kMeans(colors []color.NRGBA, numFixed int, samples []sample, channels [3]int) int64 {
	var previousError int64
	for round := range maxRounds {
		f := newFinder(pointsOf(colors))
		clusters := make([]cluster, len(colors))
		// For each entry, these hold the sample with the largest error, and that error.
		worstSamples := make([]*sample, len(colors))
		worstErrors := make([]int64, len(colors))
		var totalError int64
		for i := range samples {
			s := &samples[i]
			entry, distance := f.nearest(&s.point, s.entry)
			s.entry = entry
			clusters[entry].add(s.cluster)
			sampleError := int64(distance) * s.count
			totalError += sampleError
			if sampleError > worstErrors[entry] {
				worstSamples[entry], worstErrors[entry] = s, sampleError
			}
		}
		for i := numFixed; i < len(colors); i++ {
			if clusters[i].count > 0 {
				colors[i] = clusters[i].color(channels)
				continue
			}
			// An unused entry moves to the sample with the largest error.
			worst := slices.Index(worstErrors, slices.Max(worstErrors))
			if worstErrors[worst] > 0 {
				colors[i] = worstSamples[worst].cluster.color(channels)
				worstErrors[worst] = 0
			}
		}
		if round > 0 && previousError-totalError <= totalError/convergenceRatio {
			return totalError
		}
		previousError = totalError
	}
	return previousError
}
