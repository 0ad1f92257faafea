#!/usr/bin/env node
import { runProgram } from "./program.js";
import { tolerateClosedPipes } from "./terminal.js";

tolerateClosedPipes();
void runProgram(process.argv.slice(2)).then((status) => (process.exitCode = status));
