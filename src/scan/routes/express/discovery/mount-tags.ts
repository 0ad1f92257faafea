import type { Operation } from "../../../../model/operation.js";
import { commentOf } from "../../route-comment.js";
import { readHeading } from "../../route-docs.js";
import type { RouteScan, RouteSite } from "../../route-scan.js";
import { readSecurity } from "../../security.js";
import type { AppRoute } from "../app/express-app.js";
import { mountComments } from "./handler-sites.js";

/** What a class's comment does for its methods, a router's does for its routes: `@security`, `@tags` and `@hidden`. */
export function withMountTags(scan: RouteScan, route: AppRoute, site: RouteSite, operation: Operation): Operation {
  const mounts = { ...site, lineage: mountComments(route), owner: undefined };
  const [comment, own] = [commentOf(mounts), commentOf(site)];
  const { docs, security } = operation;
  const { tags } = readHeading(scan, comment);
  const isTagged = own.own("tags", "tag").length + own.shared("tags", "tag").length > 0;
  return {
    ...operation,
    security: security.inherited ? readSecurity(scan, mounts) : security,
    docs: {
      ...docs,
      tags: isTagged || tags.length === 0 ? docs.tags : tags,
      hidden: docs.hidden || comment.own("hidden").length > 0,
    },
  };
}
