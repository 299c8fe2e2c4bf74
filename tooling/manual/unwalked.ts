/** The blocks that no walk runs. Each is named by its page, and by some words that no other block there has. */

/** With the file that takes the block from its page and runs it. */
export const RUN_ELSEWHERE: readonly (readonly [page: string, block: string, file: string])[] = [
  ["docs/ci.md", "set -eu", "tooling/cli/ci-recipe.test.ts"],
  ["docs/debugging.md", "def _script_impl", "tooling/debugging/runners.full.test.ts"],
  ["docs/editors.md", "vim.lsp.config", "tooling/editor/neovim.test.ts"],
  ["docs/server.md", "map $http_upgrade", "tooling/server/nginx.ts"],
];

export const NOT_RUN: readonly (readonly [page: string, block: string, reason: string])[] = [
  ["README.md", "npm run demo", "It starts these tests. tooling/install/release.full.test.ts runs the demo."],
  [
    "README.md",
    "npm install -g",
    "It installs for the whole machine. tooling/install/git-url.full.test.ts gives it a prefix.",
  ],
  ["CONTRIBUTING.md", "release:version", "It changes the checkout. tooling/install/release.ts packs a copy."],
  ["docs/architecture.md", "goal part", "A diagram."],
  ["docs/debugging.md", '"request": "attach"', "It needs VS Code."],
];
