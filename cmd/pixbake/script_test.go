package main

import (
	"encoding/hex"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected text in scripts")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"pixbake": main})
}

// TestScripts runs the transcripts in testdata/script. In addition to testscript's commands, they can use:
//
//	$DEMO               the folder of the demo
//	crlf FILE           give the file CRLF line ends
//	demo                copy the demo here
//	hex FILE DIGITS...  the file holds exactly these bytes
//	unhex FILE DIGITS...  write these bytes to the file
//	status N ARGS...    run pixbake, and want this exit status
func TestScripts(t *testing.T) {
	demo, err := filepath.Abs("../../assets/demo")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:           "../../testdata/script",
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("DEMO", demo)
			// No script may reach the machine's own Bluetooth.
			env.Setenv("DBUS_SYSTEM_BUS_ADDRESS", "unix:path="+filepath.Join(env.WorkDir, "no-bus"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"demo":   func(ts *testscript.TestScript, _ bool, _ []string) { ts.Check(copyDemo(demo, ts.MkAbs("."))) },
			"crlf":   toCRLF,
			"hex":    compareHex,
			"unhex":  writeHex,
			"status": wantStatus,
		},
	})
}

// copyDemo copies the demo, without the files that a build of it has written.
func copyDemo(from, to string) error {
	if err := os.CopyFS(to, os.DirFS(from)); err != nil {
		return err
	}
	return os.RemoveAll(filepath.Join(to, "out"))
}

func compareHex(ts *testscript.TestScript, _ bool, args []string) {
	if got, want := hex.EncodeToString([]byte(ts.ReadFile(args[0]))), strings.Join(args[1:], ""); got != want {
		ts.Fatalf("%s holds\n%s, want\n%s", args[0], got, want)
	}
}

func writeHex(ts *testscript.TestScript, _ bool, args []string) {
	data, err := hex.DecodeString(strings.Join(args[1:], ""))
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), data, 0o666))
}

func wantStatus(ts *testscript.TestScript, _ bool, args []string) {
	got := "exit status 0"
	if err := ts.Exec("pixbake", args[1:]...); err != nil {
		got = err.Error()
	}
	if got != "exit status "+args[0] {
		ts.Fatalf("got %s, want %s", got, args[0])
	}
}

func toCRLF(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.ReplaceAll(ts.ReadFile(args[0]), "\n", "\r\n")), 0o666))
}
