declare module "@npmcli/arborist" {
  export default class Arborist {
    constructor(options: object);
    buildIdealTree(): Promise<{ readonly meta: { toString(): string } }>;
  }
}

declare module "npm-registry-fetch/lib/auth.js" {
  export default function getAuth(address: string, options: object): { token: string | null; auth: string | null };
}

declare module "@npmcli/config/lib/index.js" {
  export default class Config {
    readonly cwd: string;
    readonly defaults: Readonly<Record<string, unknown>>;
    readonly flat: Readonly<Record<string, unknown>>;
    localPrefix: string;
    constructor(options: object);
    load(): Promise<void>;
    loadLocalPrefix(): Promise<void>;
    get(name: string): unknown;
  }
}

declare module "@npmcli/config/lib/definitions/index.js" {
  const definitions: object;
  export default definitions;
}
