package pack

import "math/bits"

// A histogram counts how often each [sample] occurs.
type histogram [1 << sampleBits]int64

func (h *histogram) count(samples []sample) {
	for _, s := range samples {
		h[s]++
	}
}

func (h *histogram) add(other *histogram) {
	for i, n := range other {
		h[i] += n
	}
}

// pixels returns how many dark and how many lit pixels have the given neighbours.
func (h *histogram) pixels(neighbours uint) (dark, lit int64) {
	return h[neighbours<<1], h[neighbours<<1|1]
}

// chooseModels returns a model for the first frame of an animation and a model for its
// later frames. They are the same model unless two models make the output smaller.
// The first frame must decode on its own, so its model has no temporal neighbours.
//
// The histograms count the first frame and the later frames. To save
// a copy, chooseModels adds first to later.
func chooseModels(first, later *histogram, frameCount int) (firstModel, laterModel *model) {
	firstModel, firstCost := first.bestModel(0)
	if frameCount == 1 {
		return firstModel, firstModel
	}
	laterModel, laterCost := later.bestModel(maxTemporal)

	all := later
	all.add(first)
	if single, singleCost := all.bestModel(0); singleCost <= firstCost+laterCost {
		return single, single
	}
	return firstModel, laterModel
}

// A cost is a number of bits of output, in fixed point. Integers make every
// processor choose the same model.
type cost int64

const costFractionBits = 16

// bestModel tries every number of spatial neighbours with up to temporalLimit
// temporal neighbours. It returns the model for which the pixels and the
// model's own record cost least.
func (h *histogram) bestModel(temporalLimit uint) (best *model, bestCost cost) {
	// A small picture has few of the possible sets of neighbours, so list those once.
	var seen []uint
	for neighbours := range uint(len(h) / 2) {
		if dark, lit := h.pixels(neighbours); dark+lit > 0 {
			seen = append(seen, neighbours)
		}
	}
	costs := newLevelCosts()
	for temporal := range temporalLimit + 1 {
		for spatial := range maxNeighbours - temporal + 1 {
			if spatial+temporal == 0 {
				continue // a table has at least two nibbles
			}
			m := &model{spatial: spatial, temporal: temporal}
			if total := m.fit(h, seen, &costs); best == nil || total < bestCost {
				best, bestCost = m, total
			}
		}
	}
	return best, bestCost
}

// fit gives m the best prediction for each context, and returns the cost of the
// pixels and of m's record. seen lists the sets of neighbours that occur in h.
func (m *model) fit(h *histogram, seen []uint, costs *levelCosts) cost {
	m.predictions = make([]prediction, 1<<(m.spatial+m.temporal))
	counts := make([]struct{ dark, lit int64 }, len(m.predictions))
	for _, neighbours := range seen {
		dark, lit := h.pixels(neighbours)
		count := &counts[m.context(neighbours)]
		count.dark += dark
		count.lit += lit
	}

	// The overhead is the empty record that announces a model, the length, and the spatial mask.
	// It is an estimate: the very first model needs no empty record.
	const overhead = 3
	modelSize := overhead + len(m.predictions)/2 // bytes
	total := cost(8*modelSize) << costFractionBits
	for context, count := range counts {
		likely, rare := max(count.dark, count.lit), min(count.dark, count.lit)
		level, pixelsCost := costs.bestLevel(likely, rare)
		total += pixelsCost
		m.predictions[context] = prediction(level)
		if count.lit > count.dark {
			m.predictions[context] |= 1 << levelBits
		}
	}
	return total
}

// levelCosts holds the cost of one likely pixel and of one rare pixel at each level.
type levelCosts [levelCount]struct{ likely, rare cost }

// newLevelCosts uses the rule that an event of probability p costs -log2(p) bits.
func newLevelCosts() (costs levelCosts) {
	const typicalRange = 46341 // 2^15.5, since the range is from 2^15 to 2^16
	for level := range uint32(levelCount) {
		rare := rareShare(typicalRange, level)
		costs[level].likely = log2(typicalRange) - log2(typicalRange-rare)
		costs[level].rare = log2(typicalRange) - log2(rare)
	}
	return costs
}

// bestLevel returns the cheapest level for so many likely and rare pixels, and their cost at that level.
func (c *levelCosts) bestLevel(likely, rare int64) (level int, least cost) {
	costAt := func(level int) cost { return cost(likely)*c[level].likely + cost(rare)*c[level].rare }
	// The cost falls and then rises, so the first minimum is the only one.
	for level+1 < levelCount && costAt(level+1) < costAt(level) {
		level++
	}
	return level, costAt(level)
}

// log2 returns the binary logarithm of n, by repeated squaring. Squaring a number
// doubles its logarithm, which moves one bit of the fraction into the integer part.
func log2(n uint32) cost {
	const one = 1 << 30 // 1.0 in the fixed point of mantissa
	exponent := bits.Len32(n) - 1
	mantissa := (uint64(n) * one) >> exponent // from 1 to 2
	log := cost(exponent)
	for range costFractionBits {
		mantissa = mantissa * mantissa / one
		bit := mantissa / (2 * one)
		log = log<<1 | cost(bit)
		mantissa >>= bit
	}
	return log
}
