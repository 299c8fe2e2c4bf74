package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// stamp runs the linker, which follows its job, with the values of variables filled in from the workspace's status.
func stamp(arguments []string) error {
	var job struct {
		Status []string
		Values map[string]string
	}
	if err := json.Unmarshal([]byte(arguments[0]), &job); err != nil {
		return err
	}
	status := map[string]string{}
	for _, path := range job.Status {
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		for _, line := range strings.Split(string(text), "\n") {
			key, value, _ := strings.Cut(line, " ")
			status["{"+key+"}"] = value
		}
	}
	var flags, missing []string
	for name, template := range job.Values {
		flags = append(flags, "-X="+name+"="+regexp.MustCompile(`\{[A-Za-z_]\w*\}`).ReplaceAllStringFunc(template, func(key string) string {
			value, isKnown := status[key]
			if !isKnown {
				missing = append(missing, key)
			}
			return value
		}))
	}
	if len(missing) > 0 {
		return fmt.Errorf("`x_defs` has %s, which the workspace's status lacks\nhint: print it from the --workspace_status_command", slices.Min(missing))
	}
	slices.Sort(flags)
	return command(arguments[1], flags, arguments[2:]).Run()
}

// gather stands in for the C linker. It joins the objects that Go's linker hands it into one, and keeps the flags.
func gather(arguments []string) error {
	compiler, output, flagFile, rest := arguments[0], arguments[1], arguments[2], arguments[3:]
	first := slices.IndexFunc(rest, func(word string) bool { return filepath.Base(word) == "go.o" })
	if first < 0 {
		return command(compiler, rest).Run()
	}
	var objects []string
	var flags strings.Builder
	if !slices.Contains(rest, "-pie") && !slices.Contains(rest, "-shared") {
		rest = append(rest, "-no-pie")
	}
	for index := 0; index < len(rest); index++ {
		switch word := rest[index]; {
		case word == "-o":
			index++
		case strings.HasPrefix(word, "-fuse-ld="):
		case filepath.Dir(word) == filepath.Dir(rest[first]):
			objects = append(objects, word)
		default:
			fmt.Fprintln(&flags, strconv.Quote(word))
		}
	}
	if err := os.WriteFile(flagFile, []byte(flags.String()), 0o644); err != nil {
		return err
	}
	return command(compiler, words("-r", "-nostdlib", "-o", output), objects).Run()
}
