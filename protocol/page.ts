/** The page that holds the webview, the same in VS Code and in a browser. */

export interface PageSources {
  /** The addresses of `dist/webview.js` and `dist/webview.css`. */
  readonly script: string;
  readonly style: string;
  /** The source expression, in a content security policy, that covers both. */
  readonly origin: string;
  /** What the page may connect to. A browser page needs its own server, and VS Code nothing. */
  readonly connect: "'self'" | "'none'";
}

/** The hash of no text. The toolkit's controls make an empty style element, and fill it through the CSS object model. */
const EMPTY_STYLE = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='";

export function contentSecurityPolicy({ origin, connect }: PageSources): string {
  return [
    "default-src 'none'",
    `script-src ${origin}`,
    `style-src ${origin} ${EMPTY_STYLE}`,
    "font-src data:",
    "img-src data:",
    `connect-src ${connect}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

const attribute = (text: string): string => text.replaceAll("&", "&amp;").replaceAll('"', "&quot;");

export function page(sources: PageSources): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${attribute(contentSecurityPolicy(sources))}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Commutative Diagrams</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="${attribute(sources.style)}" />
  </head>
  <body>
    <script src="${attribute(sources.script)}"></script>
  </body>
</html>
`;
}
