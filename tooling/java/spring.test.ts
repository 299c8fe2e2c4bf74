import { spawn } from "node:child_process";
import { expect, test } from "vitest";
import { RunningCommand, TestWorkspace } from "../e2e/rig.js";
import { describeExamples, toolsExample } from "../rules/specification.js";
import { JAVA, NO_VENDOR, TOOLCHAIN_PINS } from "./workspaces.js";

const SERVER = `package com.example;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.*;

@SpringBootApplication
public class Server {
  public static void main(String[] arguments) {
    SpringApplication.run(Server.class, arguments);
  }
}

@RestController
class Greetings {
  record Greeting(String to) {}

  @GetMapping("/hello/{name}")
  Greeting hello(@PathVariable String name) {
    return new Greeting(name);
  }
}
`;

const LISTEN = ["--server.port=0", "--server.address=127.0.0.1"];
const QUICK_START = { JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC" };

async function expectGreeting(command) {
  try {
    await command.printed(/started on port \d+ /);
    const [, port] = /started on port (\d+)/.exec(command.stdout);
    expect(await (await fetch(`http://127.0.0.1:${port}/hello/you`)).json()).toEqual({ to: "you" });
  } finally {
    command.kill("SIGTERM");
    await command.finished;
  }
}

describeExamples("the specification's Spring Boot example", () => {
  test("answers a request, also from its deploy jar", async () => {
    const files = {
      "WORKSPACE.rbs": toolsExample(175, 185),
      "BUILD.rbs": toolsExample(186, 195),
      "src/com/example/Server.java": SERVER,
      "rbs.lock": TOOLCHAIN_PINS,
    };
    await using workspace = await TestWorkspace.create(files, { env: NO_VENDOR });
    const { targets, stderr } = await workspace.json("build", "//:server_deploy.jar");
    expect(targets, stderr).toHaveLength(1);
    expect(workspace.exists(".rbs/toolchains/java/jdk-17.0.11/lib")).toBe(true);

    await expectGreeting(
      workspace.spawn({ env: QUICK_START }, "run", "--offline", "--locked", "//:server", "--", ...LISTEN),
    );
    const words = ["-jar", workspace.path(targets[0].outputs[0]), ...LISTEN];
    await expectGreeting(new RunningCommand(spawn(workspace.path(JAVA), words, { env: QUICK_START })));
  });
});
