//go:build linux

package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/cmd/internal/chromium"
)

const editorWork = "a changed threshold on 128x64, until the editor shows it"

// dragThreshold returns the milliseconds from each move of the slider to the end of the frame that has its result.
const dragThreshold = `
	const slider = document.querySelector("input[type=range][aria-label=threshold]");
	const times = [];
	for (let level = 100; level <= 140; level++) {
		await new Promise((go) => setTimeout(go, 50));
		const start = performance.now();
		await new Promise((go) => {
			const observer = new MutationObserver(() => go(observer.disconnect()));
			observer.observe(document.querySelector(".result .body"), { childList: true });
			slider.value = level;
			slider.dispatchEvent(new Event("input"));
		});
		await new Promise((go) => requestAnimationFrame(() => setTimeout(go)));
		times.push(performance.now() - start);
	}
	return times`

func (t track) timeEditor() {
	table := func(name, source string) string {
		return fmt.Sprintf("[image.%s]\nsource = %q\nwidth = 128\nheight = 64\nformat = \"ssd1306\"\nout = \"out/a.h\"\n\n", name, source)
	}
	small := table("a", "png/0/p000.png")
	tables := []string{small}
	for i := 1; i < 1000; i++ {
		tables = append(tables, table(fmt.Sprint("p", i), fmt.Sprintf("png/0/p%03d.png", i)))
	}
	fmt.Printf("%s (median of 41, and the slowest but two)\n", editorWork)
	for _, c := range [][2]string{{"one asset", small}, {"a 12-megapixel JPEG", table("a", "photo.jpg")}, {"among 1,000 assets", strings.Join(tables, "")}} {
		times, err := t.dragInEditor(c[1])
		if err != nil {
			fmt.Printf("  %-22s left out: %v\n", c[0], err)
			continue
		}
		slices.Sort(times)
		fmt.Printf("  %-22s %8.1f ms %8.1f ms\n", c[0], times[len(times)/2], times[len(times)-3])
	}
}

func (t track) dragInEditor(manifest string) (times []float64, err error) {
	cmd := exec.Command(t.programs["pixbake"], "edit", "a", "--no-open", "-f", "edit.toml")
	cmd.Dir = t.dir
	stdout, err := cmd.StdoutPipe()
	if err := errors.Join(err, os.WriteFile(filepath.Join(t.dir, "edit.toml"), []byte(manifest), 0o666), cmd.Start()); err != nil {
		return nil, err
	}
	defer func() { _, _ = cmd.Process.Kill(), cmd.Wait() }()
	url, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		return nil, err
	}
	browser, err := chromium.Start("chromium", filepath.Join(t.dir, "profile"))
	if err != nil {
		return nil, err
	}
	defer browser.Close()
	if err := browser.Open(strings.TrimSpace(url)); err != nil {
		return nil, err
	}
	// It is open once the source shows, and the thumbnails that are in sight.
	if err := browser.Await(`document.querySelector(".crop img")?.naturalWidth && [...document.querySelectorAll("#list a")].slice(0, 10).every((a) => a.textContent.includes("bytes"))`); err != nil {
		return nil, err
	}
	err = browser.Eval(dragThreshold, &times)
	return times, err
}
