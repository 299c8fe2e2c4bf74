import { expect, test } from "vitest";
import { parsePlatform } from "./platform.js";

test.each([
  ["darwin_arm64", "darwin-arm64"],
  ["osx_aarch64", "darwin-arm64"],
  ["macos_x86_64", "darwin-amd64"],
  ["linux-amd64", "linux-amd64"],
  ["win32-x64", "windows-amd64"],
  ["linux", undefined],
  ["plan9_amd64", undefined],
  ["linux_mips", undefined],
])("%s is %s", (text, platform) => expect(parsePlatform(text)).toBe(platform));
