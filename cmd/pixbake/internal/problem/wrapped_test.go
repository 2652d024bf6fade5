package problem

import (
	"fmt"
	"io"
	"testing"
)

func TestListKeepsTheWordsAroundTwoWrappedErrors(t *testing.T) {
	err := fmt.Errorf("the badge stopped: %w, and then %w", io.ErrShortWrite, io.EOF)
	if got := List(err); len(got) != 1 || got[0].Message != err.Error() {
		t.Errorf("got %q, want one problem that says %q", got, err)
	}
}
