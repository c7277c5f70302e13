export { serveShell } from "./process.js";
export { answerText } from "./protocol.js";
export { isWrappedRequest } from "./wrapped.js";
