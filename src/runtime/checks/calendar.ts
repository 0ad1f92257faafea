/** RFC 3339 dates and times, with the leniency of common validators: a space for `T`, and offsets such as `+0100`. */
const datePattern = /^(\d{4})-(\d\d)-(\d\d)$/;
const timePattern = /^(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:z|([+-])(\d\d)(?::?(\d\d))?)$/i;
const canonical = /^\d{4}-\d\d-\d\dT\d\d:\d\d:[0-5]\d\.\d{3}Z$/;

const minute = 60_000;
const minutesPerDay = 1440;
const daysBeforeMonth = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const daysBeforeEpoch = 719_528;

/** Milliseconds from the epoch, or `NaN` if there is no such day. */
export function startOfDay(year: number, month: number, day: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const before = (daysBeforeMonth[month - 1] ?? NaN) + (month > 2 ? leap : 0);
  const after = (daysBeforeMonth[month] ?? NaN) + (month > 1 ? leap : 0);
  if (!(day >= 1 && before + day <= after)) return NaN;
  const leapDays = Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400);
  return (year * 365 + leapDays + before + day - 1 - daysBeforeEpoch) * minutesPerDay * minute;
}

/** Milliseconds from the epoch to the start of the day, or `NaN`. */
export function parseDay(text: string): number {
  const parts = datePattern.exec(text);
  return parts ? startOfDay(Number(parts[1]), Number(parts[2]), Number(parts[3])) : NaN;
}

/** Milliseconds from midnight UTC, or `NaN`. A leap second counts as the second after it. */
export function parseTime(text: string): number {
  const parts = timePattern.exec(text);
  if (!parts) return NaN;
  const part = (index: number): number => Number(parts[index] ?? 0);
  if (part(1) > 23 || part(2) > 59 || part(6) > 23 || part(7) > 59) return NaN;
  const minutes = part(1) * 60 + part(2) - (parts[5] === "-" ? -1 : 1) * (part(6) * 60 + part(7));
  if (part(3) > ((minutes + 1) % minutesPerDay === 0 ? 60 : 59)) return NaN;
  return minutes * minute + part(3) * 1000 + Number((parts[4] ?? "").slice(0, 3).padEnd(3, "0"));
}

function twoDigits(text: string, index: number): number {
  return text.charCodeAt(index) * 10 + text.charCodeAt(index + 1) - 0x30 * 11;
}

/** Milliseconds from the epoch, or `NaN`. */
export function parseDateTime(text: string): number {
  if (!canonical.test(text)) {
    return /^[t\s]$/i.test(text.charAt(10)) ? parseDay(text.slice(0, 10)) + parseTime(text.slice(11)) : NaN;
  }
  const hours = twoDigits(text, 11);
  const minutes = twoDigits(text, 14);
  if (hours > 23 || minutes > 59) return NaN;
  const day = startOfDay(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8));
  const milliseconds = twoDigits(text, 17) * 1000 + twoDigits(text, 20) * 10 + text.charCodeAt(22) - 0x30;
  return day + (hours * 60 + minutes) * minute + milliseconds;
}
