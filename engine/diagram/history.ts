export * from "../commands/history";
export { scriptToSave as settled, type HistoryEntry as Step } from "../commands/history";
