package main

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"strings"
	"syscall"
	"time"
)

type outcome struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

type testCase struct {
	Class   string   `xml:"classname,attr"`
	Name    string   `xml:"name,attr"`
	Seconds string   `xml:"time,attr,omitempty"`
	Failure *outcome `xml:"failure"`
	Error   *outcome `xml:"error"`
	Skipped *outcome `xml:"skipped"`
	verdict string
	output  strings.Builder
}

type testSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr"`
	Cases    []*testCase `xml:"testcase"`
}

// Under -test.v=test2json, this precedes each line that is the framework's own and not a test's.
const marker = "\x16"

// A process that a test leaves behind may hold the output open.
const outputGrace = 2 * time.Second

var (
	progressLine = regexp.MustCompile(`^=== (RUN|CONT|NAME) *(\S*)`)
	verdictLine  = regexp.MustCompile(`^ *--- (PASS|FAIL|SKIP): (\S+) \(([\d.]+)s\)`)
	onlyPlace    = regexp.MustCompile(`^\S+\.go:\d+:$`)
	// Newer versions of Go put these around the text of an error.
	errorMarks = strings.NewReplacer("\x0f", "", "\x0e", "")
)

// runTests turns the test protocol into a test program's flags, and what it prints into a JUnit report.
func runTests(arguments []string) error {
	suite, program, given := &testSuite{Name: arguments[0]}, arguments[1], arguments[2:]
	flags := words("-test.paniconexit0")
	if filter := os.Getenv("TESTBRIDGE_TEST_ONLY"); filter != "" {
		flags = append(flags, "-test.run="+filter)
	}
	if status := os.Getenv("TEST_SHARD_STATUS_FILE"); status != "" {
		if err := os.WriteFile(status, nil, 0o644); err != nil {
			return err
		}
		os.Setenv(shardVariable, os.Getenv("TEST_SHARD_INDEX")+" "+os.Getenv("TEST_TOTAL_SHARDS"))
	}
	report := os.Getenv("XML_OUTPUT_FILE")
	if report == "" || os.Getenv("TEST_INTERACTIVE") != "" {
		return runToEnd(command(program, flags, given))
	}

	flags = append(flags, "-test.v=test2json")
	for _, word := range given {
		// The log is verbose anyway, and this flag would take away the markers.
		if word != "-test.v" && word != "-test.v=true" {
			flags = append(flags, word)
		}
	}
	reader, writer := io.Pipe()
	process := command(program, flags)
	process.Stdout, process.Stderr, process.WaitDelay = writer, writer, outputGrace
	ended := make(chan error, 1)
	go func() {
		ended <- process.Run()
		writer.Close()
	}()
	suite.follow(bufio.NewReader(reader))
	result := <-ended
	if errors.Is(result, exec.ErrWaitDelay) {
		result = nil
	}
	return errors.Join(result, suite.write(report))
}

// runToEnd passes SIGTERM on, so that no test or debugger outlives the command that started it.
func runToEnd(process *exec.Cmd) error {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGTERM)
	if err := process.Start(); err != nil {
		return err
	}
	go func() { process.Process.Signal(<-signals) }()
	return process.Wait()
}

// follow copies the output to the log, and notes what it says of each test.
func (suite *testSuite) follow(reader *bufio.Reader) {
	byName := map[string]*testCase{}
	var current *testCase
	for {
		line, err := reader.ReadString('\n')
		printed, own, _ := strings.Cut(errorMarks.Replace(line), marker)
		if !strings.HasPrefix(own, "=== NAME") {
			os.Stdout.WriteString(printed + own)
		} else if printed != "" {
			os.Stdout.WriteString(printed + "\n")
		}
		if current != nil {
			current.output.WriteString(printed)
		}
		if found := progressLine.FindStringSubmatch(own); found != nil {
			if found[1] == "RUN" {
				byName[found[2]] = &testCase{Class: suite.Name, Name: found[2]}
				suite.Cases = append(suite.Cases, byName[found[2]])
			}
			current = byName[found[2]]
		} else if found := verdictLine.FindStringSubmatch(own); found != nil && byName[found[2]] != nil {
			current = byName[found[2]]
			current.verdict, current.Seconds = found[1], found[3]
		}
		if err != nil {
			return
		}
	}
}

// summaryOf is the first line, with the next that says something if it has only a place, as testify's has.
func summaryOf(text string) string {
	first, rest, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if first = strings.TrimSpace(first); !onlyPlace.MatchString(first) {
		return first
	}
	if _, reason, hasReason := strings.Cut(rest, "\tError: "); hasReason {
		rest = reason
	}
	next, _, _ := strings.Cut(strings.TrimSpace(rest), "\n")
	return strings.TrimSpace(first + " " + next)
}

func (suite *testSuite) write(path string) error {
	suite.Tests = len(suite.Cases)
	for _, one := range suite.Cases {
		text := one.output.String()
		first := summaryOf(text)
		switch one.verdict {
		case "FAIL":
			one.Failure = &outcome{first, text}
			suite.Failures++
		case "SKIP":
			one.Skipped = &outcome{first, text}
			suite.Skipped++
		case "":
			one.Error = &outcome{"the program ended before this test did", text}
			suite.Errors++
		}
	}
	text, err := xml.MarshalIndent(struct {
		XMLName xml.Name   `xml:"testsuites"`
		Suite   *testSuite `xml:"testsuite"`
	}{Suite: suite}, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(path, []byte(xml.Header+string(text)+"\n"), 0o644)
}
