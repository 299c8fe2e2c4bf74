/** For the other packages of RBS. Any release may change it. */
export { customEcosystem } from "./custom/ecosystem.js";
export { REGISTRY_READERS, type RegistryTrial } from "./registries/trials.js";
