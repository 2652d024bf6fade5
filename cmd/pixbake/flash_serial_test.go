//go:build linux && !noflash

package main

import (
	"bytes"
	"encoding/hex"
	"os"
	"strings"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/sim"
)

// barPayload is what m18write sends for leftBar.
var barPayload = "4168656c6c6f0000404040404040404000" +
	"0000000100010000000100000001000000010000000100000001000000010000" +
	"0000000000" + strings.Repeat("80", 12) + strings.Repeat("00", 32)

func serialCases() flashCases {
	return flashCases{
		"m18write's flags": func(d *desk) {
			line := sim.NewLine(d, nil)
			d.succeeds("flash --model m1-8 -d "+line.Name+" --brightness 2"+
				" diag.png --speed1 8 --motion1=laser --blink1"+
				" bar.png --speed2 1 --motion2 snow --border2", "122 bytes sent")
			d.runsAt(line, 1200)
			paddedDiagonal := drawing(16, 12, func(x, y int) bool { return x == y })
			d.shows(sim.M18(d, line.Received(), 12), sim.Show{Brightness: 2, Slots: []sim.Slot{
				{Picture: paddedDiagonal, Motion: "laser", Speed: 8, Blink: true},
				{Picture: leftBar, Motion: "snow", Speed: 1, Border: true},
			}})
		},
		"lines, threshold and baud": func(d *desk) {
			line := sim.NewLine(d, nil)
			d.picture("greys.png", strings.Repeat(".12#.12#\n", 11))
			d.succeeds("flash --model m1-8 --device " + line.Name + " -b 9600 -l 11 -t 101 greys.png")
			d.runsAt(line, 9600)
			d.shows(sim.M18(d, line.Received(), 11), sim.Show{Brightness: 4, Slots: []sim.Slot{
				{Picture: strings.Repeat("..##..##\n", 11), Motion: "left", Speed: 5},
			}})
		},
		"each slot has its own flags": func(d *desk) {
			line := sim.NewLine(d, nil)
			want := sim.Show{Brightness: 4}
			call := "flash --model m1-8 --port " + line.Name + strings.Repeat(" bar.png", 8)
			for i, motion := range strings.Fields("right up down freeze animation snow curtain laser") {
				n := string(rune('1' + i))
				call += " --speed" + n + " " + n + " --motion" + n + " " + motion
				slot := sim.Slot{Picture: leftBar, Motion: motion, Speed: i + 1}
				if i%2 == 0 {
					call += " --blink" + n
					slot.Blink = true
				} else {
					call += " --border" + n
					slot.Border = true
				}
				want.Slots = append(want.Slots, slot)
			}
			d.succeeds(call)
			d.shows(sim.M18(d, line.Received(), 12), want)
		},
		"the manifest's port, unless a flag overrides it": func(d *desk) {
			own, other := sim.NewLine(d, nil), sim.NewLine(d, nil)
			d.write("sub/my.toml", "[image.broken]\nsource = 'missing.png'\n"+
				"[badge.b]\nmodel = 'm1-8'\nport = '"+own.Name+"'\nbaud = 2400\nslot = [{source = '../bar.png'}]")
			d.succeeds("flash b -f sub/my.toml")
			d.succeeds("flash b -f sub/my.toml --baud 4800 --port " + other.Name)
			d.runsAt(own, 2400)
			d.runsAt(other, 4800)
			d.received(own, barPayload)
			d.received(other, barPayload)
		},
		"plain bytes": func(d *desk) {
			line := sim.NewLine(d, nil)
			d.write("pixbake.toml", "[image.art]\nsource = '*.png'\nformat = 'gfx'")
			d.fails("flash art --port "+line.Name, "art_bar, art_diag")
			d.succeeds("flash art_diag --wait 0 --port "+line.Name, "24 bytes sent", "nothing confirms")
			d.runsAt(line, 115200)
			d.received(line, "800040002000100008000400020001000080004000200010")
		},
		"a board that resets gets every byte after the default wait": func(d *desk) {
			uno := &sim.Uno{Started: time.Now().Add(2 * time.Second)}
			line := sim.NewLine(d, uno.Receive)
			d.succeeds("flash plain --port "+line.Name, "72 bytes sent")
			if sent := line.Received(); !bytes.Equal(uno.Sketch, sent) {
				d.Errorf("the sketch got %d of %d bytes", len(uno.Sketch), len(sent))
			}
		},
		"a badge waits on request": func(d *desk) {
			uno := &sim.Uno{Started: time.Now().Add(time.Second)}
			line := sim.NewLine(d, uno.Receive)
			d.succeeds("flash serial --wait 1s --port " + line.Name)
			line.Received()
			if got := hex.EncodeToString(uno.Sketch); got != barPayload {
				d.Errorf("the badge got %s", got)
			}
		},
		"Ctrl-C while waiting": func(d *desk) {
			line := sim.NewLine(d, nil)
			// On a terminal, the first thing that the command prints is that it is waiting.
			var once sync.Once
			screen := sim.NewLine(d, func(*sim.Line, byte) { once.Do(d.interrupt) })
			d.terminal = screen.Near()
			d.fails("flash plain --wait 1h --port " + line.Name)
			d.holds(string(screen.Received()), "waiting 1h", "interrupted", "nothing was sent")
			d.received(line, "")
		},
		"a progress bar on a terminal": func(d *desk) {
			line, screen := sim.NewLine(d, nil), sim.NewLine(d, nil)
			d.terminal = screen.Near()
			d.succeeds("flash serial --port " + line.Name)
			d.holds(string(screen.Received()),
				"\r[------------------------]   0%", "\r[##############----------]  61%", "100%")
		},

		"no such port": func(d *desk) {
			d.fails("flash serial --port ./ttyUSB9", "./ttyUSB9: no such port", "pixbake devices")
		},
		"not a port": func(d *desk) { d.fails("flash serial --port bar.png", "not a serial port") },
		"no permission": func(d *desk) {
			line := sim.NewLine(d, nil)
			d.must(os.Chmod(line.Name, 0))
			if os.Geteuid() == 0 { // Root opens anything.
				d.user = &syscall.Credential{Uid: 65534, Gid: 65534}
			}
			d.fails("flash serial --port "+line.Name, "no permission", "dialout")
		},
		"busy, held exclusively": func(d *desk) {
			line := sim.NewLine(d, nil)
			d.must(unix.IoctlSetInt(int(line.Near().Fd()), unix.TIOCEXCL, 0))
			d.fails("flash serial --port "+line.Name, "busy", "close the configurator")
			d.received(line, "")
		},
		"busy, locked": func(d *desk) {
			line := sim.NewLine(d, nil)
			d.must(unix.Flock(int(line.Near().Fd()), unix.LOCK_EX))
			d.fails("flash serial --port "+line.Name, "busy", "close the configurator")
			d.received(line, "")
		},
		"a write that never returns": func(d *desk) {
			line := sim.NewLine(d, nil)
			line.Stall()
			d.fails("flash serial --port "+line.Name, "did not finish within 5s", "0 of 98 bytes", "broken message")
		},
		"unplugged halfway": func(d *desk) {
			line := d.halfway((*sim.Line).Unplug)
			d.fails("flash big --wait 0 --port "+line.Name, "disconnected", "cable", "of 270000 bytes")
		},
		"Ctrl-C": func(d *desk) {
			line := d.halfway(func(line *sim.Line) {
				line.Stall()
				d.interrupt()
			})
			d.fails("flash big --wait 0 --port "+line.Name, "interrupted", "of 270000 bytes", "may hold a part")
		},
	}
}

func (d *desk) runsAt(line *sim.Line, baud int) {
	d.Helper()
	if got := line.Baud(); got != baud {
		d.Errorf("the line runs at %d baud, want %d", got, baud)
	}
}

func (d *desk) received(line *sim.Line, want string) {
	d.Helper()
	if got := hex.EncodeToString(line.Received()); got != want {
		d.Errorf("the device received %q, want %q", got, want)
	}
}

// halfway returns a serial line that calls act partway through receiving the asset "big".
// That asset is larger than the buffers of a pseudo-terminal.
func (d *desk) halfway(act func(*sim.Line)) *sim.Line {
	d.write("pixbake.toml", "[image.big]\nsource = 'diag.png'\nwidth = 300\nformat = 'rgb888'")
	received := 0
	return sim.NewLine(d, func(line *sim.Line, _ byte) {
		received++
		if received == 10_000 {
			act(line)
		}
	})
}
