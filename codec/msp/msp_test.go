package msp_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec/mcm"
	"github.com/pixbake/pixbake/codec/msp"
	"github.com/pixbake/pixbake/testdata/need"
)

const ack = "$M>\x00WW"

func Example() {
	request, _ := msp.Encode(msp.Frame{Direction: msp.Request, Command: msp.Variant})
	fmt.Printf("%q\n", request)

	reply, _, _ := msp.Decode([]byte("noise$M>\x04\x02BTFL\x1a"))
	fmt.Println(msp.DecodeVariant(reply.Payload))
	// Output:
	// "$M<\x00\x02\x02"
	// BTFL <nil>
}

func TestEncode(t *testing.T) {
	transparent := mcm.Blank()
	pixels := strings.Repeat("55", 54)
	for want, frame := range map[string]msp.Frame{
		"244d3e005757": {Direction: msp.Reply, Command: msp.CharWrite},
		"244d3c375741" + pixels + "21": {
			Direction: msp.Request,
			Command:   msp.CharWrite,
			Payload:   msp.EncodeChar(0x41, transparent),
		},
		"244d3c3757ff" + pixels + "9f": {
			Direction: msp.Request,
			Command:   msp.CharWrite,
			Payload:   msp.EncodeChar(255, transparent),
		},
		"244d3c38570001" + pixels + "6e": {
			Direction: msp.Request,
			Command:   msp.CharWrite,
			Payload:   msp.EncodeChar(256, transparent),
		},

		"244d3efe54" + strings.Repeat("00", 254) + "aa": {
			Direction: msp.Reply,
			Command:   msp.OSDConfig,
			Payload:   make([]byte, 254),
		},
		"244d3eff54ff00" + strings.Repeat("00", 255) + "54": {
			Direction: msp.Reply,
			Command:   msp.OSDConfig,
			Payload:   make([]byte, 255),
		},
	} {
		if got, err := msp.Encode(frame); err != nil || hex.EncodeToString(got) != want {
			t.Errorf("got %x, %v\nwant %s", got, err, want)
		}
	}
	for _, frame := range []msp.Frame{{}, {Direction: msp.Request, Payload: make([]byte, 1<<16)}} {
		if _, err := msp.Encode(frame); err == nil {
			t.Errorf("direction %q with %d bytes was encoded", frame.Direction, len(frame.Payload))
		}
	}
}

func TestDecodeSkipsNoise(t *testing.T) {
	for _, noise := range []string{
		"",
		"# CLI\r\n",
		"$",
		"$$M",
		"$M>",
		"$X>",
		"$M>\x00WX",
		"$M>\x40W",
		"$M>\xffT\xff\xff",
		"$M>\xffT\x00\x00\xab",
	} {
		f, rest, ok := msp.Decode([]byte(noise + ack + "$M"))
		wrongFrame := f.Direction != msp.Reply || f.Command != msp.CharWrite || len(f.Payload) != 0
		if !ok || wrongFrame || string(rest) != "$M" {
			t.Errorf("after %q: got %v, %q, %v", noise, f, rest, ok)
		}
	}
}

func TestDecodeKeepsOnlyWhatMayBecomeAFrame(t *testing.T) {
	for stream, want := range map[string]string{
		"noise":       "",
		"noise$":      "$",
		"$X$M>\x02W$": "$M>\x02W$",
		"$M>\x00WX":   "",
	} {
		if _, rest, ok := msp.Decode([]byte(stream)); ok || string(rest) != want {
			t.Errorf("%q: got %q, %v; want %q", stream, rest, ok, want)
		}
	}
}

func TestFramesSurviveBeingCutAnywhere(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		want := msp.Frame{
			Direction: rapid.SampledFrom([]msp.Direction{msp.Request, msp.Reply, msp.Refusal}).Draw(t, "direction"),
			Command:   msp.Command(rapid.Byte().Draw(t, "command")),
			Payload: rapid.SliceOfN(rapid.Byte(), rapid.SampledFrom([]int{0, 250}).Draw(t, "least"), 300).
				Draw(t, "payload"),
		}
		wire, err := msp.Encode(want)
		if err != nil {
			t.Fatal(err)
		}
		cut := rapid.IntRange(0, len(wire)-1).Draw(t, "cut")
		_, rest, early := msp.Decode(wire[:cut])
		got, rest, ok := msp.Decode(slices.Concat(rest, wire[cut:]))
		if early || !ok || len(rest) != 0 ||
			got.Direction != want.Direction || got.Command != want.Command || !bytes.Equal(got.Payload, want.Payload) {
			t.Fatalf("got %v and %q (%v, %v), want %v", got, rest, early, ok, want)
		}
	})
}

func TestReplies(t *testing.T) {
	got := fmt.Sprintln(msp.DecodeVersion([]byte{0, 1, 46, 9})) +
		fmt.Sprintln(msp.DecodeVersion([]byte{0, 1})) +
		fmt.Sprintln(msp.DecodeVariant([]byte("INAV7"))) +
		fmt.Sprintln(msp.DecodeArmed([]byte{0, 0, 0, 0, 0, 0, 1})) +
		fmt.Sprintln(msp.DecodeArmed([]byte{1, 1, 1, 1, 1, 1, 0xfe, 1})) +
		fmt.Sprintln(msp.DecodeOSD([]byte{0x11})) +
		fmt.Sprintln(msp.DecodeOSD([]byte{0x61, 0xff}))
	const want = `{1 46} <nil>
{0 0} the reply has 2 bytes, and needs 3
INAV <nil>
true <nil>
false <nil>
{true false} <nil>
{false true} <nil>
`
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(ack + "$M!\x00WW$M>\x03\x01\x00\x01\x2e\x2d"))
	f.Add([]byte("$M>\x40W$M>\x04\x02BTFL\x1a$M"))
	f.Add([]byte("$M>\xffT\xff\x00" + strings.Repeat("\x00", 255) + "T"))
	f.Fuzz(func(t *testing.T, stream []byte) {
		for {
			frame, rest, ok := msp.Decode(stream)
			if !bytes.HasSuffix(stream, rest) {
				t.Fatalf("%q is not the end of %q", rest, stream)
			}
			if !ok {
				return
			}
			wire, err := msp.Encode(frame)
			if err != nil || !bytes.HasSuffix(stream[:len(stream)-len(rest)], wire) {
				t.Fatalf("%v (%v) is not in %q", frame, err, stream)
			}
			_, version := msp.DecodeVersion(frame.Payload)
			_, variant := msp.DecodeVariant(frame.Payload)
			_, armed := msp.DecodeArmed(frame.Payload)
			_, osd := msp.DecodeOSD(frame.Payload)
			for least, err := range map[int]error{3: version, 4: variant, 7: armed, 1: osd} {
				if (err != nil) != (len(frame.Payload) < least) {
					t.Fatalf("a reply of %d bytes that needs %d: %v", len(frame.Payload), least, err)
				}
			}
			stream = rest
		}
	})
}
