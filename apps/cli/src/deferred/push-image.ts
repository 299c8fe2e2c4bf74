export { pushImage } from "@rbs/store";
