export { RemoteSession, type SessionOptions } from "./session.js";
export type { Header, RemoteSettings } from "./settings.js";
