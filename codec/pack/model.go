package pack

import "math/bits"

// A model predicts a pixel from its neighbours.
type model struct {
	// spatial and temporal are how many neighbours of each kind make up a context.
	spatial, temporal uint
	// predictions is indexed by context.
	predictions []prediction
}

// A prediction is a nibble: the likely pixel in bit 3, and the level in bits 0-2.
type prediction byte

const (
	levelBits  = 3
	levelCount = 1 << levelBits
)

func (p prediction) likelyPixel() byte { return byte(p >> levelBits) }
func (p prediction) level() uint32     { return uint32(p % levelCount) }

// context picks the neighbours that m uses from the result of [window.neighbours].
func (m *model) context(neighbours uint) uint {
	spatial := neighbours & (1<<m.spatial - 1)
	temporal := (neighbours >> maxSpatial) & (1<<m.temporal - 1)
	return spatial | temporal<<m.spatial
}

// record returns m as it is stored.
func (m *model) record() []byte {
	record := make([]byte, 1+len(m.predictions)/2)
	record[0] = 1<<m.spatial - 1
	table := record[1:]
	for i := range table {
		low, high := m.predictions[2*i], m.predictions[2*i+1]
		table[i] = byte(high<<4 | low)
	}
	return record
}

// parseModel returns the model in a record that is not empty, or nil if the record is invalid.
func parseModel(record []byte) *model {
	spatialMask, table := record[0], record[1:]
	contexts := 2 * uint(len(table))
	if !isPowerOfTwo(uint(spatialMask)+1) || !isPowerOfTwo(contexts) {
		return nil
	}
	spatial := uint(bits.Len8(spatialMask))
	neighbours := uint(bits.TrailingZeros(contexts))
	if neighbours < spatial || neighbours > min(spatial+maxTemporal, maxNeighbours) {
		return nil
	}
	m := &model{spatial: spatial, temporal: neighbours - spatial}
	for _, pair := range table {
		m.predictions = append(m.predictions, prediction(pair&0xf), prediction(pair>>4))
	}
	return m
}

func isPowerOfTwo(n uint) bool { return bits.OnesCount(n) == 1 }
