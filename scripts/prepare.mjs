// npm runs this to pack the package or install it from git, which need a build, and also after installing this
// checkout's own dependencies, which does not.
import { resolve, sep } from "node:path";
import { root } from "./shell.mjs";

const startedHere = `${resolve(process.env.INIT_CWD ?? ".")}${sep}`.startsWith(root);
const isPacking = ["pack", "publish"].includes(process.env.npm_command ?? "");
if (isPacking || !startedHere) await import("./build.mjs");
