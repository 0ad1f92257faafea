import type { BodyInput } from "../../../runtime/api.js";
import type { Limits } from "../../limits.js";
import { isAmong, isJson } from "../../media-type.js";
import type { Incoming } from "../../messages.js";
import { invalidBody } from "../../problem.js";
import { requireEmpty, requireUtf8, wholeBody } from "./sent-body.js";

export async function readJsonBody(incoming: Incoming, input: BodyInput, limits: Limits): Promise<unknown> {
  const { codec, mediaTypes } = input;
  const contentType = incoming.header("content-type") ?? "";
  if (mediaTypes ? isAmong(contentType, mediaTypes) : isJson(contentType)) {
    requireUtf8(contentType);
    const body = await wholeBody(incoming, limits.bodyBytes);
    if (body) return "data" in body ? codec.fromJSON(body.data) : codec.parse("text" in body ? body.text : body.bytes);
  } else {
    await requireEmpty(incoming, mediaTypes ?? ["application/json"]);
  }
  if (input.optional) return undefined;
  throw invalidBody("is required");
}
