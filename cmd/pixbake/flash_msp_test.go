//go:build linux && !noflash

package main

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/sim"
)

func mspCases() flashCases {
	cases := flashCases{
		"an osd asset": func(d *desk) {
			board := sim.Betaflight()
			line := sim.NewLine(d, board.Receive)
			glyph := drawing(12, 18, func(x, y int) bool { return x == y/2 })
			d.picture("glyph.png", glyph)
			d.font(256)
			d.write("pixbake.toml",
				"[osd.quad]\nsource = 'font.mcm'\nglyphs = {0x41 = 'glyph.png'}\nport = '"+line.Name+"'")
			d.succeeds("flash quad", "256 characters written to Betaflight;")
			d.runsAt(line, 115200)
			line.Received()
			if got := board.Picture(0x41); got != glyph || len(board.Stray) > 0 || !board.Rebooted {
				d.Errorf("stray bytes %q, rebooted %v, character 0x41:\n%swant\n%s",
					board.Stray, board.Rebooted, got, glyph)
			}
		},
		"INAV, with two pages": func(d *desk) { d.uploads(sim.INAV(), d.font(512, 255, 256), "") },
		"INAV, whose chip has one page": func(d *desk) {
			board := sim.INAV()
			board.Pages = 1
			d.uploads(board, d.font(512, 255, 256)[:256], "")
		},
		"INAV without command 101": func(d *desk) {
			board := sim.INAV()
			board.Refuses = []byte{101}
			board.Fates = only(map[int]sim.Fate{7: sim.Lost, 8: sim.Lost})
			d.uploads(board, d.font(256, 255), "")
		},
		"INAV without command 101, armed": func(d *desk) {
			board := sim.INAV()
			board.Refuses = []byte{101}
			board.Armed = true
			d.font(256, 255)
			d.refused(board, "", "the board is armed")
		},
		"INAV with NTSC": func(d *desk) {
			board := sim.INAV()
			board.VideoSystem = 2
			d.uploads(board, d.font(256, 255), "")
		},
		"INAV that tells nothing of its OSD": func(d *desk) {
			board := sim.INAV()
			board.Refuses = []byte{36, 84, 255}
			d.uploads(board, d.font(256, 255), "")
		},
		// INAV's videoSystem_e has HDZERO (formerly HD) at 3, and ends with DJI_NATIVE at 8.
		"INAV with digital video": func(d *desk) {
			d.font(256, 255)
			for system := byte(3); system <= 8; system++ {
				board := sim.INAV()
				board.VideoSystem = system
				d.refused(board, "--force", "set up for digital video", "install the font in the goggles")
			}
		},
		"INAV, forced":       func(d *desk) { d.uploads(sim.INAV(), d.font(256), "--force") },
		"Betaflight, forced": func(d *desk) { d.uploads(sim.Betaflight(), d.font(256, 255), "--force") },
		"Betaflight before it told of detection": func(d *desk) {
			board := &sim.Board{Variant: "BTFL", APIMinor: 42, OSDFlags: 0x11, Pages: 1}
			d.holds(d.uploads(board, d.font(256), ""), "does not say whether its OSD chip is powered")
		},
		"512 characters on Betaflight": func(d *desk) {
			d.font(512)
			d.refused(sim.Betaflight(), "--force", "512", "256")
		},
		"no marker on INAV": func(d *desk) {
			d.font(256)
			d.refused(sim.INAV(), "", "INVALID FONT", "--force")
		},
		"INAV's font on Betaflight": func(d *desk) {
			d.font(256, 255)
			d.refused(sim.Betaflight(), "", "INAV font", "--force")
		},
		"Ctrl-C": func(d *desk) {
			d.font(256)
			board := sim.Betaflight()
			board.Fates = d.interruptFrom(100)
			d.halts(board, "interrupted", "of 256 characters", "part old and part new", "OSD is off")
		},
		"unplugged halfway": func(d *desk) {
			d.font(256)
			board := sim.Betaflight()
			board.Fates = from(100, sim.Unplugs)
			d.halts(board, "disconnected", "of 256 characters")
		},
		"no acknowledgement": func(d *desk) {
			d.font(256)
			board := sim.Betaflight()
			board.Fates = from(100, sim.Lost)
			d.halts(board, "no reply to 3 attempts", "of 256 characters")
		},
	}

	for name, trouble := range map[string]func(*sim.Board){
		"no trouble":                 func(*sim.Board) {},
		"a lost frame":               func(b *sim.Board) { b.Fates = only(map[int]sim.Fate{7: sim.Lost}) },
		"lost bytes":                 func(b *sim.Board) { b.Fates = only(map[int]sim.Fate{7: sim.Clipped}) },
		"a late reply, then a loss":  func(b *sim.Board) { b.Fates = only(map[int]sim.Fate{7: sim.Late, 9: sim.Lost}) },
		"noise between frames":       func(b *sim.Board) { b.Noise = "\x00$M>\xf0junk$$M<\x00WW$M>\x01lxx" },
		"a port that goes at reboot": func(b *sim.Board) { b.Vanishes = true },
	} {
		cases["the font arrives with "+name] = func(d *desk) {
			board := sim.Betaflight()
			trouble(board)
			d.uploads(board, d.font(256), "")
		}
	}

	for want, fault := range map[string]func(*sim.Board){
		"the board is armed":           func(b *sim.Board) { b.Armed = true },
		"does not detect its OSD chip": func(b *sim.Board) { b.OSDFlags = 0x11 },
		"keeps its font in the goggle": func(b *sim.Board) { b.OSDFlags = 0x61 },
		"restart the board":            func(b *sim.Board) { b.OSDFlags = 0x11 },
		"a restart of the board":       func(b *sim.Board) { b.OSDFlags = 0x01 },
		"has no MAX7456":               func(b *sim.Board) { b.Refuses = []byte{84} },
		"powered only by the battery":  func(b *sim.Board) { b.Refuses = []byte{87} },
		"refused MSP command 101":      func(b *sim.Board) { b.Refuses = []byte{101} },
		`firmware is "ARDU"`:           func(b *sim.Board) { b.Variant = "ARDU" },
		"has 2 bytes, and needs 4":     func(b *sim.Board) { b.Variant = "BT" },
		"only noise":                   func(b *sim.Board) { b.Noise, b.Mute = "$M>\x03\x01garbled", true },
		"no reply to 3 attempts":       func(b *sim.Board) { b.Mute = true },
	} {
		cases[want] = func(d *desk) {
			board := sim.Betaflight()
			fault(board)
			d.font(256)
			d.refused(board, "--force", want)
		}
	}

	for want, fault := range map[string]func(*sim.Board){
		"digital video over MSP DisplayPort": func(b *sim.Board) { b.DisplayPort = true },
		"OSD feature is off":                 func(b *sim.Board) { b.OSDOff = true },
		"built without an OSD":               func(b *sim.Board) { b.OSDFlags = 0 },
	} {
		cases["INAV: "+want] = func(d *desk) {
			board := sim.INAV()
			fault(board)
			d.font(256)
			d.refused(board, "--force", want)
		}
	}
	return cases
}

// only gives fates to the writes with these numbers. All other writes arrive.
func only(fates map[int]sim.Fate) sim.Fates {
	return func(n int) sim.Fate { return fates[n] }
}

// font writes font.mcm and returns the pixels of its characters, which all differ.
// They are filled with "#" and "R", which must never reach a board outside an MSP frame.
// The characters at the indexes in markers start with INAV's metadata.
func (d *desk) font(count int, markers ...int) [][]byte {
	var chars [][]byte
	var text strings.Builder
	text.WriteString("MAX7456")
	filler := strings.Repeat(fmt.Sprintf("\r\n%08b\r\n%08b", '#', 'R'), 29)
	for i := range count {
		char := append([]byte{byte(i), byte(i >> 8)}, bytes.Repeat([]byte("#R"), 31)...)
		if slices.Contains(markers, i) {
			copy(char, "INAV\x03")
		}
		for _, b := range char[:6] {
			fmt.Fprintf(&text, "\r\n%08b", b)
		}
		text.WriteString(filler)
		chars = append(chars, char[:54])
	}
	d.write("font.mcm", text.String())
	return chars
}

// uploads sends font.mcm, and wants the chip to end up with chars.
func (d *desk) uploads(board *sim.Board, chars [][]byte, flags string) (stdout string) {
	d.Helper()
	line := sim.NewLine(d, board.Receive)
	stdout = d.succeeds("flash font.mcm --port "+line.Name+" "+flags, "characters written")
	line.Received()
	for i, want := range chars {
		if got := board.Chars[i]; !bytes.Equal(got, want) {
			d.Fatalf("character %d is %x, want %x", i, got, want)
		}
	}
	dangerous := bytes.ContainsAny(board.Stray, "#R\x02")
	unexplained := board.Fates == nil && len(board.Stray) > 0
	if dangerous || unexplained || !board.Rebooted {
		d.Errorf("bytes outside a frame: %q; rebooted: %v", board.Stray, board.Rebooted)
	}
	return stdout
}

func (d *desk) halts(board *sim.Board, want ...string) {
	d.Helper()
	line := sim.NewLine(d, board.Receive)
	d.fails("flash font.mcm --port "+line.Name, want...)
	line.Received()
	if board.Rebooted || len(board.Stray) > 0 {
		d.Errorf("bytes outside a frame: %q; rebooted: %v", board.Stray, board.Rebooted)
	}
}

func (d *desk) refused(board *sim.Board, flags string, want ...string) {
	d.Helper()
	line := sim.NewLine(d, board.Receive)
	d.fails("flash font.mcm --port "+line.Name+" "+flags, append(want, "the device is unchanged")...)
	line.Received()
	if board.Rebooted || len(board.Stray) > 0 || len(board.Chars) > 0 {
		d.Errorf("%d characters written; bytes outside a frame: %q; rebooted: %v",
			len(board.Chars), board.Stray, board.Rebooted)
	}
}
