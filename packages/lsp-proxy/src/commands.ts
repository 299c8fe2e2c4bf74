import { isAbsolute } from "node:path";
import { isRecord, valueAt } from "@rbs/base/internal";
import { askServer, type Question } from "./ask.js";
import type { Client } from "./client.js";
import { invalidParams, listOf } from "./json-rpc.js";
import type { Server } from "./server.js";
import { unwrap } from "./translator.js";
import { isFileUri, uriOf } from "./uris.js";

/**
 * Commands can run programs and open any file. So one must be exactly what a server offered, or else be open to
 * clients and name only files within reach.
 */
export function runCommand(client: Client, running: readonly Server[], question: Question): Promise<unknown> {
  const { params } = question;
  if (!isRecord(params) || typeof params.command !== "string") throw invalidParams("`command` must be a string");
  const command = unwrap({ command: params.command, arguments: listOf(params.arguments) });
  const origin = client.translator.originOfCommand(command);
  const offerer = origin && running.find((server) => server.suits(origin.server.launch));
  if (offerer) return askServer(client, { server: offerer }, { ...question, params: { ...params, ...command } });
  if (origin)
    throw invalidParams(`the server that offered \`${command.command}\` has stopped; ask for the action again`);

  const homes = [...client.documents.values()].reverse().flatMap(({ home }) => home ?? []);
  const able = running.filter(({ capabilities, launch }) =>
    (launch.openCommands ?? listOf(valueAt(capabilities, "executeCommandProvider", "commands"))).includes(
      command.command,
    ),
  );
  const home = homes.find(({ server }) => able.includes(server));
  const server = home?.server ?? able[0];
  if (!server) throw invalidParams(`no language server has offered the command \`${command.command}\``);
  const place = (uri: string): string => {
    const path = client.uris.toPath(uri);
    return home?.scope.toServer(path) ?? path;
  };
  const checked: unknown = JSON.parse(JSON.stringify(command.arguments), (_key, value: unknown) => {
    if (typeof value !== "string") return value;
    if (isFileUri(value)) return uriOf(place(value));
    return isAbsolute(value) ? place(uriOf(value)) : value;
  });
  return askServer(client, { server }, { ...question, params: { ...params, ...command, arguments: checked } });
}
