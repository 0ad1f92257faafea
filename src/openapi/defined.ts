/** The object without its undefined properties, which YAML and validators would not treat as absent. */
export function defined<Source extends object>(source: Source): Source {
  return Object.fromEntries(Object.entries(source).filter(([, value]) => value !== undefined)) as Source;
}
