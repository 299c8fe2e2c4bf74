export type {
  Ecosystem,
  EcosystemContext,
  FetchedPackage,
  Hub,
  HubDeclaration,
  Member,
  ToolchainHandle,
  UserFile,
  UserFiles,
} from "./ecosystem.js";
export { ecosystems } from "./ecosystems.js";
export { PythonBuilder, type PythonBuilderOptions } from "./python/build/builder.js";
export type { ManagedPython, ProvidePython } from "./python/build/managed-python.js";
