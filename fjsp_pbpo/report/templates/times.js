// Dated times are minutes from `origin`. They are worked out in UTC, which like the plan knows no daylight saving.
function timesFor(origin) {
  const number = time => String(+time.toFixed(3));
  if (origin === null) {
    const ticks = (span, least) => {
      const unit = 10 ** Math.floor(Math.log10(least));
      const step = Math.max(0.001, [1, 2, 5, 10].find(factor => factor * unit >= least) * unit);
      return Array.from({ length: Math.floor(span / step + 1e-9) + 1 }, (_, index) => [index * step, number(index * step)]);
    };
    return { moment: number, length: number, ticks };
  }
  const DAY = 1440, WEEK = 7 * DAY, STEPS = [1, 5, 15, 30, 60, 120, 180, 360, 720, DAY, WEEK, 2 * WEEK];
  const date = time => new Date(origin + Math.round(time * 60000)), clock = time => date(time).toISOString().slice(11, 16);
  const weekday = time => date(time).toUTCString().slice(0, 3);
  const day = time => `${weekday(time)} ${date(time).getUTCDate()} ${date(time).toUTCString().slice(8, 11)}`;
  const monday = -(date(0).getUTCDay() + 6) % 7 * DAY - date(0).getUTCHours() * 60 - date(0).getUTCMinutes();
  return {
    moment: time => `${weekday(time)} ${date(time).toISOString().slice(0, 10)} ${clock(time)}`,
    length: time => [[Math.floor(time / DAY), "d"], [Math.floor(time % DAY / 60), "h"], [+(time % 60).toFixed(3), "min"]]
      .filter(([count]) => count).map(part => part.join(" ")).join(" ") || "0",
    ticks(span, least) {
      const step = STEPS.find(minutes => minutes >= least) ?? Math.ceil(least / WEEK) * WEEK, found = [];
      for (let time = monday + Math.ceil(-monday / step) * step; time <= span; time += step) {
        found.push([time, clock(time) === "00:00" ? day(time) : clock(time)]);
      }
      // Within a day or two, the first label must say which day it is.
      if (step < DAY && found.length) found[0][1] = day(found[0][0]) + (clock(found[0][0]) === "00:00" ? "" : ` ${clock(found[0][0])}`);
      return found;
    },
  };
}
