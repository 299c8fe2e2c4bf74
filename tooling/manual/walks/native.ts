/** The pages about Go, C and C++. */
import { check, run, save } from "../steps.js";
import type { Walk } from "../walk.js";

export const NATIVE_WALKS: Walk[] = [
  {
    page: "docs/go.md",
    files: {
      "go.mod": "module example.org/app\n\ngo 1.21\n",
      "store/store.go":
        'package store\n\nimport "github.com/google/uuid"\n\nfunc ID() string { return uuid.Nil.String() }\n',
      "store/store_test.go": 'package store\n\nimport "testing"\n\nfunc TestID(t *testing.T) { t.Log(ID()) }\n',
      "cmd/server/main.go": 'package main\n\nimport "example.org/app/store"\n\nfunc main() { println(store.ID()) }\n',
      "stamped/main.go": 'package main\n\nvar version = "none"\n\nfunc main() { println(version) }\n',
      "audio/codec.h": '#ifdef __cplusplus\nextern "C"\n#endif\nint decode(void);\n',
      "audio/codec.cc": '#include "codec.h"\nint decode() { return 21; }\n',
      "audio/glue.h": "int twice(void);\n",
      "audio/glue.c": '#include "audio/codec.h"\nint twice(void) { return 2 * decode(); }\n',
      "audio/audio.go":
        'package audio\n\n// #include "glue.h"\nimport "C"\n\nfunc Twice() int { return int(C.twice()) }\n',
      "play/BUILD.rbs": 'go_binary(name = "play", srcs = ["main.go"], deps = ["//audio"])',
      "play/main.go": 'package main\n\nimport "example.org/app/audio"\n\nfunc main() { println(audio.Twice()) }\n',
    },
    steps: [
      save("go_toolchain("),
      save("go_test("),
      check("rbs test //store/... && rbs run //cmd/server", /1 passed[^]*^00000000-/m),
      save("x_defs", "stamped/BUILD.rbs"),
      check("rbs run --stamp --workspace_status_command='echo STABLE_VERSION 1.2' //stamped:server", /^1.2$/m),
      save("cdeps", "audio/BUILD.rbs"),
      check("rbs run //play", /^42$/m),
    ],
  },
  {
    page: "docs/cc.md",
    files: {
      "text/tokens.h": "const int TOKENS = 3;\n",
      "text/parser.h": "int parse();\n",
      "text/parser.cc": '#include "tokens.h"\nint parse() { return TOKENS; }\n',
      "text/main.cc": '#include <cstdio>\n#include "text/parser.h"\nint main() { printf("%d tokens\\n", parse()); }\n',
      "text/parser_test.cc":
        '#include <cstdio>\n#include "parser.h"\nint main() { return !fopen("text/sample.txt", "r") || parse() != 3; }\n',
      "text/sample.txt": "",
    },
    steps: [save("cc_library("), run("rbs run", "3 tokens", /text\/parser.cc +100.0%/)],
  },
];
