package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// tuneCollector sets up the garbage collector, unless the environment has done so.
// The command does this because a library must leave the collector to the program that uses it.
func tuneCollector() {
	// This keeps any build that is within pixbake's limits under 1 GiB.
	const softMemoryLimit = 640 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
	// A build of many small pictures has a small live heap. At the default GOGC,
	// it would spend a sixth of its time on collections.
	const smallHeapPercent = 400
	if os.Getenv("GOGC") == "" {
		restoreOnceLarge(debug.SetGCPercent(smallHeapPercent))
	}
}

// restoreOnceLarge sets GOGC back to percent once the heap is large, where a high GOGC would cost much memory.
func restoreOnceLarge(percent int) {
	const smallHeap = 24 << 20
	// Nothing refers to the new object, so its cleanup runs after the next collection.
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
