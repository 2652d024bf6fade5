package qmk

// The most bytes that a packet stands for.
const (
	maxRepeat  = 127
	maxLiteral = 128
)

// encodeRLE returns the shortest run-length encoding of data.
func encodeRLE(data []byte) []byte {
	controls, size := planRLE(data)
	encoded := make([]byte, 0, size)
	for i := 0; i < len(data); {
		control := controls[i]
		encoded = append(encoded, control)
		count := int(control)
		if count <= maxRepeat {
			encoded = append(encoded, data[i])
		} else {
			count -= maxRepeat
			encoded = append(encoded, data[i:i+count]...)
		}
		i += count
	}
	return encoded
}

// planRLE finds the shortest encoding by dynamic programming, from the last byte
// back to the first. controls[i] is the first byte of the best packet that starts
// at data[i], and size is the size of the whole encoding.
func planRLE(data []byte) (controls []byte, size int) {
	controls = make([]byte, len(data))
	// cost[i] is the fewest bytes that encode data[i:].
	cost := make([]int32, len(data)+1)
	// A literal from i to end costs 1 + (end - i) + cost[end], so the best end has the least endCost.
	endCost := func(end int) int32 { return int32(end) + cost[end] }
	// literalEnds is a monotonic queue of the ends in reach. The farthest and cheapest is first.
	var literalEnds []int
	run := 0 // how many equal bytes start at i
	for i := len(data) - 1; i >= 0; i-- {
		run++
		if i+1 < len(data) && data[i] != data[i+1] {
			run = 1
		}

		for len(literalEnds) > 0 && endCost(literalEnds[len(literalEnds)-1]) > endCost(i+1) {
			literalEnds = literalEnds[:len(literalEnds)-1]
		}
		literalEnds = append(literalEnds, i+1)
		if literalEnds[0] > i+maxLiteral {
			literalEnds = literalEnds[1:]
		}
		end := literalEnds[0]
		cost[i] = 1 + endCost(end) - int32(i)
		controls[i] = byte(maxRepeat + end - i)

		// The cost never grows with i, so the longest repeat is the best.
		count := min(run, maxRepeat)
		if repeatCost := 2 + cost[i+count]; repeatCost < cost[i] {
			cost[i] = repeatCost
			controls[i] = byte(count)
		}
	}
	return controls, int(cost[0])
}

// decodeRLE decodes packets until it has at least size bytes, or data ends.
func decodeRLE(data []byte, size int) []byte {
	decoded := []byte{}
	for len(decoded) < size && len(data) >= 2 {
		count := int(data[0])
		if count <= maxRepeat {
			for range count {
				decoded = append(decoded, data[1])
			}
			data = data[2:]
		} else {
			end := min(1+count-maxRepeat, len(data))
			decoded = append(decoded, data[1:end]...)
			data = data[end:]
		}
	}
	return decoded
}

// readPixels returns the first size bytes of pixels in data, or nil if there are fewer.
func readPixels(data []byte, size int, rle bool) []byte {
	if rle {
		data = decodeRLE(data, size)
	}
	if len(data) < size {
		return nil
	}
	return data[:size]
}
