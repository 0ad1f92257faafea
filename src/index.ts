export type { Context } from "./http/context.js";
export { Controller, Delete, Get, Head, Options, Patch, Post, Put, Security } from "./http/decorators.js";
export { HttpError } from "./http/http-error.js";
export { reply } from "./http/reply.js";
export type { Int, Positional } from "./runtime/brands.js";
export { CodecError } from "./runtime/codec-error.js";
export type { Codec } from "./runtime/codec.js";
export { defineConverter } from "./runtime/converter.js";
export type { Problem } from "./runtime/problem-type.js";
export type { Reply, UploadedFile } from "./runtime/handler-types.js";

// A project that emits declarations must be able to name what the functions above give it.
export type { OnClass, OnMethod } from "./http/decorators.js";
export type { Brand } from "./runtime/brands.js";
export type { CodecIssue } from "./runtime/codec-error.js";
export type { Converter } from "./runtime/converter.js";
