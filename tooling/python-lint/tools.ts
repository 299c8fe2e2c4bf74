/** The real tools, pinned. */
export const TOOLS_LOCK = `ast-serialize==0.13.1
astroid==4.4.2
black==26.12.0
click==8.5.1
dill==0.4.1
isort==9.0.2
librt==0.17.0
mccabe==0.7.0
mypy==2.5.0
mypy-extensions==1.2.0
packaging==26.4
pathspec==1.1.1
platformdirs==4.16.0
pylint==4.2.1
pytokens==0.4.1
ruff==0.17.8
tomlkit==0.15.3
typing-extensions==4.16.0
`;

export const ROOT_FILES = {
  "WORKSPACE.rbs": `python_toolchain(version = "3.11.7")
pip_parse(name = "pip", requirements_lock = "//:requirements.txt")`,
  "requirements.txt": TOOLS_LOCK,
};

/** The flags that build nothing but the checks of these tools. */
export const checksOf = (...tools: string[]): string[] =>
  tools.flatMap((tool) => [`--aspects=@rbs//python:lint.rbs%py_${tool}_aspect`, `--output_groups=py_${tool}_checks`]);

/** What failed, as `LABEL TOOL`. */
export const failuresIn = (stderr: string): string[] =>
  [...stderr.matchAll(/^error: `(.*)` \(checking with (\w+)\) failed/gm)].map(([, ...parts]) => parts.join(" ")).sort();
