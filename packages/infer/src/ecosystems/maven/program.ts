import { nameOf } from "../../gen/paths.js";
import type { SourceSet } from "./sources.js";

/** The class that the POM says the module starts with, if it is one of the module's own. */
export function mainClassOf({ module, files }: SourceSet): string | undefined {
  const classes = [...files].map(([path, facts]) => {
    const name = nameOf(path)
      .replace(/\.java$/, "")
      .replace(/\.kt$/, "Kt");
    return { name: facts.package ? `${facts.package}.${name}` : name, facts };
  });
  const settings = ["maven-jar-plugin", "maven-assembly-plugin"].flatMap((name) => [
    module.settings(name),
    ...module.runs(name, name === "maven-jar-plugin" ? "jar" : "single"),
  ]);
  const shaded = [module.settings("maven-shade-plugin"), ...module.runs("maven-shade-plugin", "shade")];
  const named = [
    module.settings("spring-boot-maven-plugin").text("mainClass", "start-class"),
    ...settings.map((one) => one.child("archive").child("manifest").text("mainClass")),
    ...shaded.flatMap((one) => one.items("transformers")).map((one) => one.text("mainClass")),
    module.settings("exec-maven-plugin").text("mainClass", "exec.mainClass"),
  ].find((name) => classes.some((one) => one.name === name));
  if (named || !module.plugin("spring-boot-maven-plugin")) return named;
  const starters = classes.filter(({ facts }) =>
    facts.imports.some(({ name }) => /^org\.springframework\.boot\.(?:SpringApplication|runApplication)$/.test(name)),
  );
  return starters.length === 1 ? starters[0]!.name : undefined;
}
