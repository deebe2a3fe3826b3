/** Whether a module is the source file that Node was asked to run. It is false in a browser and in any bundle. */
export function isMain({ url }: ImportMeta): boolean {
  // The end of the path is enough, and is the same through a symbolic link.
  const script = globalThis.process?.argv?.[1]?.split(/[\\/]/).slice(-2).join("/");
  return script?.endsWith(".ts") === true && url?.endsWith(`/${script}`);
}
