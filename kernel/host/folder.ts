// A folder that a user opens to a simulated program. The program can reach plain files inside it, and nothing else.
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Folder, OpenFile } from "../../lib/base/folder.js";
import { causeOf } from "./files.js";

const { O_APPEND, O_CREAT, O_NOFOLLOW, O_NONBLOCK, O_RDONLY, O_TRUNC, O_WRONLY } = constants;
const OPENING = { read: O_RDONLY, write: O_WRONLY | O_CREAT | O_TRUNC, append: O_WRONLY | O_CREAT };

export function openFolder(path: string): Folder {
  let root: string;
  try {
    root = realpathSync(path);
  } catch (thrown) {
    throw new Error(causeOf(thrown));
  }
  if (!statSync(root).isDirectory()) throw new Error("it is not a folder");
  return {
    open(name, mode) {
      const file = confine(root, name);
      return file !== undefined && using(file, OPENING[mode], () => true) ? openFile(file, mode === "read") : undefined;
    },
  };
}

/** The real path of `name`, with all links followed, if that lies inside `root`. */
function confine(root: string, name: string): string | undefined {
  try {
    const path = resolve(root, name);
    const exists = lstatSync(path, { throwIfNoEntry: false }) !== undefined;
    const real = exists ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
    const inside = relative(root, real);
    return inside.split(sep)[0] === ".." || isAbsolute(inside) ? undefined : real;
  } catch {
    return undefined;
  }
}

/** Undefined if anything fails, or if the path is not a plain file: a pipe or a device could block for ever. */
function using<T>(path: string, flags: number, work: (descriptor: number) => T): T | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, flags | O_NOFOLLOW | O_NONBLOCK);
    return fstatSync(descriptor).isFile() ? work(descriptor) : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** It holds no descriptor between calls, so a program that is paused or abandoned leaks none. */
function openFile(path: string, reading: boolean): OpenFile {
  let position = 0;
  const read = (descriptor: number, most: number): Uint8Array => {
    const bytes = new Uint8Array(Math.max(0, Math.min(most, fstatSync(descriptor).size - position)));
    const got = readSync(descriptor, bytes, 0, bytes.length, position);
    position += got;
    return bytes.subarray(0, got);
  };
  const write = (descriptor: number, bytes: Uint8Array): boolean => {
    writeFileSync(descriptor, bytes);
    return true;
  };
  return {
    read: (most) => (reading ? using(path, O_RDONLY, (descriptor) => read(descriptor, most)) : undefined),
    write: (bytes) => !reading && using(path, O_WRONLY | O_APPEND, (descriptor) => write(descriptor, bytes)) === true,
  };
}
