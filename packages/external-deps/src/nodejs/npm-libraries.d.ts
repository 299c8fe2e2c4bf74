declare module "@npmcli/arborist" {
  export default class Arborist {
    constructor(options: object);
    buildIdealTree(): Promise<{ readonly meta: { toString(): string } }>;
  }
}

declare module "ini" {
  const ini: { parse(text: string): Record<string, unknown> };
  export default ini;
}

declare module "npm-registry-fetch/lib/auth.js" {
  export default function getAuth(address: string, options: object): { token: string | null; auth: string | null };
}

declare module "@npmcli/config/lib/index.js" {
  export default class Config {
    readonly cwd: string;
    readonly defaults: Readonly<Record<string, unknown>>;
    readonly flat: Readonly<Record<string, unknown>>;
    readonly data: ReadonlyMap<string, { source?: string; data: Record<string, unknown>; raw: object }>;
    localPrefix: string;
    constructor(options: object);
    load(): Promise<void>;
    loadLocalPrefix(): Promise<void>;
    get(name: string): unknown;
    set(name: string, value: unknown, level: string): void;
    /** Gives a value its type, and expands variables in it. */
    parseField(value: unknown, name: string): unknown;
  }
}

declare module "@npmcli/config/lib/definitions/index.js" {
  const definitions: object;
  export default definitions;
}
