//go:build linux && !noflash

package main

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/sim"
)

func planCases() flashCases {
	return flashCases{
		"dry run of an m1-8": func(d *desk) {
			line := sim.NewLine(d, nil)
			if got := strings.Join(d.dryRun("serial --port "+line.Name, "1200 baud"), ""); got != barPayload {
				d.Errorf("got  %s\nwant %s", got, barPayload)
			}
			d.runsAt(line, 38400)
			d.received(line, "")
		},
		"dry run of the BLE badge": func(d *desk) {
			d.picture("a.png", letterA)
			packets := d.dryRun("--model ble-12x48 a.png --motion freeze", "DATS", "MODE freeze")
			if got := fmt.Sprint(packets); got != capturedA {
				d.Errorf("got  %s\nwant %s", got, capturedA)
			}
		},
		"dry run of an LSLED": func(d *desk) {
			got := d.dryRun("wang", "the time")
			if len(got) != 9 || !strings.HasPrefix(got[0], "77616e67") || len(got[8]) != 32 {
				d.Errorf("got %s, want 9 whole packets", got)
			}
		},
		"dry run of a font": func(d *desk) {
			d.write("clear.MCM", "MAX7456"+strings.Repeat("\n01010101", 256*64))
			got := d.dryRun("clear.MCM", "write character 65", "reboot")
			if want := "244d3c375741" + strings.Repeat("55", 54) + "21"; len(got) != 4+256+1 || got[4+0x41] != want {
				d.Errorf("%d packets, want 261 with %s", len(got), want)
			}
		},
		"pictures come before texts": func(d *desk) {
			got := strings.Join(d.dryRun("--model m1-8 --text a,b --rows 12 bar.png -b 1200"), "")
			if widths := got[2*17:][:16]; widths != "0000000100010003" {
				d.Errorf("the offsets and widths are %s, want one column and then three", widths)
			}
		},
		"help": func(d *desk) {
			help := d.succeeds("flash --help", "--speed1 to --speed8", "--device")
			if strings.Contains(help, "--speed3") {
				d.Error("each slot's flags are listed")
			}
		},
		"calls that do not parse": func(d *desk) {
			for _, call := range []string{
				"", "tag wang", "--model m1-8", "--text Hi", "--model m1-8 bar.png --speed9 1",
			} {
				if code, _, _ := d.run("flash " + call); code != 2 {
					d.Errorf("exit code %d, want 2", code)
				}
			}
		},
		// There is no bus and no port here, so reaching for a device would give another message.
		"refusals before a device is opened": func(d *desk) {
			d.picture("wide.png", drawing(6000, 12, func(x, y int) bool { return x%12 == y }))
			d.write("cut.mcm", "MAX7456\n01010101")
			d.write("bare.toml", "[image.bare]\npixels = '#.'")
			for call, want := range map[string]string{
				"--model m1-8 wide.png":                         "2040",
				"--model lsled-12x48 wide.png":                  "8192",
				"--model m1-8" + strings.Repeat(" bar.png", 9):  "9 slots",
				"--model ble-12x48 bar.png bar.png":             "2 slots",
				"--model ble-12x48 bar.png --blink1":            "blink",
				"--model ble-12x48 bar.png --motion laser":      "laser",
				"--model ble-12x48 bar.png --lines 11":          "rows",
				"--model m1-8 bar.png --brightness 5":           "1 to 4",
				"--model ble-12x48 bar.png --speed=-1":          "0 to 255",
				"--model m1-8 bar.png --frame-pitch 44":         "means nothing",
				"--model lsled-11x44 bar.png --frame-pitch 0":   "--frame-pitch is 0",
				"--model m1-8 --text=":                          "--text is empty",
				"--model m1-8 bar.png --speed1 0":               "1 to 8",
				"--model m1-8 bar.png --motion1 lfet":           `"left"`,
				"--model m1-8 bar.png --speed2 1":               "slot 2",
				"--model m1-8 bar.png -l 0":                     "--lines is 0",
				"--model m1-8 bar.png -t 255":                   "0 to 254",
				"--model m1-8 bar.png --font 5x7":               "without --text",
				"--model m1-8 --text Hi -t 9":                   "without a picture",
				"--model m1-8 missing.png":                      "missing.png",
				"--model m1-8 Hello":                            `--text "Hello"`,
				"--model m18 bar.png":                           "m1-8",
				"serial --address " + badgeAddress:              "--address means nothing for the m1-8 badge",
				"serial --force":                                "--force means nothing",
				"serial --baud 0":                               "--baud is 0",
				"serial --blink3":                               "without --model",
				"tag --port ./port":                             "--port means nothing",
				"tag --wait 1s":                                 "--wait means nothing",
				"plain --wait=-1s":                              "--wait is -1s",
				"tag --pin 1234":                                "--pin means nothing",
				"tag --address AA:BB":                           "not a Bluetooth address",
				"tag --scan 0s":                                 "--scan is 0s",
				"wang --pin 12a4":                               "not a PIN",
				"plain --port ./port --address " + badgeAddress: "--address means nothing",
				"plain --characteristic ffe":                    "not a UUID",
				"plain --service ffe0":                          "give --characteristic",
				"bare -f bare.toml":                             "give its table a format",
				"seriel":                                        `"serial"`,
				"bar.png":                                       "add --model",
				"missing.mcm":                                   "cannot read missing.mcm",
				"cut.mcm":                                       "cut.mcm: ",
			} {
				d.fails("flash "+call, want)
			}
		},
	}
}

// dryRun returns the packets listed, each of which must have a meaning.
func (d *desk) dryRun(arguments string, want ...string) (packets []string) {
	d.Helper()
	for line := range strings.Lines(d.succeeds("flash --dry-run "+arguments, want...)) {
		switch words := strings.Fields(line); {
		case len(words) < 2:
			d.Errorf("no meaning in %q", line)
		case words[0] != "#":
			packets = append(packets, words[0])
		}
	}
	return packets
}

func TestHardwareLibrariesStayOut(t *testing.T) {
	t.Parallel()
	hardware := regexp.MustCompile(`(?m)^(go\.bug\.st/serial|tinygo\.org/x/bluetooth|github\.com/godbus/).*`)
	for packages, wanted := range map[string]bool{
		".":                             true,
		"-tags=noflash .":               false,
		"../../gen/... ../../codec/...": false,
	} {
		args := strings.Fields("list -buildvcs=false -deps " + packages)
		deps, err := exec.CommandContext(t.Context(), "go", args...).Output()
		if found := hardware.FindAll(deps, -1); err != nil || (found != nil) != wanted {
			t.Errorf("%s imports %q: %v", packages, found, err)
		}
	}
}

func TestWithoutFlash(t *testing.T) {
	t.Parallel()
	d := newDesk(t, buildCommand(t, "-tags=noflash"))
	for _, call := range []string{"flash", "flash tag --dry-run", "flash --model m1-8 -d ./port bar.png", "devices"} {
		d.fails(call, "built with -tags noflash", "go install")
	}
	d.succeeds("formats", "ssd1306")
}
