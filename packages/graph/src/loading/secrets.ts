import { type Location, RbsError } from "@rbs/base";

const LOGIN = /(?<=\w:\/\/)[^\s/"']+(?=@)/g;
const TOKEN = /(?<=[?&][^\s=&"']*(?:token|key|secret|passw|sig|auth|credential|jwt)[^\s=&"']*=)[^\s&"']+/gi;
const PASSWORD = /(?<=--password[= ]|["'](?:-p|--password|\w*PASSWORD)["']\s{0,9}[,:]\s{0,9}["'])[^"']+/g;

const stars = (secret: string): string => "*".repeat(secret.length);

/** The error with logins, tokens and passwords masked in the lines that it quotes. Lengths stay, so that marks still line up. */
export function withoutSecrets(error: RbsError): RbsError {
  const { location } = error;
  const masked = (place: Location): Location => ({
    ...place,
    text: place.text?.replace(LOGIN, stars).replace(TOKEN, stars).replace(PASSWORD, stars),
  });
  if (!location?.text || masked(location).text === location.text) return error;
  const frames = error.frames?.map((frame) => ({ ...frame, location: masked(frame.location) }));
  return new RbsError(error.code, error.message, { ...error.toJSON(), location: masked(location), frames });
}
