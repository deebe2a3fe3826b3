/**
 * An action whose code loads only when its command runs. The module's default export gets commander's action
 * arguments: the positional ones, then the flags, then the command.
 * @example seq.command("view").argument("<file>").action(lazily(() => import("./view.ts")))
 */
export function lazily<Args extends unknown[]>(
  load: () => Promise<{ default: (...args: Args) => void | Promise<void> }>,
): (...args: Args) => Promise<void> {
  return async (...args) => (await load()).default(...args);
}
