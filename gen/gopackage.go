package gen

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/emit"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// goSuffixes lists the suffixes that keep a Go file out of some builds, as in icon_linux.go.
// They are test, and the operating systems and architectures that package go/build knows.
const goSuffixes = `test
aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1 windows zos
386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le
ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm`

// isConditionalGo reports whether the name of a Go file keeps it out of some builds.
func isConditionalGo(file string) bool {
	stem, _, _ := strings.Cut(path.Base(file), ".")
	last := strings.LastIndexByte(stem, '_')
	return last >= 0 && slices.Contains(strings.Fields(goSuffixes), stem[last+1:])
}

// warnOfGoSuffix warns if an asset's name, such as icon_android, gives its file a suffix that Go treats specially.
func (b *build) warnOfGoSuffix(t *table, pattern, file string) {
	stem, endsInName := strings.CutSuffix(pattern, namePlaceholder+".go")
	if endsInName && isConditionalGo(file) {
		const cause = "Go leaves %s out of most builds, for the last word of its name"
		b.warn(t.id, "out", message.New(message.Compatibility, cause, file).
			WithFix("set %s", message.Set("out", stem+namePlaceholder+"_gen.go")))
	}
}

// warnOfGoClashes warns of two assets that declare the same name in two Go files of one folder.
// It is not an error, since the user may move the files to different packages.
func (b *build) warnOfGoClashes(outputs []*output) {
	type declaration struct{ folder, name string }
	owners := map[declaration]string{} // the asset that declares each name first
	warned := map[string]bool{}        // by asset
	for _, o := range outputs {
		if len(o.files) == 0 || isConditionalGo(o.Path) {
			continue
		}
		declared := o.files[0].GoNames
		for _, name := range slices.Sorted(maps.Keys(declared)) {
			a := declared[name]
			where := declaration{folder: path.Dir(o.Path), name: name}
			owner, isTaken := owners[where]
			if !isTaken {
				owners[where] = a.Name
				continue
			}
			if owner == a.Name || warned[a.Name] {
				continue
			}
			warned[a.Name] = true
			const cause = "%s and %s both declare %s in the package of %s"
			clash := message.New(message.DuplicateName, cause, owner, a.Name, name, o.Path).
				WithFix("rename one, or write them to different folders")
			b.reportOutput(o, &emit.Error{Asset: a, Key: "out", Err: clash}, b.warn)
		}
	}
}
