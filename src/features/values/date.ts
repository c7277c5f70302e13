// This file avoids `Date.parse`, which rolls 30 February over into March, guesses at 01/02/2024,
// and reads a date without a time as UTC.

const DAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** Hours east of Greenwich, for the names that RFC 2822 defines. */
const ZONES = new Map(
  Object.entries({
    ...{ z: 0, ut: 0, utc: 0, gmt: 0 },
    ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  }),
);

const FRACTION = String.raw`(?:[.,](?<fraction>\d+))?`;
const ZONE = String.raw`(?: ?(?<zone>[a-z]{1,4}|[+-]\d\d(?::?\d\d)?))?`;
const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)${FRACTION})?${ZONE}`;
const BASIC_TIME = String.raw`(?<hour>\d\d)(?<minute>\d\d)(?:(?<second>\d\d)${FRACTION})?${ZONE}`;
const FORMS = [
  String.raw`(?<year>\d{4})(?<mark>[-/])(?<month>\d\d?)\k<mark>(?<day>\d\d?)(?:[T ]${TIME})?`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?:T${BASIC_TIME})?`,
  String.raw`(?:(?<weekday>[a-z]{3}), *)?(?<day>\d\d?) +(?<month>[a-z]{3}) +(?<year>\d{4})(?: +${TIME}(?: \([^()]*\))?)?`,
].map((form) => new RegExp(`^${form}$`, "i"));

type Parts = Readonly<Record<string, string | undefined>>;

export function date(text: string): Date {
  const parts: Parts | undefined = FORMS.map((form) => form.exec(text)?.groups).find(Boolean);
  if (parts) return dateOf(parts);
  throw new Error(
    /^\d\d?([-/.])\d\d?\1\d{2,4}\b/.test(text)
      ? "the order of day and month is ambiguous; write YYYY-MM-DD"
      : "expected a date such as 2030-01-31, or 2030-01-31T09:30:00Z",
  );
}

function dateOf(parts: Parts): Date {
  const number = (name: string): number => Number(parts[name] ?? 0);
  const monthNumber = number("month") || MONTHS.indexOf(String(parts.month).toLowerCase()) + 1;
  const month = monthNumber - 1;
  const day = [number("year"), month, number("day")] as const;
  const milliseconds = Number((parts.fraction ?? "").slice(0, 3).padEnd(3, "0"));
  const hour = number("hour");
  const minute = number("minute");
  const second = number("second");
  const time = [hour, minute, second, milliseconds] as const;

  // The date is built with setters, because the constructor takes the year 50 for 1950.
  const universal = new Date(0);
  universal.setUTCFullYear(...day);
  if (universal.getUTCMonth() !== month) throw new Error("there is no such day");
  if (parts.weekday && parts.weekday.toLowerCase() !== DAYS[universal.getUTCDay()]) {
    throw new Error("that date falls on another day of the week");
  }
  if (hour > 23 || minute > 59 || second > 59) throw new Error("there is no such time of day");
  if (parts.zone) {
    return new Date(universal.setUTCHours(...time) - offsetInMinutes(parts.zone) * 60_000);
  }

  const local = new Date(2000, 0, 1, 12);
  local.setFullYear(...day);
  local.setHours(...time);
  const isMoved = local.getHours() !== hour || local.getMinutes() !== minute;
  if (local.getDate() !== number("day") || (parts.hour && isMoved)) {
    throw new Error("the clocks skip that time in this time zone; add an offset, such as +01:00");
  }
  return local;
}

/** How many minutes a time zone is ahead of UTC. */
function offsetInMinutes(zone: string): number {
  const named = ZONES.get(zone.toLowerCase());
  if (named !== undefined) return named * 60;
  const hours = Number(zone.slice(1, 3));
  const minutes = zone.length > 3 ? Number(zone.slice(-2)) : 0;
  if (!/^[+-]/.test(zone) || hours > 23 || minutes > 59) {
    throw new Error("expected Z or an offset, such as +01:00, as the time zone");
  }
  return (hours * 60 + minutes) * (zone.startsWith("-") ? -1 : 1);
}
