type CamelCase<Name> = Name extends `${infer Head}_${infer Tail}` ? `${Head}${Capitalize<CamelCase<Tail>>}` : Name;

/** A request whose fields may also be spelled in camelCase. */
export type EitherCase<Request> = Request & { [Name in keyof Request as CamelCase<Name>]: Request[Name] };

export interface CallOptions {
  /** Aborting also stops the server's work. The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export function inSnakeCase(fields: object): Record<string, unknown> {
  const rename = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([name, value]) => [rename(name), value]));
}
