package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"os"
	"testing"
)

func TestAnInterruptedBuildHasACode(t *testing.T) {
	t.Parallel()
	out := newProject(t).path("a.h")
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	var stdout bytes.Buffer
	args := []string{"image", "--pixels", "#.", "--format", "gfx", "-o", out, "--json"}
	if status := run(&app{ctx: ctx, stdout: &stdout, stderr: io.Discard}, args); status != exitFailure {
		t.Errorf("the exit status is %d", status)
	}
	var r report
	if err := json.Unmarshal(stdout.Bytes(), &r); err != nil {
		t.Fatal(err)
	}
	if len(r.Errors) != 1 || r.Errors[0].Code != "interrupted" || r.Errors[0].Cause == "" || r.Errors[0].Fix == "" {
		t.Errorf("the errors are %+v", r.Errors)
	}
	if _, err := os.Stat(out); err == nil {
		t.Error("the output was written")
	}
}
