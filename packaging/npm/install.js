"use strict";
// Puts the native program in the launcher's place, since Node's start costs more than ten of its runs. It never fails an install.

const fs = require("node:fs");
const path = require("node:path");
const { execFileSync } = require("node:child_process");
const { findBinary, lineFor } = require("./binary.js");

// npm's command is a plain link to the launcher. Other package managers, and npm on Windows, write scripts that hand it to Node.
const isLinked = process.platform !== "win32" && (process.env["npm_config_user_agent"] ?? "").startsWith("npm/");

try {
  const binary = findBinary();
  if (isLinked) {
    execFileSync(binary, ["--version"], { stdio: "ignore" });
    const launcher = path.join(__dirname, "bin", "notices.js");
    const copy = `${launcher}.${process.pid}.tmp`;
    fs.copyFileSync(binary, copy, fs.constants.COPYFILE_FICLONE);
    fs.renameSync(copy, launcher);
  }
} catch (error) {
  process.stderr.write(lineFor(error));
}
