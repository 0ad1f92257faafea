// These are no generators, because a generator that is ended before its first item would leave the cursor open.

type Change<Row> = (row: unknown, index: number) => Row;

const finished = { done: true, value: undefined } as const;

export function mapIterable<Row>(rows: Iterable<unknown>, change: Change<Row>): IterableIterator<Row> {
  const source = rows[Symbol.iterator]();
  let index = 0;
  let isOpen = true;
  const close = (): typeof finished => {
    if (isOpen) source.return?.();
    isOpen = false;
    return finished;
  };
  const mapped: IterableIterator<Row> = {
    [Symbol.iterator]: () => mapped,
    return: close,
    next() {
      const step = isOpen ? source.next() : finished;
      if (step.done) return ((isOpen = false), finished);
      try {
        return { done: false, value: change(step.value, index++) };
      } catch (error) {
        close();
        throw error;
      }
    },
  };
  return mapped;
}

export function mapAsyncIterable<Row>(rows: AsyncIterable<unknown>, change: Change<Row>): AsyncIterableIterator<Row> {
  const source = rows[Symbol.asyncIterator]();
  let index = 0;
  let isOpen = true;
  const close = async (): Promise<typeof finished> => {
    if (!isOpen) return finished;
    isOpen = false;
    await source.return?.();
    return finished;
  };
  const mapped: AsyncIterableIterator<Row> = {
    [Symbol.asyncIterator]: () => mapped,
    return: close,
    async next() {
      const step = isOpen ? await source.next() : finished;
      if (step.done) return ((isOpen = false), finished);
      try {
        return { done: false, value: change(step.value, index++) };
      } catch (error) {
        await close();
        throw error;
      }
    },
  };
  return mapped;
}
