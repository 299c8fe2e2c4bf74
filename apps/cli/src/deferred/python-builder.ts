export { PythonBuilder } from "@rbs/external-deps";
