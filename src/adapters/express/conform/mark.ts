import type { Api } from "../../../runtime/api.js";
import type { Layer } from "./layers.js";

/** What tuplewire's middleware carries, so that it can be found in an app. */
export interface Mark {
  readonly api: Api;
  /** Whether it guards plain handlers. `conform` does, and `createRouter` does not. */
  readonly guards: boolean;
  /** What it is mounted under in its own router, once `app.use` or a request has told. */
  prefix?: string;
  isChecked?: boolean;
}

/** The key is a string because tracers copy only those to their wrappers. */
export interface Marked {
  tuplewire?: Mark;
}

export function markOf({ handle, unwrapped }: Layer): Mark | undefined {
  return ((unwrapped ?? handle) as Marked).tuplewire;
}
