/** The floor that is taken, or else those of the readings that are offered. */
export function floorsOf(build, options = {}) {
  try {
    return [build(options)];
  } catch (error) {
    if (!error.readings) throw error;
    return error.readings.map(({ flags }) => build({ ...options, ...flags }));
  }
}
