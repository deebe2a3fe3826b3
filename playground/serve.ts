import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import type { Files } from "../scripts/build/javascript.ts";

const HOST = "127.0.0.1";
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

/** Serves files from memory, to this machine only. Port 0 takes any free one. `policy` is a content security policy. */
export async function serve(files: Files, port: number, policy?: string): Promise<{ url: string; server: Server }> {
  const server = createServer(({ url = "/" }, response) => {
    const name = url.split("?")[0].slice(1) || "index.html";
    if (!files.has(name)) return response.writeHead(404).end();
    const headers = { "content-type": `${TYPES[extname(name)]}; charset=utf-8`, "cache-control": "no-store" };
    return response
      .writeHead(200, policy ? { ...headers, "content-security-policy": policy } : headers)
      .end(files.get(name));
  });
  await once(server.listen(port, HOST), "listening");
  return { url: `http://${HOST}:${(server.address() as AddressInfo).port}/`, server };
}
