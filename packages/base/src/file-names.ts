/** What a package's file may be called, in order of preference. */
export const BUILD_FILES: readonly string[] = ["BUILD.rbs", "BUILD.bazel", "BUILD"];

export const OWN_ROOT_FILES: readonly string[] = ["MODULE.rbs", "WORKSPACE.rbs"];
export const BAZEL_ROOT_FILES: readonly string[] = ["MODULE.bazel", "WORKSPACE.bazel", "WORKSPACE"];

/** Any of these makes its folder the root of a workspace. */
export const ROOT_FILES: readonly string[] = [...OWN_ROOT_FILES, ...BAZEL_ROOT_FILES];
