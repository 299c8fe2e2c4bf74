// The program that gopls asks for packages, in place of `go list`. It answers from one target's rbs-scope.json, so a
// package that the target does not depend on does not exist. The protocol is that of golang.org/x/tools/go/packages.
package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Scope is rbs-scope.json. Its paths are links in the view.
type Scope struct {
	GOOS, GOARCH string
	Tags         []string
	Minor        int
	// The target itself comes first.
	Packages []Library
	Modules  map[string]string
}

// Library is a target of the workspace. It may import Imports, and any package of Modules.
type Library struct {
	Label, Path             string
	Files, Imports, Modules []string
}

type Request struct {
	// The text of unsaved files, by path.
	Overlay map[string][]byte `json:"overlay"`
}

type Package struct {
	ID, Name, PkgPath        string
	GoFiles, CompiledGoFiles []string
	Imports                  map[string]string
}

type Response struct {
	Compiler, Arch string
	GoVersion      int
	Roots          []string
	Packages       []*Package
}

func main() {
	if err := answer(os.Getenv("RBS_VIEW"), os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func answer(view string, patterns []string) error {
	var scope Scope
	var request Request
	text, err := os.ReadFile(filepath.Join(view, "rbs-scope.json"))
	if err == nil {
		err = json.Unmarshal(text, &scope)
	}
	if err == nil {
		err = json.NewDecoder(os.Stdin).Decode(&request)
	}
	if err != nil {
		return err
	}

	loader := newLoader(view, &scope, request.Overlay)
	var roots []*Package
	for _, pattern := range patterns {
		if file, isFile := strings.CutPrefix(pattern, "file="); isFile {
			roots = append(roots, loader.holding(file)...)
		} else if strings.HasSuffix(pattern, "...") {
			roots = append(roots, loader.workspace()...)
		} else {
			roots = append(roots, loader.named(pattern)...)
		}
	}
	response := Response{Compiler: "gc", Arch: scope.GOARCH, GoVersion: scope.Minor, Packages: loader.loaded}
	isRoot := map[*Package]bool{nil: true}
	for _, root := range roots {
		if !isRoot[root] {
			isRoot[root] = true
			response.Roots = append(response.Roots, root.ID)
		}
	}
	return json.NewEncoder(os.Stdout).Encode(response)
}
