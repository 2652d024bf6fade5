package badge_test

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pixbake/pixbake/codec/badge"
	"github.com/pixbake/pixbake/testdata/need"
)

func rewriteFont(text []byte) ([]byte, error) {
	f, err := badge.DecodeFontJSON(text)
	if err != nil {
		return nil, err
	}
	return badge.EncodeFontJSON(f)
}

func rewritePicture(text []byte) ([]byte, error) {
	b, err := badge.DecodePictureJSON(text)
	if err != nil {
		return nil, err
	}
	return badge.EncodePictureJSON(b)
}

func ExampleEncodeFontJSON() {
	font, err := badge.DecodeFontJSON([]byte(`{
		"👀": [[1,2,3,4,5,6,7,8,9], [9,8,7,6,5,4,3,2,1]],
		"A": [0,76,7,57,0,15,1,196,0]
	}`))
	if err != nil {
		log.Fatal(err)
	}
	text, err := badge.EncodeFontJSON(font)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", text)
	// Output:
	// {
	//   "A": [0, 76, 7, 57, 0, 15, 1, 196, 0],
	//   "👀": [[1, 2, 3, 4, 5, 6, 7, 8, 9], [9, 8, 7, 6, 5, 4, 3, 2, 1]]
	// }
}

func TestFontJSONKeys(t *testing.T) {
	for key, want := range map[string]rune{`❤\ufe0f`: '❤', `\ud83d\udc40`: '👀', `\"`: '"', " ": ' '} {
		f, err := badge.DecodeFontJSON([]byte("\ufeff{\"" + key + `": [0,0,0,0,0,0,0,0,1.0]}`))
		if err != nil || f.Glyphs[0].Code != want {
			t.Errorf("%s: got %+v, %v; want %q", key, f, err, want)
		}
	}
}

func TestJSONRefuses(t *testing.T) {
	const cell = "[0,0,0,0,0,0,0,0,0]"
	for _, tt := range []struct {
		rewrite    func([]byte) ([]byte, error)
		text, want string
	}{
		{rewriteFont, "", "line 1 is not JSON"},
		{rewriteFont, "{\n\"A\": [1,\n]}", "line 3 has a comma before its ]"},
		{rewriteFont, "[1]", "line 1 has a JSON array"},
		{rewriteFont, "{}", "no characters"},
		{rewriteFont, `{"bytes":` + cell + "}", "it is a picture"},
		{rewriteFont, "{\"\xe9\":" + cell + "}", "save it as UTF-8"},
		{rewriteFont, `{"ab":` + cell + "}", `"ab" has 2 code points`},
		{rewriteFont, `{"":` + cell + "}", "has 0 code points"},
		{rewriteFont, `{"❤":` + cell + `,"❤\ufe0f":` + cell + "}", "the same character"},
		{rewriteFont, `{"A":[1,2]}`, `"A" has a cell of 2 numbers, not 9`},
		{rewriteFont, `{"A":[` + cell + `,[]]}`, "a cell of 0 numbers"},
		{rewriteFont, `{"A":"AAAAAAAAAAAA"}`, "neither 9 numbers nor"},
		{rewriteFont, `{"A":[0,0,0,0,0,0,0,0,256]}`, "has 256, and a byte"},
		{rewriteFont, `{"A":[0,0,0,0,0,0,0,0,0.5]}`, "has 0.5, and a byte"},
		{rewriteFont, `{"A":[0,0,0,0,0,0,0,0,null]}`, "has null"},
		{rewritePicture, `{"A":` + cell + "}", `no "bytes"`},
		{rewritePicture, `{"bytes":[-1]}`, "has -1"},
		{rewritePicture, `{"bytes":[1,2]}`, "2 numbers, which is not a multiple of 9"},
		{rewritePicture, `{"height":11,"bytes":` + cell + "}", `"height" is 11`},
		{rewritePicture, `{"width":48,"bytes":` + cell + "}", "takes 72 bytes, not 9"},
		{rewritePicture, `{"segments":2,"bytes":` + cell + "}", `"segments" is 2, but "bytes" holds 1`},
		{rewritePicture, `{"width":5.5,"bytes":` + cell + "}", `"width" is 5.5`},
		{rewritePicture, `{"width":6.0,"height":12.0,"segments":2.0,"bytes":` + cell + "}", `"segments" is 2,`},
		{
			rewritePicture,
			`{"bytes":[` + strings.Repeat("0,", 50000) + "0]}",
			"about 50000 numbers, and the widest picture has 49158",
		},
		{rewriteFont, `{"A":[` + strings.Repeat("0,", 50000) + "0]}", `"A" has about 50000 numbers`},
		{rewritePicture, strings.Repeat(" ", 16<<20+1), "the limit"},
	} {
		if _, err := tt.rewrite([]byte(tt.text)); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("%.50s: got %v, want %q", tt.text, err, tt.want)
		}
	}
}

func TestEditorsFilesRoundTrip(t *testing.T) {
	for name, rewrite := range map[string]func([]byte) ([]byte, error){
		"font.json": rewriteFont, "smiley.json": rewritePicture, "badge-image.json": rewritePicture,
	} {
		text, err := os.ReadFile(need.Corpus(t, "badge", name))
		if err != nil {
			t.Fatal(err)
		}
		again, err := rewrite(text)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		var want, got map[string]any
		if json.Unmarshal(text, &want) != nil || json.Unmarshal(again, &got) != nil {
			t.Fatalf("%s is not JSON, before or after", name)
		}
		if want["segments"] == nil {
			delete(got, "segments")
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func FuzzJSON(f *testing.F) {
	f.Add([]byte(`{"A":[0,76,7,57,0,15,1,196,0],"♠":[[1,2,3,4,5,6,7,8,9],[1,2,3,4,5,6,7,8,9]]}`))
	f.Add([]byte(`{"width":5,"height":12,"segments":1,"bytes":[1,2,3,4,5,6,7,8,9]}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		for _, rewrite := range []func([]byte) ([]byte, error){rewriteFont, rewritePicture} {
			once, err := rewrite(text)
			if err != nil {
				continue
			}
			if twice, err := rewrite(once); err != nil || string(twice) != string(once) {
				t.Fatalf("%s became %s, %v", once, twice, err)
			}
		}
	})
}
