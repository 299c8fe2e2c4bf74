import { expect, test } from "vitest";
import { hideSecrets, withLogin } from "./login.js";

test.each([
  ["-i https://token@example.org/x", "-i https://example.org/x"],
  ["https://me@home:p@ss@example.org/x", "https://example.org/x"],
  ["https://me:pa/ss@example.org/x", "https://example.org/x"],
  ["a @ https://example.org/a.zip?token=abc&v=1 # b", "a @ https://example.org/a.zip?token=***&v=1 # b"],
  ["git+https://example.org:8443/a.git@v1", "git+https://example.org:8443/a.git@v1"],
])("`%s` is shown as `%s`", (text, shown) => {
  expect(hideSecrets(text)).toBe(shown);
});

test("a login goes only to its own origin", () => {
  const sources = ["https://a:1@example.org/one", "https://b:2@example.org/two"];
  expect(withLogin("https://example.org/two/x.whl", sources)).toBe("https://b:2@example.org/two/x.whl");
  expect(withLogin("https://files.example.org/x.whl", sources)).toBe("https://files.example.org/x.whl");
  expect(withLogin("http://example.org/x.whl", sources)).toBe("http://example.org/x.whl");
});
