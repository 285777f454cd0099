export { Substitution as Transport, thingsOf, thingsOn } from "./substitution";
