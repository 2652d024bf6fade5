package lvgl

// A window gives the cheapest of its entries, which leave in the order in
// which they came: a sliding minimum. It keeps only those that may yet be that.
type window struct {
	entries []entry // from first on, rising in cost
	first   int
}

type entry struct{ key, cost int }

func (w *window) push(key, cost int) {
	n := len(w.entries)
	for n > w.first && w.entries[n-1].cost >= cost {
		n--
	}
	if n == w.first {
		n, w.first = 0, 0
	}
	w.entries = append(w.entries[:n], entry{key, cost})
}

// least returns the cheapest entry, which is also the oldest that is kept.
func (w *window) least() entry { return w.entries[w.first] }

// drop removes the entry that least returns.
func (w *window) drop() { w.first++ }
