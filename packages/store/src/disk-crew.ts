export { DiskCrew } from "@rbs/base";
