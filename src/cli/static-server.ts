// Serves a fixed set of files on the loopback address. A request picks one by name, and never reaches the disk.
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { Fault } from "../diagnostics/report.js";
import { errorCode } from "./files.js";

const HOST = "127.0.0.1";
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

type Files = ReadonlyMap<string, Uint8Array>;

/** Gives the address of the page, once the server is listening. Port 0 is any free one. */
export function serve(files: Files, port: number): Promise<string> {
  const server = createServer((request, response) => answer(files, request, response));
  return new Promise((resolve, reject) => {
    server.on("error", (thrown) => reject(refusal(thrown, port)));
    server.listen(port, HOST, () => resolve(`http://${HOST}:${(server.address() as AddressInfo).port}/`));
  });
}

function answer(files: Files, { method, url = "/" }: IncomingMessage, response: ServerResponse): void {
  const name = url.split("?")[0].slice(1) || "index.html";
  const send = (status: number, type: string, body: Uint8Array | string): void => {
    response.writeHead(status, {
      "Content-Type": `${type}; charset=utf-8`,
      "Content-Length": Buffer.byteLength(body),
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
      Allow: "GET, HEAD",
    });
    response.end(body);
  };
  const file = files.get(name);
  if (method !== "GET" && method !== "HEAD") send(405, "text/plain", "Only GET and HEAD are answered here.\n");
  else if (file === undefined) send(404, "text/plain", "There is no such file. The workbench is at /.\n");
  else send(200, TYPES[extname(name)] ?? "text/plain", file);
}

function refusal(thrown: Error, port: number): Fault {
  const causes: Record<string, string> = {
    EADDRINUSE: "it is in use, perhaps by another workbench",
    EACCES: "permission denied",
  };
  const cause = causes[errorCode(thrown) ?? ""] ?? thrown.message;
  return new Fault(undefined, `cannot listen on port ${port}: ${cause}`, {
    message: "name another with --port N, or take any free one with --port 0",
  });
}
