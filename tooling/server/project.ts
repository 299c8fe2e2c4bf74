/** A workspace with something for every route. */
export const PROJECT = {
  ".rbsrc": "build --define=greeting=hello\nbuild:loud --define=greeting=HELLO\ntest --test-env=RBS_TOKEN\n",
  "app/BUILD.rbs": `genrule(name = "app", srcs = ["main.py"], outs = ["out.txt"], cmd = "echo $(greeting) > $@")
genrule(name = "fails", outs = ["never.txt"], cmd = "echo no luck >&2; false", tags = ["manual"])
sh_test(name = "check", srcs = ["check.sh"], tags = ["quick"])`,
  "app/check.sh": '#!/bin/sh\necho "checking $TESTBRIDGE_TEST_ONLY with ${RBS_TOKEN:-no token}"\n',
  "app/main.py": "# TODO: greet\n",
  "app.log": "Error: connection failed\n",
  "error.log": "fine\nan error\n",
  "src/main.go": "package main\n\nfunc main() {}\n",
  "src/server.ts": "export {};\n",
  "src/Button.tsx": "// FIXME\n",
  "src/utils/helper_test.ts": "// TODO: test\n",
  "src/utils/helper.ts": `function getData() {
  const data = fetch('/api');
 // TODO: implement caching
  return data;
}
`,
};

/** For `expect.poll`. */
export const PATIENTLY = { timeout: 60_000, interval: 10 };
