package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// embedFlags tells the compiler which of the offered files each `//go:embed` pattern means.
func embedFlags(found *directives, offered map[string]string) ([]string, error) {
	if len(found.embeds) == 0 {
		return nil, nil
	}
	config := struct {
		Patterns map[string][]string
		Files    map[string]string
	}{map[string][]string{}, map[string]string{}}
	for name, top := range offered {
		err := filepath.WalkDir(top, func(file string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				config.Files[name+file[len(top):]] = file
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	var problems []string
	for pattern, place := range found.embeds {
		glob, withHidden := strings.CutPrefix(pattern, "all:")
		if _, err := path.Match(glob, ""); err != nil || glob == "." || !fs.ValidPath(glob) {
			problems = append(problems, fmt.Sprintf("%s: `%s` is not a pattern for files in or below the package's folder", place, pattern))
			continue
		}
		for name := range config.Files {
			if isEmbedded(name, glob, withHidden) {
				config.Patterns[pattern] = append(config.Patterns[pattern], name)
			}
		}
		slices.Sort(config.Patterns[pattern])
		if len(config.Patterns[pattern]) == 0 {
			problems = append(problems, fmt.Sprintf("%s: no declared file matches `%s`: add the files to `embedsrcs`", place, pattern))
		}
	}
	if len(problems) > 0 {
		slices.Sort(problems)
		return nil, fmt.Errorf("%s", strings.Join(problems, "\n"))
	}
	text, err := json.Marshal(config)
	if err != nil {
		return nil, err
	}
	return words("-embedcfg", scratch+"/embedcfg"), os.WriteFile(scratch+"/embedcfg", text, 0o644)
}

// isEmbedded says whether the glob matches the file, or a folder in which it is not hidden.
func isEmbedded(name, glob string, withHidden bool) bool {
	for ; name != "."; name = path.Dir(name) {
		if matches, _ := path.Match(glob, name); matches {
			return true
		}
		if !withHidden && strings.ContainsAny(path.Base(name)[:1], "._") {
			return false
		}
	}
	return false
}
