import { expect, test } from "vitest";
import { decideMarker, parseMarker } from "./marker.js";
import { parseSpecifiers } from "./specifier.js";
import { platformTags } from "./tags.js";
import { allowsPython, cpythonTarget, defaultSystem, markerEnvironment, systemMarkers } from "./target.js";

test.each([
  ["linux-arm64", "linux", "aarch64", "manylinux_2_28_aarch64"],
  ["darwin-arm64", "darwin", "arm64", "macosx_13_0_arm64"],
  ["darwin-amd64", "darwin", "x86_64", "macosx_13_0_x86_64"],
  ["windows-amd64", "win32", "AMD64", "win_amd64"],
  ["windows-386", "win32", "x86", "win32"],
] as const)("%s", (platform, sys_platform, platform_machine, tag) => {
  const target = cpythonTarget("3.12", defaultSystem(platform));
  expect(markerEnvironment(target)).toMatchObject({ sys_platform, platform_machine, python_full_version: "3.12.0" });
  expect(platformTags(target.system).find((name) => !name.startsWith("linux_"))).toBe(tag);
});

test("a release candidate of Python counts as the release", () => {
  expect(allowsPython(parseSpecifiers(">=3.14"), cpythonTarget("3.14.0rc1", defaultSystem("linux-amd64")))).toBe(true);
});

test.each([
  ["os_name == 'nt' and python_version < '3.9'", false],
  ["python_version < '3.9' or os_name == 'posix'", true],
  ["os_name == 'posix' and python_version < '3.9'", undefined],
])("knowing only the system, `%s` is %s", (marker, expected) => {
  expect(decideMarker(parseMarker(marker), systemMarkers(defaultSystem("linux-amd64")))).toBe(expected);
});
