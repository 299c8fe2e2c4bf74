package main

import (
	"fmt"
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"os"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The runner sets this to `INDEX COUNT`. The test removes it, so that a copy of itself which it starts is not sharded.
const shardVariable = "RBS_GO_SHARD"

type testMainJob struct {
	Output, Path string
	Packages     []string
	Files        []struct{ Path, Package string }
	Counters     []struct{ Package, Variable, File string }
}

const testMainText = `package main

import (
	"flag"
	"fmt"
	"os"
	"strconv"
	"sync/atomic"
	"testing"
	"testing/internal/testdeps"
%[1]s)

var tests = []testing.InternalTest{%[2]s}
var benchmarks = []testing.InternalBenchmark{%[3]s}
var fuzzTargets = []testing.InternalFuzzTarget{%[4]s}
var examples = []testing.InternalExample{%[5]s}

var measured = []struct {
	file           string
	counts, places []uint32
}{%[6]s}

var shard, shards, dealt = 0, 1, 0

func ofThisShard[T any](all []T) (kept []T) {
	for _, one := range all {
		if dealt%%shards == shard {
			kept = append(kept, one)
		}
		dealt++
	}
	return kept
}

type hooks struct{ testdeps.TestDeps }

// It is called with false when the tests have run, even if a TestMain then exits.
func (h hooks) SetPanicOnExit0(isOn bool) {
	h.TestDeps.SetPanicOnExit0(isOn)
	if folder := os.Getenv("COVERAGE_DIR"); !isOn && folder != "" && len(measured) > 0 {
		if err := os.WriteFile(folder+"/go-"+strconv.Itoa(os.Getpid())+".dat", report(), 0o644); err != nil {
			panic(err)
		}
	}
}

// A line that blocks share takes the highest of their counts.
func report() (text []byte) {
	for _, one := range measured {
		hits, last := map[uint32]uint32{}, uint32(0)
		for block := range one.counts {
			count, first, end := atomic.LoadUint32(&one.counts[block]), one.places[3*block], one.places[3*block+1]
			for line := first; line <= end; line++ {
				hits[line], last = max(hits[line], count), max(last, line)
			}
		}
		text = fmt.Appendf(text, "SF:%%s\n", one.file)
		for line := uint32(1); line <= last; line++ {
			if count, isCode := hits[line]; isCode {
				text = fmt.Appendf(text, "DA:%%d,%%d\n", line, count)
			}
		}
		text = append(text, "end_of_record\n"...)
	}
	return text
}

func main() {
	fmt.Sscan(os.Getenv(%[7]q), &shard, &shards)
	os.Unsetenv(%[7]q)
	// By convention, tests with golden files define this flag.
	if os.Getenv("TEST_UPDATE") != "" && flag.Lookup("update") != nil {
		flag.Set("update", "true")
	}
	testdeps.ImportPath = %[8]q
	m := testing.MainStart(hooks{}, ofThisShard(tests), ofThisShard(benchmarks), ofThisShard(fuzzTargets), ofThisShard(examples))
	%[9]s
}
`

// A TestMain may return without exiting, and the status is then where only reflection reaches it.
const afterTestMain = `; os.Exit(int(reflect.ValueOf(m).Elem().FieldByName("exitCode").Int()))`

func writeTestMain(arguments []string) error {
	var job testMainJob
	if err := readJob(arguments[0], &job); err != nil {
		return err
	}
	var used []string
	nameOf := func(path string) string {
		if !slices.Contains(used, path) {
			used = append(used, path)
		}
		return fmt.Sprintf("p%d", slices.Index(used, path))
	}
	lists := map[string]string{}
	run, imports := "os.Exit(m.Run())", ""
	for _, file := range job.Files {
		places := token.NewFileSet()
		tree, err := parser.ParseFile(places, file.Path, nil, parser.ParseComments)
		if err != nil {
			return err
		}
		for _, declaration := range tree.Decls {
			function, isFunction := declaration.(*ast.FuncDecl)
			if !isFunction || function.Recv != nil {
				continue
			}
			name, place := function.Name.Name, places.Position(function.Pos())
			if name == "TestMain" && takes(function, "M") {
				if imports != "" {
					return fmt.Errorf("%s: there is more than one TestMain", place)
				}
				run, imports = nameOf(file.Package)+".TestMain(m)"+afterTestMain, "\t\"reflect\"\n"
				continue
			}
			for _, kind := range words("Test", "Benchmark", "Fuzz") {
				if !isNamed(name, kind) {
					continue
				}
				if takes(function, kind[:1]) {
					lists[kind] += fmt.Sprintf("\n\t{%q, %s.%s},\n", name, nameOf(file.Package), name)
				} else if strings.HasSuffix(file.Path, "_test.go") {
					return fmt.Errorf("%s: it must be `func %s(*testing.%s)`", place, name, kind[:1])
				}
			}
		}
		for _, example := range inFileOrder(doc.Examples(tree)) {
			if name := "Example" + example.Name; example.Output != "" || example.EmptyOutput {
				lists["Example"] += fmt.Sprintf("\n\t{%q, %s.%s, %q, %t},\n", name, nameOf(file.Package), name, example.Output, example.Unordered)
			}
		}
	}
	measured := ""
	for _, one := range job.Counters {
		measured += fmt.Sprintf("\n\t{%q, %s.%s.Count[:], %[2]s.%[3]s.Pos[:]},\n", one.File, nameOf(one.Package), one.Variable)
	}
	for _, path := range used {
		imports += fmt.Sprintf("\t%s %q\n", nameOf(path), path)
	}
	for _, path := range job.Packages {
		imports += fmt.Sprintf("\t_ %q\n", path)
	}
	text := fmt.Sprintf(testMainText, imports, lists["Test"], lists["Benchmark"], lists["Fuzz"], lists["Example"], measured, shardVariable, job.Path, run)
	return os.WriteFile(job.Output, []byte(text), 0o644)
}

func inFileOrder(examples []*doc.Example) []*doc.Example {
	slices.SortFunc(examples, func(a, b *doc.Example) int { return a.Order - b.Order })
	return examples
}

// isNamed is true of `Test` and `TestX`, but not of `Testify`.
func isNamed(name, kind string) bool {
	rest, hasKind := strings.CutPrefix(name, kind)
	next, _ := utf8.DecodeRuneInString(rest)
	return hasKind && !unicode.IsLower(next)
}

// takes says whether the function's only parameter points to a type of that name.
func takes(function *ast.FuncDecl, name string) bool {
	signature := function.Type
	if signature.Params.NumFields() != 1 || signature.Results.NumFields() != 0 {
		return false
	}
	pointer, isPointer := signature.Params.List[0].Type.(*ast.StarExpr)
	if !isPointer {
		return false
	}
	if selector, isQualified := pointer.X.(*ast.SelectorExpr); isQualified {
		return selector.Sel.Name == name
	}
	plain, isPlain := pointer.X.(*ast.Ident)
	return isPlain && plain.Name == name
}
