export type {
  Ecosystem,
  EcosystemContext,
  FetchedPackage,
  Hub,
  HubDeclaration,
  ToolchainHandle,
  UserFile,
  UserFiles,
} from "./ecosystem.js";
export { ecosystems } from "./ecosystems.js";
