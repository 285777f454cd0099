/** The rules that need the whole import graph. Those about one import at a time are in eslint.config.mjs. */
export default {
  forbidden: [
    { name: "no-file-cycle", severity: "error", from: {}, to: { circular: true } },
    {
      name: "no-folder-cycle",
      severity: "error",
      scope: "folder",
      from: { path: "^(engine|extension|webview)/" },
      to: { circular: true },
    },
  ],
  options: {
    includeOnly: "^(protocol|engine|extension|webview|scripts|bench|test)/",
    // An import of types alone counts too: it ties two files together for the reader just as much.
    tsPreCompilationDeps: true,
  },
};
