//go:build linux

package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/cmd/internal/chromium"
)

const editorBenchmark = "a changed threshold on 128x64, until the editor shows it"

// dragThreshold is a script that moves the threshold slider 41 times. For each move, it returns
// the milliseconds until the browser has drawn the frame that shows the result.
const dragThreshold = `
	const slider = document.querySelector("input[type=range][aria-label=threshold]");
	const times = [];
	for (let level = 100; level <= 140; level++) {
		await new Promise((resolve) => setTimeout(resolve, 50));
		const start = performance.now();
		await new Promise((resolve) => {
			const observer = new MutationObserver(() => resolve(observer.disconnect()));
			observer.observe(document.querySelector(".result .body"), { childList: true });
			slider.value = level;
			slider.dispatchEvent(new Event("input"));
		});
		await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
		times.push(performance.now() - start);
	}
	return times`

// editorReady is true once the editor shows the source picture, and has built the assets at the top of its list.
const editorReady = `document.querySelector(".crop img")?.naturalWidth &&
	[...document.querySelectorAll("#list a")].slice(0, 10).every((a) => a.textContent.includes("bytes"))`

func imageTable(name, source string) string {
	const table = `[image.%s]
source = %q
width = 128
height = 64
format = "ssd1306"
out = "out/a.h"

`
	return fmt.Sprintf(table, name, source)
}

func (w workspace) timeEditor() {
	small := imageTable("a", "png/0/p000.png")
	tables := []string{small}
	for i := 1; i < 1000; i++ {
		tables = append(tables, imageTable(fmt.Sprint("p", i), fmt.Sprintf("png/0/p%03d.png", i)))
	}
	cases := []struct{ name, manifest string }{
		{"one asset", small},
		{"a 12-megapixel JPEG", imageTable("a", "photo.jpg")},
		{"among 1,000 assets", strings.Join(tables, "")},
	}
	fmt.Printf("%s (median of 41, and the slowest but two)\n", editorBenchmark)
	for _, c := range cases {
		times, err := w.dragInEditor(c.manifest)
		if err != nil {
			fmt.Printf("  %-22s left out: %v\n", c.name, err)
			continue
		}
		slices.Sort(times)
		median := times[len(times)/2]
		thirdSlowest := times[len(times)-3]
		fmt.Printf("  %-22s %8.1f ms %8.1f ms\n", c.name, median, thirdSlowest)
	}
}

// dragInEditor opens the manifest's asset "a" in the editor, and returns the times that dragThreshold measures.
func (w workspace) dragInEditor(manifest string) (times []float64, err error) {
	if err := os.WriteFile(filepath.Join(w.dir, "edit.toml"), []byte(manifest), 0o666); err != nil {
		return nil, err
	}
	cmd := exec.Command(w.programs["pixbake"], "edit", "a", "--no-open", "-f", "edit.toml")
	cmd.Dir = w.dir
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	defer func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	}()
	url, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		return nil, err
	}
	browser, err := chromium.Start("chromium", filepath.Join(w.dir, "profile"))
	if err != nil {
		return nil, err
	}
	defer browser.Close()
	if err := browser.Open(strings.TrimSpace(url)); err != nil {
		return nil, err
	}
	if err := browser.Await(editorReady); err != nil {
		return nil, err
	}
	err = browser.Eval(dragThreshold, &times)
	return times, err
}
