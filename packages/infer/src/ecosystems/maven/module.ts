import { folderOf, relativeTo } from "../../gen/paths.js";
import { type EffectivePom, type Element, NO_SETTINGS, type Plugin, placeOf } from "./model.js";

export type Side = "main" | "test";

/** The parameters of one run of a plugin's goal. */
export class Settings {
  constructor(
    readonly id: string,
    readonly element: Element,
    private readonly properties: Readonly<Record<string, string>>,
  ) {}

  child(name: string): Settings {
    const found = this.element.children.find((one) => one.name === name);
    return new Settings(this.id, found ?? NO_SETTINGS, this.properties);
  }

  /** The items of a list. */
  items(name: string): Settings[] {
    return this.child(name).element.children.map((one) => new Settings(this.id, one, this.properties));
  }

  /** `property` is the one that the parameter falls back on. One that is only an unknown expression is not set. */
  text(name: string, property?: string): string | undefined {
    const found = [this.child(name).element.text, property && this.properties[property]];
    return found.map((one) => one?.trim()).find((one) => one && !/^\$\{[^}]*\}$/.test(one));
  }

  flag(name: string, property?: string): boolean {
    return this.text(name, property) === "true";
  }

  /** Maven takes a list as elements, or as one text with commas. */
  list(name: string, property?: string): string[] {
    const { children } = this.child(name).element;
    const items =
      children.length > 0 ? children.map(({ text }) => text) : (this.text(name, property)?.split(",") ?? []);
    return items.map((item) => item.trim()).filter((item) => item !== "" && !/^\$\{[^}]*\}$/.test(item));
  }

  /** Maven takes a map as elements named for its keys, or as `property` elements. */
  map(name: string): [key: string, value: string][] {
    return this.items(name).map((item) =>
      item.element.name === "property" && item.text("name")
        ? [item.text("name")!, item.child("value").element.text]
        : [item.element.name, item.element.text],
    );
  }

  has(name: string): boolean {
    return this.text(name) !== undefined || this.items(name).length > 0;
  }
}

/** One effective POM. */
export class Module {
  /** From the workspace root. */
  readonly path: string;
  readonly folder: string;
  /** `GROUP:ARTIFACT` */
  readonly key: string;
  readonly artifact: string;

  constructor(readonly pom: EffectivePom) {
    this.path = placeOf("", pom.pom) ?? pom.pom;
    this.folder = folderOf(this.path);
    this.artifact = this.property("project.artifactId")!;
    this.key = `${this.property("project.groupId")}:${this.artifact}`;
  }

  get hasCode(): boolean {
    return this.property("project.packaging") !== "pom";
  }

  property(name: string): string | undefined {
    return Object.hasOwn(this.pom.properties, name) ? this.pom.properties[name] : undefined;
  }

  place(written: string | undefined): string | undefined {
    return written === undefined ? undefined : placeOf(this.folder, written);
  }

  /** Where Maven leaves the classes, from the module's folder. */
  classesFolder(side: Side): string {
    const place = this.place(this.property(`project.build.${side === "main" ? "output" : "testOutput"}Directory`));
    const path = relativeTo(this.folder, place ?? this.folder);
    return path.startsWith(".") ? `target/${side === "main" ? "" : "test-"}classes` : path;
  }

  plugin(name: string): Plugin | undefined {
    return this.pom.plugins.find((one) => one.name === name);
  }

  settings(plugin: string): Settings {
    return new Settings("", this.plugin(plugin)?.configuration ?? NO_SETTINGS, this.pom.properties);
  }

  /** Each run of a goal. With `bound`, the life cycle runs it too, unless the POM turns that off. */
  runs(plugin: string, goal: string, { bound = false } = {}): Settings[] {
    const { executions = [], configuration = NO_SETTINGS } = this.plugin(plugin) ?? {};
    const usual = `default-${goal}`;
    const listed = executions.filter(({ id, goals }) => goals.includes(goal) || id === usual);
    const implied = bound && !listed.some(({ id }) => id === usual) ? [{ id: usual, configuration }] : [];
    return [...implied, ...listed.filter(({ phase }) => phase !== "none" && phase !== "")].map(
      (run) => new Settings(run.id, run.configuration, this.pom.properties),
    );
  }
}
