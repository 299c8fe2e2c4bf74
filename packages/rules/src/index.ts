export { readLibrary } from "./read-library.js";
