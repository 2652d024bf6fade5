package lvgl

// A slidingMin finds the cheapest candidate in a sliding window, in constant
// amortised time. It is a monotonic queue: a new candidate removes all older
// candidates that are not cheaper, since those can never be the minimum again.
type slidingMin struct {
	// The queue is candidates[first:], from the oldest and cheapest to the newest.
	candidates []candidate
	first      int
}

type candidate struct{ index, cost int }

func (q *slidingMin) push(index, cost int) {
	end := len(q.candidates)
	for end > q.first && q.candidates[end-1].cost >= cost {
		end--
	}
	if end == q.first { // the queue is empty, so reuse its memory
		end, q.first = 0, 0
	}
	q.candidates = append(q.candidates[:end], candidate{index, cost})
}

// cheapest returns the cheapest candidate, which is also the oldest in the queue.
func (q *slidingMin) cheapest() candidate { return q.candidates[q.first] }

// dropCheapest removes the cheapest candidate, once the window has moved past it.
func (q *slidingMin) dropCheapest() { q.first++ }
