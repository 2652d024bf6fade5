package picture

import (
	"errors"
	"path"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
)

// An item is one asset that a table makes: one picture at one size.
type item struct {
	// job has the item's size in its width and height keys.
	job  *job
	name string
	// files names the files that hold the frames. It is not used for the keys pixels and text.
	files []string
	// index is the name of the generated array that lists the asset, if there is one.
	index string
}

// items returns what a table makes: all of its pictures at the first size, then all at the next size.
func (j *job) items(table string) ([]item, error) {
	pictures, err := j.listPictures(table)
	if err != nil {
		return nil, err
	}
	sizes := j.spec.Sizes
	if count := len(pictures) * max(len(sizes), 1); count > source.MaxAssets {
		problem := message.New(message.TooLarge, "%d pictures in %d sizes are %d assets, and the limit is %d",
			len(pictures), len(sizes), count, source.MaxAssets).
			WithFix("give fewer sizes")
		return nil, j.env.Blame("sizes", problem)
	}
	if len(sizes) == 0 {
		return pictures, nil
	}
	var items []item
	var totalBytes int64
	for _, side := range sizes {
		totalBytes += int64(len(pictures)) * int64(j.format.Size(side, side))
		if totalBytes > task.MaxSizesBytes {
			return nil, j.env.TooManySizes()
		}
		sized := j.clone()
		sized.spec.Width, sized.spec.Height = side, side
		suffix := "_" + strconv.Itoa(side)
		for _, it := range pictures {
			it.job = sized
			it.name += suffix
			if it.index != "" {
				it.index += suffix
			}
			items = append(items, it)
		}
	}
	return items, nil
}

// listPictures returns an item for each picture of a table, without regard to the sizes key.
func (j *job) listPictures(table string) ([]item, error) {
	env, spec := j.env, j.spec
	if !env.Files.IsGlob(spec.Source) {
		if spec.Source != "" && env.Files.IsFolder(spec.Source) {
			return nil, env.Blame("source", env.Files.FolderError(spec.Source))
		}
		return []item{{job: j, name: table, files: []string{source.Clean(spec.Source)}}}, nil
	}
	files, err := env.Files.Glob(spec.Source)
	switch {
	case err != nil:
		return nil, env.Blame("source", err)
	case spec.Frames:
		source.SortNaturally(files)
		return []item{{job: j, name: table, files: files}}, nil
	case len(files) > source.MaxAssets:
		problem := message.New(message.TooLarge, "%s matches %d files, and the limit is %d assets",
			spec.Source, len(files), source.MaxAssets).
			WithFix("narrow the pattern")
		return nil, env.Blame("source", problem)
	}
	return j.itemsOfGlob(table, files)
}

// itemsOfGlob returns an item for each file of a glob. With the prefix icon_ and the
// pattern art/**/*.png, the file art/net/wifi.png gets the name icon_net_wifi.
func (j *job) itemsOfGlob(table string, files []string) ([]item, error) {
	prefix, err := namePrefix(j.spec, table)
	if err != nil {
		return nil, j.env.Blame("prefix", err)
	}
	base, _ := j.env.Files.SplitGlob(j.spec.Source)
	folder := strings.TrimSuffix(base, "/") + "/"

	items := make([]item, len(files))
	fileNamed := make(map[string]string, len(files))
	var errs []error
	for i, file := range files {
		relative := strings.TrimPrefix(file, folder)
		name := prefix + ident.Words(strings.TrimSuffix(relative, path.Ext(relative)))
		if other, taken := fileNamed[name]; taken {
			problem := message.New(message.DuplicateName, "%s and %s would both be named %s", other, file, name).
				WithFix("rename one")
			errs = append(errs, j.env.Blame("source", problem))
		} else if !ident.Valid(name) {
			problem := message.New(message.InvalidName, "%s would be named %s, and a name cannot start with a digit",
				file, name).
				WithFix("rename it, or set %s", message.Set("prefix", table))
			errs = append(errs, j.env.Blame("prefix", problem))
		}
		fileNamed[name] = file
		items[i] = item{job: j, name: name, files: files[i : i+1]}
		if j.spec.Index {
			items[i].index = table
		}
	}
	return items, errors.Join(errs...)
}

// namePrefix returns the start of the names of a glob's assets. It is empty, or ends in an underscore.
func namePrefix(spec *manifest.Image, table string) (string, error) {
	if spec.Prefix == nil {
		return table + "_", nil
	}
	prefix := *spec.Prefix
	if prefix == "" {
		return "", nil
	}
	if !ident.Valid(prefix) {
		return "", message.New(message.InvalidName, "%q cannot start a name in C", prefix).
			WithFix("set %s", message.Set("prefix", ident.From(prefix, table)))
	}
	return strings.TrimSuffix(prefix, "_") + "_", nil
}

// inParallel calls work for every item, on all cores, and returns the results in the order of the items.
func inParallel(env *task.Env, items []item, work func(item) result) ([]result, error) {
	results := make([]result, len(items))
	var started atomic.Int64
	worker := func() {
		for {
			i := int(started.Add(1)) - 1
			if i >= len(items) || env.Context.Err() != nil {
				return
			}
			results[i] = withRecover(env, items[i], work)
		}
	}
	// This goroutine is one of the workers, so a table with one picture starts no other.
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(items)) - 1 {
		others.Go(worker)
	}
	worker()
	others.Wait()
	if err := env.Context.Err(); err != nil {
		return nil, err
	}
	return results, joinDistinctErrors(results)
}

// withRecover calls work, and turns a panic into an error. Nothing else could recover from it on a worker's goroutine.
func withRecover(env *task.Env, it item, work func(item) result) (r result) {
	defer func() {
		if cause := recover(); cause != nil {
			problem := message.New(message.Internal, "%s met a fault in pixbake (%v)", it.name, cause).
				WithFix("please report it with the files of this table")
			r.err = env.Blame("source", problem)
		}
	}()
	return work(it)
}

// joinDistinctErrors joins the errors of results without repeats, since a bad file fails in the same way at every size.
//
// Errors are compared by their whole text. That is only de-duplication: two errors are the
// same if the user would read the same words, and nothing depends on what the words are.
func joinDistinctErrors(results []result) error {
	var errs []error
	seen := make(map[string]bool)
	for _, r := range results {
		if r.err == nil {
			continue
		}
		if text := r.err.Error(); !seen[text] {
			seen[text] = true
			errs = append(errs, r.err)
		}
	}
	return errors.Join(errs...)
}
