package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// tuneCollector is the command's business, since a library leaves the collector to its host.
func tuneCollector() {
	// This makes it run before a build that is within pixbake's limits passes 1 GiB.
	const softMemoryLimit = 640 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
	// Many small pictures leave little alive, and at the default pace collecting would take a sixth of the time.
	const lazyPercent = 400
	if os.Getenv("GOGC") == "" {
		restoreOnceLarge(debug.SetGCPercent(lazyPercent))
	}
}

// restoreOnceLarge looks at the heap after each collection, and sets the pace back when laziness would cost much memory.
func restoreOnceLarge(percent int) {
	const smallHeap = 24 << 20
	runtime.AddCleanup(new(*int), func(percent int) {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		if stats.NextGC > smallHeap {
			debug.SetGCPercent(percent)
		} else {
			restoreOnceLarge(percent)
		}
	}, percent)
}
