export { Transaction as Draft, type OpenFace } from "./transaction";
