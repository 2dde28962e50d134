// The files that JupyterLite's file browser shows, as a cell's options name them.
import type { Contents } from "@jupyterlab/services";
import { base64 } from "../../../lib/base/encoding.js";
import type { Services } from "./protocol.js";

export function driveServices(
  contents: Contents.IManager,
  folder: string,
): Pick<Services, "read" | "write" | "isFolder"> {
  const resolve = (path: string): string => contents.resolvePath(folder, path);
  const find = (path: string, content: boolean): Promise<Contents.IModel | undefined> =>
    contents.get(path, { content }).catch(() => undefined);
  const isFolder = async (path: string): Promise<boolean> => (await find(path, false))?.type === "directory";
  return {
    isFolder: (path) => isFolder(resolve(path)),
    async read(path, most) {
      const file = await find(resolve(path), true);
      if (file === undefined) throw new Error("there is no such file; upload it with the file browser");
      if (file.type === "directory") throw new Error("it is a folder");
      const text = typeof file.content === "string" ? file.content : JSON.stringify(file.content);
      const encoded = file.format === "base64" ? text : base64(new TextEncoder().encode(text));
      if ((encoded.length * 3) / 4 > most + 2) throw new Error(`it is larger than the limit of ${most / 2 ** 20} MB`);
      return encoded;
    },
    async write(path, bytes) {
      const place = resolve(path);
      if (await isFolder(place)) throw new Error("it is a folder");
      if (!(await isFolder(place.replace(/\/?[^/]*$/, "")))) throw new Error("there is no such folder");
      await contents.save(place, { type: "file", format: "base64", content: base64(bytes) });
      return null;
    },
  };
}
